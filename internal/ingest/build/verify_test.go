package build

import (
	"maps"
	"slices"
	"strconv"
	"testing"

	"github.com/gmotif/gmotif/internal/graphfile/layout"
	"github.com/gmotif/gmotif/internal/testkit/brute"
)

// contents are what a file should hold, worked out from the edges with maps.
type contents struct {
	lists        map[layout.SetKey]map[uint32][]uint32
	members      map[layout.SetKey][]uint32 // of the sets without lists
	edges, loops uint64
}

func (c *contents) add(label layout.Label, kind layout.Kind, owner, entry uint32) {
	key := layout.SetKey{Label: label, Kind: kind}
	if c.lists[key] == nil {
		c.lists[key] = map[uint32][]uint32{}
	}
	c.lists[key][owner] = append(c.lists[key][owner], entry)
}

func (c *contents) addMember(label layout.Label, kind layout.Kind, v uint32) {
	key := layout.SetKey{Label: label, Kind: kind}
	c.members[key] = append(c.members[key], v)
}

func labelNumbers(count uint32, name func(layout.Label) []byte) map[string]layout.Label {
	numbers := map[string]layout.Label{}
	for l := layout.Label(1); l <= layout.Label(count); l++ {
		numbers[string(name(l))] = l
	}
	return numbers
}

// expect takes only the numbering of vertices and labels from f.
func expect(t *testing.T, g brute.Graph, f *layout.File) *contents {
	c := &contents{lists: map[layout.SetKey]map[uint32][]uint32{{}: {}}, members: map[layout.SetKey][]uint32{}}
	vertex, vertexLabels := map[uint32]uint32{}, labelNumbers(f.VertexLabelCount, f.VertexLabelName)
	for v := range uint32(f.Vertices) {
		id, err := strconv.Atoi(string(f.AppendID(nil, v)))
		if err != nil {
			t.Fatal(err)
		}
		vertex[uint32(id)] = v
		if g.VertexLabels == nil {
			continue
		}
		label, known := vertexLabels[g.VertexLabels[id]]
		if f.VertexLabel(v) != label || known != (g.VertexLabels[id] != "") {
			t.Fatalf("id %d has label %d, want %q", id, f.VertexLabel(v), g.VertexLabels[id])
		}
		if known {
			c.addMember(label, layout.Labelled, v)
		}
	}
	onEdge, edgeLabels := map[uint32]bool{}, labelNumbers(f.EdgeLabelCount, f.EdgeLabelName)
	labelsOf := map[[2]uint32][]layout.Label{}
	for _, e := range g.Edges {
		onEdge[e.From], onEdge[e.To] = true, true
		pair := [2]uint32{vertex[e.From], vertex[e.To]}
		if !g.Directed {
			slices.Sort(pair[:])
		}
		labelsOf[pair] = append(labelsOf[pair], edgeLabels[e.Label])
	}
	if uint64(len(onEdge)) != f.Vertices || !slices.Equal(slices.Sorted(maps.Keys(onEdge)), slices.Sorted(maps.Keys(vertex))) {
		t.Fatalf("the %d vertices are not the %d on edges", f.Vertices, len(onEdge))
	}
	for pair, labels := range labelsOf {
		c.addPair(pair[0], pair[1], asSet(labels), g.Directed)
	}
	return c
}

func asSet[T uint32 | layout.Label](s []T) []T {
	return slices.Compact(slices.Sorted(slices.Values(s)))
}

func (c *contents) addPair(u, v uint32, labels []layout.Label, directed bool) {
	join := func(label layout.Label) {
		c.add(label, layout.Either, u, v)
		c.add(label, layout.Either, v, u)
		if directed {
			c.add(label, layout.Out, u, v)
			c.add(label, layout.In, v, u)
		}
	}
	for _, label := range labels {
		if label != layout.NoLabel {
			join(label)
		} else if u == v {
			c.addMember(label, layout.Loops, v)
		}
	}
	if u == v {
		c.loops += uint64(len(labels))
		return
	}
	c.edges += uint64(len(labels))
	join(layout.NoLabel)
	if len(labels) > 1 {
		if c.add(layout.NoLabel, layout.Several, u, v); !directed {
			c.add(layout.NoLabel, layout.Several, v, u)
		}
	}
}

func entriesOf(l *layout.List) []uint32 {
	return l.Decode(0, l.Len(), make([]uint32, l.Len()+layout.DecodeSlack))
}

func above(list []uint32, v uint32) []uint32 {
	i, _ := slices.BinarySearch(list, v+1)
	return list[i:]
}

// trueProfiles follows the definitions, from lists that the caller has checked.
func trueProfiles(f *layout.File) []layout.Profile {
	lists, profiles := make([][]uint32, f.Vertices), make([]layout.Profile, f.Vertices)
	for v := range lists {
		var l layout.List
		f.Open(uint32(v), &l)
		lists[v] = entriesOf(&l)
		profiles[v].Degree, profiles[v].Up = l.Len(), uint32(len(above(lists[v], uint32(v))))
	}
	stair := func(list []uint32) (sum uint64) {
		for j := range 33 {
			if from, to := layout.StairStep(j, uint32(len(list))); from < to {
				sum += uint64(to-from) * uint64(len(lists[list[len(list)-1-int(from)]]))
			}
		}
		return sum
	}
	for v, list := range lists {
		p := &profiles[v]
		p.Stair, p.UpStair = stair(list), stair(above(list, uint32(v)))
		for _, u := range list {
			if p.Top = max(p.Top, profiles[u].Degree); u > uint32(v) {
				p.Reach = max(p.Reach, profiles[u].Up)
			}
		}
	}
	return profiles
}

// verifyContents holds every part of a graph file against g.
func verifyContents(t *testing.T, g brute.Graph, data []byte) {
	t.Helper()
	f := openBytes(t, data)
	c := expect(t, g, f)
	if f.Edges != c.edges || f.Loops != c.loops || f.SetCount() != len(c.lists)+len(c.members) || (f.Flags&layout.Directed != 0) != g.Directed {
		t.Fatalf("%d edges, %d loops, %d sets, flags %b; want %d, %d, %d", f.Edges, f.Loops, f.SetCount(), f.Flags, c.edges, c.loops, len(c.lists)+len(c.members))
	}
	for key, lists := range c.lists {
		verifyLists(t, f, f.Set(key), lists)
	}
	profiles := trueProfiles(f)
	for i := range f.SetCount() {
		s := f.SetAt(i)
		want := asSet(append(slices.Collect(maps.Keys(c.lists[s.SetKey])), c.members[s.SetKey]...))
		var members []uint32
		for i := range s.Members {
			members = append(members, s.Member(i))
		}
		if s.Plain() && uint64(s.Members) != f.Vertices || !s.Plain() && !slices.Equal(members, want) {
			t.Fatalf("set %v has members %v, want %v", s.SetKey, members, want)
		}
		if s.Kind != layout.Loops {
			verifyClasses(t, s, members, profiles)
		}
	}
}

func verifyLists(t *testing.T, f *layout.File, s *layout.Set, lists map[uint32][]uint32) {
	var entries uint64
	var longest uint32
	for v := range uint32(f.Vertices) {
		var l layout.List
		s.Open(v, &l)
		want := asSet(lists[v])
		if got := entriesOf(&l); !slices.Equal(got, want) || int(l.Up()) != len(above(want, v)) {
			t.Fatalf("set %v: vertex %d has %v with %d higher, want %v", s.SetKey, v, got, l.Up(), want)
		}
		entries, longest = entries+uint64(l.Len()), max(longest, l.Len())
	}
	if s.Entries != entries || s.MaxLength != longest {
		t.Fatalf("set %v claims %d entries, at most %d a list; want %d and %d", s.SetKey, s.Entries, s.MaxLength, entries, longest)
	}
}

func verifyClasses(t *testing.T, s *layout.Set, members []uint32, profiles []layout.Profile) {
	isLayer := !s.Plain() && s.Kind != layout.Labelled
	var all []uint32
	classes := s.Classes()
	for i, class := range classes {
		for k := range class.Count {
			v := s.ByClass(uint32(len(all)))
			p, length := profiles[v], class.Degree
			if isLayer {
				_, length = s.Locate(v)
			}
			if p.Degree > class.Degree || p.Up > class.Up || p.Top > class.Top || p.Reach > class.Reach ||
				p.Stair > class.Stair || p.UpStair > class.UpStair || length != class.Length || k > 0 && v <= all[len(all)-1] {
				t.Fatalf("set %v: vertex %d with %+v and length %d is out of place in %+v", s.SetKey, v, p, length, class)
			}
			all = append(all, v)
		}
		if class.Count == 0 || isLayer && i > 0 && class.Length <= classes[i-1].Length || !isLayer && i >= maxClasses {
			t.Fatalf("set %v: class %d, %+v, should not be there", s.SetKey, i, class)
		}
	}
	if slices.Sort(all); !slices.Equal(all, members) {
		t.Fatalf("set %v: the classes hold %v, want %v", s.SetKey, all, members)
	}
}
