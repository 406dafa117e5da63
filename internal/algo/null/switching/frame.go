package switching

import (
	"cmp"
	"slices"
	"sort"

	"github.com/gmotif/gmotif/internal/graphfile/adjacency"
	"github.com/gmotif/gmotif/internal/graphfile/csr"
	"github.com/gmotif/gmotif/internal/graphfile/layout"
)

// An Edge is a pair of adjacent vertices. Its place in an array of edges, its
// slot, says of which Kind it is.
type Edge = adjacency.Edge

// A Kind is a way in which two vertices are joined. Its edges have the slots
// from First up to End.
type Kind struct {
	First, End int
	// Direction and Labels are as Edge.From sees them. Direction is Out or Mutual,
	// and Mutual in an undirected graph.
	Direction adjacency.Direction
	Labels    adjacency.LabelSet
	// Oriented says that the two ends differ, by direction, labels or side. Such
	// edges ascend by From, and moves change only their To.
	Oriented bool
}

// A Frame is what all random graphs share with the real one.
type Frame struct {
	Kinds []Kind // those with the Direction Out come first
	// OneWay is the number of edges with the Direction Out.
	OneWay   int
	edges    int
	directed bool
	// offsets holds the sum of the degrees below each vertex, and then that of all.
	offsets []uint64
}

func (f *Frame) vertices() int { return len(f.offsets) - 1 }

func (f *Frame) kindAt(slot int) *Kind {
	return &f.Kinds[sort.Search(len(f.Kinds), func(i int) bool { return f.Kinds[i].End > slot })]
}

// LoadOptions say what Split needs of a graph.
var LoadOptions = adjacency.Options{Directions: true, EdgeLabels: true}

// Split returns the frame and the edges of g, which was loaded from file with
// LoadOptions.
func Split(file *csr.Graph, g *adjacency.Graph) (*Frame, []Edge, error) {
	s := splitter{file: file, graph: g}
	frame := &Frame{edges: int(g.Edges()), directed: g.Directions != nil, offsets: g.Offsets}
	edges := make([]Edge, g.Edges())
	err := file.Guard(func() {
		next := make([]int, max(len(g.LabelSets), 1)*directions) // by key: first the edges, then the next slot
		s.eachEdge(func(key int, _ Edge) { next[key]++ })
		slot := 0
		for key, count := range next {
			next[key] = slot
			if count > 0 {
				frame.Kinds = append(frame.Kinds, s.kind(key, slot, slot+count))
				slot += count
			}
			if key < len(next)/directions {
				frame.OneWay = slot
			}
		}
		s.eachEdge(func(key int, e Edge) {
			edges[next[key]] = e
			next[key]++
		})
		checkDegrees(g, edges)
	})
	return frame, edges, err
}

// checkDegrees panics, as a read of the file would, unless each edge was in the
// lists of both its ends. The chain and its users index arrays by the degrees.
func checkDegrees(g *adjacency.Graph, edges []Edge) {
	degrees := make([]uint32, g.Vertices())
	for _, e := range edges {
		degrees[e.From]++
		degrees[e.To]++
	}
	for v, degree := range degrees {
		if degree != g.Degree(uint32(v)) {
			panic(&layout.CorruptError{Offset: -1, Cause: "an edge is in the list of only one of its ends"})
		}
	}
}

// directions is the number of values of Kind.Direction.
const directions = 2

// A splitter sorts the edges of a graph by kind. The key of a kind is the index
// of its label set, plus the number of label sets if its edges are mutual.
type splitter struct {
	file  *csr.Graph
	graph *adjacency.Graph
}

func (s splitter) bipartite() bool { return s.file.Flags&layout.Bipartite != 0 }

// compareEnds is 0 if an edge with these labels looks the same from both ends.
// Otherwise it is positive from one end and negative from the other.
func (s splitter) compareEnds(labels adjacency.LabelSet) int {
	if s.graph.Directions == nil {
		return 0
	}
	return slices.Compare(labels.Out, labels.In)
}

func (s splitter) labels(index int) adjacency.LabelSet {
	if len(s.graph.LabelSets) == 0 {
		return adjacency.LabelSet{}
	}
	return s.graph.LabelSets[index]
}

func (s splitter) kind(key, first, end int) Kind {
	sets := max(len(s.graph.LabelSets), 1)
	k := Kind{First: first, End: end, Direction: adjacency.Out, Labels: s.labels(key % sets), Oriented: true}
	if key >= sets {
		k.Direction, k.Oriented = adjacency.Mutual, s.bipartite() || s.compareEnds(k.Labels) != 0
	}
	return k
}

// eachEdge visits each edge once, by ascending From. Of the two ends, From is the
// tail of a single arc, or else on the first side, or else has the greater labels,
// or else is the lower vertex.
func (s splitter) eachEdge(visit func(key int, e Edge)) {
	g, sets := s.graph, max(len(s.graph.LabelSets), 1)
	for v := range g.Vertices() {
		bySide := 0
		if s.bipartite() {
			bySide = 1 - 2*s.file.Side(v)
		}
		for entry := g.Offsets[v]; entry < g.Offsets[v+1]; entry++ {
			w, set := g.Neighbors[entry], 0
			if g.EdgeLabels != nil {
				set = int(g.EdgeLabels[entry])
			}
			switch {
			case g.Directions != nil && g.Directions[entry] == adjacency.Out:
				visit(set, Edge{From: v, To: w})
			case g.Directions != nil && g.Directions[entry] == adjacency.In:
			case cmp.Or(bySide, s.compareEnds(s.labels(set)), cmp.Compare(w, v)) > 0:
				visit(sets+set, Edge{From: v, To: w})
			}
		}
	}
}
