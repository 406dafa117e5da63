package csr

import "github.com/gmotif/gmotif/internal/graphfile/layout"

// Info converts to format.Info, which documents the fields.
type Info struct {
	Version                       int
	Bytes                         int64
	Vertices, Edges, Pairs, Loops uint64
	MaxDegree                     uint32
	EdgeLabels, VertexLabels      int
	Directed, Bipartite           bool
	Fingerprint                   uint64
}

// Info describes the graph from its header and its table of degrees.
func (g *Graph) Info() Info {
	return Info{
		Version: g.Version, Bytes: int64(g.Size),
		Vertices: g.Vertices, Edges: g.Edges, Pairs: g.Pairs, Loops: g.Loops,
		MaxDegree: g.MaxDegree(), EdgeLabels: int(g.EdgeLabelCount), VertexLabels: int(g.VertexLabelCount),
		Directed: g.Flags&layout.Directed != 0, Bipartite: g.Flags&layout.Bipartite != 0,
		Fingerprint: g.Fingerprint,
	}
}
