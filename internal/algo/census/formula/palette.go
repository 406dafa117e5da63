package formula

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/gmotif/gmotif/internal/graphfile/adjacency"
	"github.com/gmotif/gmotif/internal/graphfile/csr"
	"github.com/gmotif/gmotif/internal/graphfile/layout"
	"github.com/gmotif/gmotif/internal/motif"
)

// A link is all that joins two vertices, as the edges of a motif between its
// vertices 0 and 1. A palette numbers its links, and link 0 has no edge.
type link struct {
	edges    []motif.Edge
	reversed uint32 // the same link, with the two vertices exchanged
	// parts lists the links of a plain census that are present wherever this one is.
	// Those have one edge, or one arc in each direction.
	parts []uint32
}

// A color is a link, and the labels of the vertices that it joins.
type color struct {
	link uint32
	ends [2]layout.Label
}

// A palette says what the colors of a graph's entries stand for.
type palette struct {
	colors       []color // color 0 is not used
	links        []link
	linkNumbers  map[string]uint32
	vertexLabels []string // the name of each; that of layout.NoLabel is ""
}

func newPalette() *palette {
	return &palette{colors: make([]color, 1), links: make([]link, 1), linkNumbers: map[string]uint32{"": 0}, vertexLabels: []string{""}}
}

// directionPalette returns the palette in which each Direction is its own color.
// Without arrows, all three are the undirected edge.
func directionPalette(arrows bool) *palette {
	p := newPalette()
	for d := adjacency.Out; d <= adjacency.Mutual; d++ {
		p.colors = append(p.colors, color{link: p.number(edgesOfDirection(d, arrows))})
	}
	return p
}

func edgesOfDirection(d adjacency.Direction, arrows bool) (edges []motif.Edge) {
	if !arrows {
		return []motif.Edge{{From: 0, To: 1}}
	}
	if d&adjacency.Out != 0 {
		edges = append(edges, motif.Edge{From: 0, To: 1, Directed: true})
	}
	if d&adjacency.In != 0 {
		edges = append(edges, motif.Edge{From: 1, To: 0, Directed: true})
	}
	return edges
}

// number returns the link with these edges, and adds it if it is new.
func (p *palette) number(edges []motif.Edge) uint32 {
	names := make([]string, len(edges))
	for i, e := range edges {
		names[i] = strconv.Itoa(e.From) + strconv.FormatBool(e.Directed) + strconv.Quote(e.Label)
	}
	slices.Sort(names)
	name := strings.Join(names, "")
	if n, known := p.linkNumbers[name]; known {
		return n
	}
	n := uint32(len(p.links))
	p.linkNumbers[name], p.links = n, append(p.links, link{edges: edges})
	exchanged := slices.Clone(edges)
	for i, e := range exchanged {
		if e.Directed {
			exchanged[i].From, exchanged[i].To = e.To, e.From
		}
	}
	reversed := p.number(exchanged)
	p.links[n].reversed = reversed
	return n
}

// findParts fills in the parts of every link. It must run before the count, so that
// the numbers of the links, which decide how a row is written, depend on no thread.
func (p *palette) findParts() {
	for n := 1; n < len(p.links); n++ {
		var parts []uint32
		edges := p.links[n].edges
		for i, e := range edges {
			parts = append(parts, p.number([]motif.Edge{e}))
			for _, f := range edges[:i] {
				if f.From != e.From {
					parts = append(parts, p.number([]motif.Edge{f, e}))
				}
			}
		}
		p.links[n].parts = parts
	}
}

// labelPalette colors the entries of g by all the directions and labels that it was
// loaded with. It writes the colors over g.EdgeLabels, and must run under Guard.
func labelPalette(file *csr.Graph, g *adjacency.Graph) (*palette, []uint32, error) {
	p, directed := newPalette(), g.Directions != nil
	for label := range layout.Label(file.VertexLabelCount) {
		p.vertexLabels = append(p.vertexLabels, string(file.VertexLabelName(label+1)))
	}
	// An entry starts as an index into links: its set of labels, or else its direction.
	var links []uint32
	entries := g.EdgeLabels
	for _, set := range g.LabelSets {
		links = append(links, p.number(edgesOfLabels(file, set, directed)))
	}
	if entries == nil {
		for d := range adjacency.Mutual + 1 {
			links = append(links, p.number(edgesOfDirection(d, directed)))
		}
		entries = make([]uint32, len(g.Neighbors))
		for i, d := range g.Directions {
			entries[i] = uint32(d)
		}
	}
	numbers := map[color]uint32{}
	for v := range g.Vertices() {
		for entry := g.Offsets[v]; entry < g.Offsets[v+1]; entry++ {
			c := color{link: links[entries[entry]]}
			if g.VertexLabels != nil {
				c.ends = [2]layout.Label{g.VertexLabels[v], g.VertexLabels[g.Neighbors[entry]]}
			}
			number, known := numbers[c]
			if !known {
				number = uint32(len(p.colors))
				numbers[c], p.colors = number, append(p.colors, c)
			}
			if number > maxColor {
				return nil, nil, fmt.Errorf("%w: the edges have more than %d combinations of labels", ErrTooManyRows, maxColor)
			}
			entries[entry] = number
		}
	}
	return p, entries, nil
}

func edgesOfLabels(file *csr.Graph, set adjacency.LabelSet, directed bool) (edges []motif.Edge) {
	for _, label := range set.Out {
		edges = append(edges, motif.Edge{From: 0, To: 1, Directed: directed, Label: string(file.EdgeLabelName(label))})
	}
	for _, label := range set.In {
		edges = append(edges, motif.Edge{From: 1, To: 0, Directed: true, Label: string(file.EdgeLabelName(label))})
	}
	return edges
}
