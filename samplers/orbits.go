package samplers

import (
	"cmp"
	"context"
	"math/big"

	"github.com/gmotif/gmotif/internal/algo/census/orbits"
	"github.com/gmotif/gmotif/internal/graphfile/csr"
	"github.com/gmotif/gmotif/internal/query"
	"github.com/gmotif/gmotif/internal/text/spelling"
	"github.com/gmotif/gmotif/mmapgraph"
)

// OrbitOptions say which table [Orbits] makes. Either K or Motif must be set.
type OrbitOptions struct {
	// K is 3, 4 or 5, and asks for the induced copies of all graphlets with at most K
	// vertices. Directions and labels play no part.
	K int
	// Motif asks for the copies of one motif, to which Options.Induced applies.
	Motif *Motif
	// Edges asks for a row for each edge, in place of each vertex. If every edge of
	// the Motif has an arrow, each arc has a row; otherwise each adjacent pair has one.
	Edges bool
}

// An Orbit is a column of the table: a class of the vertices, or of the edges, of a
// motif that its symmetries map to each other. Its cells add up to the number of
// copies times the number of its members.
type Orbit struct {
	// Name is ORCA's number, as in o14 or e3. For a single motif it is the first member.
	Name  string
	Motif *Motif // the orbits of one motif share it
	// Members are positions in [Motif.Vertices], or for edges in [Motif.Edges].
	Members []int
}

// Columns returns the orbits in the order of the table's columns, or the error that
// these options would give in any graph.
func (q OrbitOptions) Columns() ([]Orbit, error) {
	request, _, err := q.resolve(Options{})
	if err != nil {
		return nil, err
	}
	var columns []Orbit
	var m *Motif
	for _, column := range request.Columns() {
		if m == nil || m.motif != column.Motif {
			m = &Motif{column.Motif}
		}
		columns = append(columns, Orbit{column.Name, m, column.Members})
	}
	return columns, nil
}

func (q OrbitOptions) resolve(o Options) (request query.OrbitRequest, options query.Options, err error) {
	request = query.OrbitRequest{K: q.K, Edges: q.Edges}
	if q.Motif != nil {
		request.Motif, options, err = o.resolveFor(q.Motif)
	} else {
		options, err = o.resolve()
	}
	if err != nil {
		return request, options, err
	}
	return request, options, spelling.Of[OrbitOptions](nil).Error(request.Check())
}

// Orbits counts exactly, for each vertex or edge of g and for each orbit, the copies
// in which that vertex or edge is in that orbit.
//
// It passes the rows to visit as they are ready, and returns visit's first error. The
// rows are in the order of the ids: by value if all are numbers, and otherwise byte by
// byte, with the first side of a bipartite graph first. Of the options only Induced,
// Threads, Memory and Progress apply.
func Orbits(ctx context.Context, g *mmapgraph.Graph, q OrbitOptions, o Options, visit func(*OrbitRows) error) error {
	graph, errGraph := unwrap(g)
	request, options, errOptions := q.resolve(o)
	if err := cmp.Or(errOptions, errGraph); err != nil {
		return err
	}
	batch := &OrbitRows{ends: 1}
	if q.Edges {
		batch.ends = 2
	}
	var stopped error // by visit, and returned as it is
	err := query.Orbits(ctx, graph, request, options, func(rows *orbits.Rows) error {
		if err := batch.load(graph, rows); err != nil {
			return err
		}
		stopped = visit(batch)
		return stopped
	})
	return cmp.Or(stopped, respell(err))
}

// OrbitRows are some successive rows of a table of orbits. They, and the slices that
// they lend, are valid only until the function that visits them returns.
type OrbitRows struct {
	rows          *orbits.Rows
	ids           query.IDs
	sides         []int // of the first vertex of each row
	ends, columns int   // of a row
}

func (r *OrbitRows) load(g *csr.Graph, rows *orbits.Rows) error {
	r.rows, r.sides = rows, r.sides[:0]
	r.columns = len(rows.Counts) / r.Len()
	err := g.Guard(func() {
		for i := range r.Len() {
			r.sides = append(r.sides, 1+g.Side(r.Vertices(i)[0]))
		}
	})
	return cmp.Or(err, r.ids.Load(g, rows.Vertices))
}

// LargeCount stands, in [OrbitRows.Counts], for any count that is this much or more.
const LargeCount uint64 = orbits.Large

// Len returns the number of rows.
func (r *OrbitRows) Len() int { return len(r.rows.Vertices) / r.ends }

// Vertices lends the vertex of row i, or the two ends of its edge, as the graph
// numbers them.
func (r *OrbitRows) Vertices(i int) []uint32 { return r.rows.Vertices[i*r.ends:][:r.ends:r.ends] }

// ID lends the id of vertex j of row i.
func (r *OrbitRows) ID(i, j int) []byte { return r.ids.At(i*r.ends + j) }

// Side returns the column of the input, 1 or 2, that the first vertex of row i came
// from. Only a bipartite graph has a side 2, and there an id may be on both.
func (r *OrbitRows) Side(i int) int { return r.sides[i] }

// Counts lends the counts of row i. Where one is [LargeCount], ask [OrbitRows.Count].
func (r *OrbitRows) Counts(i int) []uint64 { return r.rows.Counts[i*r.columns:][:r.columns:r.columns] }

// Count returns the count in row i and a column, which is the caller's to keep.
func (r *OrbitRows) Count(i, column int) *big.Int { return r.rows.Big(i*r.columns + column) }
