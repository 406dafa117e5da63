package layout_test

import (
	"os"
	"testing"

	"github.com/gmotif/gmotif/internal/graphfile/layout"
	"github.com/gmotif/gmotif/internal/testkit/brute"
	"github.com/gmotif/gmotif/internal/testkit/testgraph"
)

// everything is the mix that fills the most sections.
var everything = brute.Mix{Directed: true, EdgeLabels: 3, VertexLabels: 2, Loops: true}

func fileOf(t testing.TB, g brute.Graph) []byte {
	data, err := os.ReadFile(testgraph.Build(t, g).Path())
	if err != nil {
		t.Fatal(err)
	}
	return data
}

func open(t testing.TB, data []byte) *layout.File {
	f, err := layout.NewFile(data, true)
	if err != nil {
		t.Fatal(err)
	}
	return f
}

func verify(f *layout.File) (err error) {
	if damage := f.Guard(func() { err = f.Verify(func(string, uint64) error { return nil }) }); damage != nil {
		return damage
	}
	return err
}

// A query reads something from a file, and folds the answer into a word.
type query func(*layout.File) uint64

func fold[T byte | uint32 | uint64](values ...T) (sum uint64) {
	for _, x := range values {
		sum = sum*1_000_003 + uint64(x) + 1
	}
	return sum
}

// queriesOn returns queries of every kind on about so many vertices of f. Those
// on the edges have answers that the rest of the file determines.
func queriesOn(f *layout.File, vertices uint64) (onEdges, others []query) {
	step := f.Vertices/vertices + 1
	for at := int64(f.Vertices) - 1; at >= 0; at -= int64(step) {
		v := uint32(at)
		others = append(others, func(f *layout.File) uint64 { return fold(f.AppendID(nil, v)...) })
		onEdges = append(onEdges, func(f *layout.File) uint64 { return fold(f.Degree(v), uint32(f.Side(v)), uint32(f.VertexLabel(v))) })
	}
	for label := range layout.Label(min(f.EdgeLabelCount, 4)) {
		others = append(others, func(f *layout.File) uint64 { return fold(f.EdgeLabelName(label + 1)...) })
	}
	for label := range layout.Label(min(f.VertexLabelCount, 4)) {
		others = append(others, func(f *layout.File) uint64 { return fold(f.VertexLabelName(label + 1)...) })
	}
	for i := range min(f.SetCount(), 32) {
		s := f.SetAt(i)
		for at := int64(s.Members) - 1; at >= 0; at -= int64(step) {
			member := func(f *layout.File) uint64 { return fold(f.Set(s.SetKey).Member(uint32(at))) }
			if s.Kind == layout.Loops {
				others = append(others, member)
				continue
			}
			onEdges = append(onEdges, member)
			others = append(others, func(f *layout.File) uint64 { return fold(f.Set(s.SetKey).ByClass(uint32(at))) })
			if s.Kind != layout.Labelled {
				onEdges = append(onEdges, listQueries(s.SetKey, s.Member(uint32(at)))...)
			}
		}
		if s.Kind != layout.Loops {
			others = append(others, func(f *layout.File) uint64 { return foldClasses(f.Set(s.SetKey).Classes()) })
		}
	}
	return append(onEdges, func(f *layout.File) uint64 { return fold(f.Vertices, f.Pairs, f.Edges, f.Loops) }), others
}

func foldClasses(classes []layout.Class) (sum uint64) {
	for _, c := range classes {
		sum = fold(sum, fold(c.Count, c.Length, c.Degree, c.Up, c.Top, c.Reach), c.Stair, c.UpStair)
	}
	return sum
}

func listQueries(key layout.SetKey, v uint32) []query {
	on := func(ask func(*layout.List) uint64) query {
		return func(f *layout.File) uint64 {
			var l layout.List
			f.Set(key).Open(v, &l)
			if l.Len() == 0 {
				return 0
			}
			return ask(&l)
		}
	}
	return []query{
		on(func(l *layout.List) uint64 { return fold(l.Len(), l.Up(), l.At(v%l.Len())) }),
		on(func(l *layout.List) uint64 { rank, _ := l.Search(v); return fold(rank) }),
		on(func(l *layout.List) uint64 {
			n := min(l.Len(), 1000)
			return fold(l.Decode(l.Len()-n, l.Len(), make([]uint32, n+layout.DecodeSlack))...)
		}),
	}
}

func answers(f *layout.File, queries []query) []uint64 {
	all := make([]uint64, len(queries))
	for i, q := range queries {
		all[i] = q(f)
	}
	return all
}
