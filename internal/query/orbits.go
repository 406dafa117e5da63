package query

import (
	"context"

	"github.com/gmotif/gmotif/internal/algo"
	"github.com/gmotif/gmotif/internal/algo/census/orbits"
	"github.com/gmotif/gmotif/internal/graphfile/csr"
	"github.com/gmotif/gmotif/internal/motif"
	"github.com/gmotif/gmotif/internal/motif/pattern"
)

// An OrbitRequest asks for the orbits of all graphlets with at most K vertices, or
// for those of one motif.
type OrbitRequest struct {
	K     int
	Motif *motif.Motif
	Edges bool // count for each edge, and not for each vertex
}

// Check returns the error that the request would give in any graph.
func (r OrbitRequest) Check() error {
	switch {
	case r.Motif == nil && r.K == 0:
		return badOptions("orbits need k, for all graphlets of up to k vertices, or --motif")
	case r.Motif != nil && r.K != 0:
		return badOptions("k does not go with --motif")
	case r.Motif != nil && r.Motif.Join:
		return badOptions("a join has no orbits")
	case r.Motif == nil && (r.K < orbits.MinK || r.K > orbits.MaxK):
		return badOptions("k is %d; orbits are numbered for 3, 4 or 5 vertices, and --motif takes any one motif", r.K)
	}
	return nil
}

// Columns returns the orbits that a request which passes Check asks for.
func (r OrbitRequest) Columns() []orbits.Column {
	if r.Motif != nil {
		return orbits.MotifColumns(r.Motif, r.Edges)
	}
	return orbits.GraphletColumns(r.K, r.Edges)
}

// Orbits passes the rows of the table to emit, on the calling goroutine: see
// orbits.Table.Write.
func Orbits(ctx context.Context, g *csr.Graph, r OrbitRequest, o Options, emit func(*orbits.Rows) error) error {
	if err := r.Check(); err != nil {
		return err
	}
	if err := o.checkLocal("a count of orbits"); err != nil {
		return err
	}
	if o.Algorithm != algo.Auto && o.Algorithm != algo.Exact || o.Attempts > 0 {
		return badOptions("orbits are always counted exactly; leave out --algorithm and --attempts")
	}
	table, err := r.table(g)
	if err != nil {
		return unlessChanged(g, err)
	}
	options := orbits.Options{Threads: o.threads(), Memory: o.Memory}
	if o.Progress != nil {
		options.Progress = func(phase string, done float64) { o.Progress(Progress{Phase: phase, Done: done}) }
	}
	var ready *orbits.Rows // those that are being relayed
	err = relay(ctx, func([]uint32) error { return emit(ready) }, func(ctx context.Context, relayed Emit) error {
		return table.Write(ctx, options, func(rows *orbits.Rows) error {
			ready = rows
			return relayed(rows.Vertices)
		})
	})
	return unlessChanged(g, err)
}

func (r OrbitRequest) table(g *csr.Graph) (*orbits.Table, error) {
	if r.Motif == nil {
		// Guard refuses a graph that has been closed.
		return orbits.OfGraphlets(g, r.K, r.Edges), g.Guard(func() {})
	}
	p, err := pattern.Bind(g, r.Motif)
	if err != nil {
		return nil, err
	}
	return orbits.OfMotif(p, r.Edges), nil
}
