package orbits

import (
	"github.com/gmotif/gmotif/internal/graphfile/adjacency"
	"github.com/gmotif/gmotif/internal/kernel/machine"
	"github.com/gmotif/gmotif/internal/kernel/prefetch"
)

// lists is the graph as the passes read it. They jump from list to list, and would
// spend most of their time waiting for memory. So all that locates a list lies in one
// cache line, and a pass asks for many lists at once before it reads them.
type lists struct {
	neighbors []uint32
	places    []listPlace // of each vertex

	triangles   []uint32 // on each entry
	edgeNumbers []uint32 // of each entry; nil if no pass needs them
}

// A listPlace says that a list is the entries [first, end), of which those from
// higher on are above its owner.
type listPlace struct {
	first, higher, end uint32
	firstEdge          uint32 // the number of the edge at the entry higher
}

func (p listPlace) degree() uint64 { return uint64(p.end - p.first) }

func newLists(g *adjacency.Graph, triangles []uint32) *lists {
	l := &lists{neighbors: g.Neighbors, triangles: triangles, places: machine.MakeForRandomAccess[listPlace](int(g.Vertices()))}
	for v := range g.Vertices() {
		l.places[v] = listPlace{uint32(g.Offsets[v]), uint32(g.FirstHigher(v)), uint32(g.Offsets[v+1]), uint32(g.FirstEdge[v])}
	}
	return l
}

func (l *lists) degree(v uint32) uint64 { return l.places[v].degree() }

func (l *lists) all(v uint32) []uint32 { return l.neighbors[l.places[v].first:l.places[v].end] }

func (l *lists) lower(v uint32) []uint32 { return l.neighbors[l.places[v].first:l.places[v].higher] }

func (l *lists) higher(v uint32) []uint32 { return l.neighbors[l.places[v].higher:l.places[v].end] }

// placesOf returns the places of the lists of some vertices, in the memory of buffer.
func (l *lists) placesOf(buffer []listPlace, vertices []uint32) []listPlace {
	buffer = resized(buffer, len(vertices))
	for i, v := range vertices {
		buffer[i] = l.places[v]
	}
	return buffer
}

// listsAhead is the number of lists that a pass asks for at once.
const listsAhead = 16

// entriesInLine is the number of entries in a cache line.
const entriesInLine = 16

// expectHigher asks for the start of the higher part of the first listsAhead lists, in
// an array with a value for each entry.
func expectHigher(array []uint32, places []listPlace) {
	var entries [2 * listsAhead]uint32
	places = places[:min(len(places), listsAhead)]
	for i, p := range places {
		entries[2*i], entries[2*i+1] = p.higher, min(p.higher+entriesInLine, p.end-1)
	}
	prefetch.Elements(array, entries[:2*len(places)])
}

// expectWhole is expectHigher for the two ends of each list.
func expectWhole(array []uint32, places []listPlace) {
	var entries [2 * listsAhead]uint32
	places = places[:min(len(places), listsAhead)]
	for i, p := range places {
		entries[2*i], entries[2*i+1] = p.first, p.end-1
	}
	prefetch.Elements(array, entries[:2*len(places)])
}
