package csr

import (
	"errors"
	"fmt"
	"strings"

	"github.com/gmotif/gmotif/internal/graphfile/layout"
)

// ErrNoVertex is matched by the error of an id that names no vertex, or two.
var ErrNoVertex = errors.New("no single vertex has the id")

type idError string

func (e idError) Error() string { return string(e) }
func (e idError) Unwrap() error { return ErrNoVertex }

// sidePrefixes choose between the two vertices of a bipartite graph that share an id.
var sidePrefixes = [2]string{"1:", "2:"}

// Find returns the vertex that had this id in the input. In a bipartite graph, the
// prefix "1:" or "2:" names the column. Find runs under a Guard of its own.
func (g *Graph) Find(id string) (uint32, error) {
	var found []uint32
	if err := g.Guard(func() { found = g.candidates(id) }); err != nil {
		return layout.None, err
	}
	switch len(found) {
	case 0:
		return layout.None, idError(fmt.Sprintf("the graph has no vertex with the id %q; an id must be written exactly as in the input", id))
	case 1:
		return found[0], nil
	}
	return layout.None, idError(fmt.Sprintf("both sides of the bipartite graph have the id %q; write %q for that of the first column, or %q for the second",
		id, sidePrefixes[0]+id, sidePrefixes[1]+id))
}

func (g *Graph) candidates(id string) []uint32 {
	found := g.WithID(id)
	if len(found) > 0 || g.Flags&layout.Bipartite == 0 {
		return found
	}
	for side, prefix := range sidePrefixes {
		if rest, ok := strings.CutPrefix(id, prefix); ok {
			for _, v := range g.WithID(rest) {
				if g.Side(v) == side {
					found = append(found, v)
				}
			}
		}
	}
	return found
}
