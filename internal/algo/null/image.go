package null

import (
	"math/bits"
	"slices"

	"github.com/gmotif/gmotif/internal/algo/null/switching"
	"github.com/gmotif/gmotif/internal/graphfile/adjacency"
	"github.com/gmotif/gmotif/internal/graphfile/csr"
	"github.com/gmotif/gmotif/internal/graphfile/layout"
)

// An imageWriter writes random graphs as graph files in memory, for the algorithms
// that read files. A random graph has the real one's degrees, so its vertices keep
// their numbers. An image has no loops and no sides, which no motif can ask for, and
// its ids are those numbers.
type imageWriter struct {
	*imagePlan
	storage  memoryFile
	profiles []layout.Profile // by vertex
	arcs     []uint64         // of one layer: the owner of a list above an entry
	list     []uint32
}

// write returns the image of a graph, given as both its edges and its lists. The
// next call overwrites it.
func (w *imageWriter) write(edges []switching.Edge, g *adjacency.Graph) (*csr.Graph, error) {
	w.storage = w.storage[:0]
	file := layout.NewWriter(&w.storage, w.flags, w.degrees)
	lists := file.Lists()
	for v := range g.Vertices() {
		if err := lists.Add(v, g.List(v)); err != nil {
			return nil, err
		}
	}
	if err := lists.Flush(); err != nil {
		return nil, err
	}
	file.WriteNumberIDs(uint64(g.Vertices()), func(v uint32) uint64 { return uint64(v) })
	if w.flags&layout.EdgeLabels != 0 {
		file.WriteEdgeLabels(w.edgeLabelNames)
	}
	if w.flags&layout.VertexLabels != 0 {
		file.WriteVertexLabels(w.vertexLabelNames, w.vertexLabels)
	}
	w.writeSets(file, edges, g)
	if _, err := file.Finish(w.edges, 0); err != nil {
		return nil, err
	}
	return csr.FromBytes(w.storage, false)
}

func (w *imageWriter) writeSets(file *layout.Writer, edges []switching.Edge, g *adjacency.Graph) {
	w.profiles, w.list = w.profiles[:0], w.list[:0]
	for v := range g.Vertices() {
		w.profiles, w.list = append(w.profiles, profileOf(g, v)), append(w.list, v)
	}
	plain := w.classified(layout.SetContents{Members: w.list})
	plain.Members = nil
	file.WriteSet(plain)
	for label := 1; label < len(w.labelled); label++ {
		key := layout.SetKey{Label: layout.Label(label), Kind: layout.Labelled}
		file.WriteSet(w.classified(layout.SetContents{SetKey: key, Members: w.labelled[label]}))
	}
	for i := range w.layers {
		w.writeLayer(file, &w.layers[i], edges)
	}
}

func (w *imageWriter) writeLayer(file *layout.Writer, layer *layerPlan, edges []switching.Edge) {
	arcs := w.arcs[:0]
	for _, k := range layer.forwards {
		for _, e := range edges[k.First:k.End] {
			arcs = append(arcs, uint64(e.From)<<32|uint64(e.To))
		}
	}
	for _, k := range layer.backwards {
		for _, e := range edges[k.First:k.End] {
			arcs = append(arcs, uint64(e.To)<<32|uint64(e.From))
		}
	}
	slices.Sort(arcs)
	w.arcs = arcs
	set := layout.SetContents{SetKey: layer.key}
	for len(arcs) > 0 {
		owner := uint32(arcs[0] >> 32)
		for w.list = w.list[:0]; len(arcs) > 0 && uint32(arcs[0]>>32) == owner; arcs = arcs[1:] {
			w.list = append(w.list, uint32(arcs[0]))
		}
		file.AppendSetList(owner, w.list)
		set.Members, set.Lengths = append(set.Members, owner), append(set.Lengths, uint32(len(w.list)))
	}
	file.WriteSet(w.classified(set))
}

func profileOf(g *adjacency.Graph, v uint32) layout.Profile {
	list, higher := g.List(v), g.Higher(v)
	p := layout.Profile{Degree: uint32(len(list)), Up: uint32(len(higher))}
	for _, u := range higher {
		p.Reach = max(p.Reach, uint32(len(g.Higher(u))))
	}
	for step := range bits.Len32(p.Degree) + 1 {
		if from, to := layout.StairStep(step, p.Degree); from < to {
			degree := g.Degree(list[p.Degree-1-from])
			p.Top = max(p.Top, degree)
			p.Stair += uint64(to-from) * uint64(degree)
			p.UpStair += uint64(min(to, p.Up)-min(from, p.Up)) * uint64(degree)
		}
	}
	return p
}

// classified returns a set with its classes. In a layer, those are by the length of
// the list, as the format demands. Elsewhere they are by the magnitudes of a
// profile, which gives looser bounds than the converter finds, in far less time.
func (w *imageWriter) classified(set layout.SetContents) layout.SetContents {
	order := make([]uint64, len(set.Members)) // a member's class above the member
	for i, v := range set.Members {
		p := &w.profiles[v]
		class := uint32(bits.Len64(uint64(p.Degree)*uint64(p.Degree))<<16 | bits.Len64(p.Stair)<<8 | bits.Len32(p.Up))
		if set.Lengths != nil {
			class = set.Lengths[i]
		}
		order[i] = uint64(class)<<32 | uint64(v)
	}
	slices.Sort(order)
	set.ByClass = make([]uint32, len(order))
	for i, member := range order {
		if i == 0 || member>>32 != order[i-1]>>32 {
			set.Classes = append(set.Classes, layout.Class{})
		}
		class, p := &set.Classes[len(set.Classes)-1], &w.profiles[uint32(member)]
		class.Count++
		class.Profile = layout.Profile{
			Degree: max(class.Degree, p.Degree), Up: max(class.Up, p.Up), Top: max(class.Top, p.Top), Reach: max(class.Reach, p.Reach),
			Stair: max(class.Stair, p.Stair), UpStair: max(class.UpStair, p.UpStair),
		}
		class.Length, set.ByClass[i] = class.Degree, uint32(member)
		if set.Lengths != nil {
			class.Length = uint32(member >> 32)
		}
	}
	return set
}

// A memoryFile is a layout.Storage in memory.
type memoryFile []byte

func (f *memoryFile) WriteAt(b []byte, offset int64) (int, error) {
	if end := int(offset) + len(b); end > len(*f) {
		*f = append(*f, make([]byte, end-len(*f))...)
	}
	return copy((*f)[offset:], b), nil
}

func (f *memoryFile) ReadAt(b []byte, offset int64) (int, error) { return copy(b, (*f)[offset:]), nil }
