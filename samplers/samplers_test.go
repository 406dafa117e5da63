package samplers_test

import (
	"context"
	"errors"
	"io/fs"
	"math/big"
	"strconv"
	"testing"

	"github.com/gmotif/gmotif/internal/motif"
	"github.com/gmotif/gmotif/internal/testkit/brute"
	"github.com/gmotif/gmotif/internal/testkit/testgraph"
	"github.com/gmotif/gmotif/mmapgraph"
	"github.com/gmotif/gmotif/samplers"
)

var _ samplers.AugmentedOracle = (*mmapgraph.Graph)(nil)

func must[T *mmapgraph.Graph | *samplers.Motif | *motif.Motif | []byte | string](v T, err error) T {
	check(err)
	return v
}

func open(t *testing.T, graph brute.Graph) *mmapgraph.Graph {
	g := must(mmapgraph.Open(testgraph.Build(t, graph).Path(), mmapgraph.Options{}))
	t.Cleanup(func() { g.Close() })
	return g
}

func TestAgainstBruteForce(t *testing.T) {
	graph := brute.Skewed(1, 24, brute.Mix{Directed: true, EdgeLabels: 2, Loops: true})
	g := open(t, graph)
	const join = "r0(a,b), r1(b,c)"
	for _, c := range []struct {
		public   *samplers.Motif
		internal *motif.Motif
	}{
		{must(samplers.ParseMotif("paw")), must(motif.Parse("paw", true))},
		{must(samplers.ParseMotif("a-[r0]->b,b-c")), must(motif.Parse("a-[r0]->b,b-c", false))},
		{must(samplers.ParseJoin(join)), must(motif.ParseJoin(join))},
	} {
		index, o := brute.NewIndex(graph, c.internal), samplers.Options{Induced: c.internal.Induced, Delta: 1e-4}
		want := big.NewInt(int64(len(index.Copies)))
		if r, err := samplers.Count(t.Context(), g, c.public, o); err != nil || !r.Converged || r.Lower.Cmp(want) > 0 || r.Upper.Cmp(want) < 0 {
			t.Errorf("%v: got %+v, %v; want %v", c.public, r, err, want)
		}
		copies, _, errSample := samplers.Sample(t.Context(), g, c.public, 10, o)
		errList := samplers.List(t.Context(), g, c.public, o, func(c samplers.Copy) error { copies = append(copies, c); return nil })
		if errSample != nil || errList != nil || len(copies) != 10+len(index.Copies) {
			t.Fatalf("%v: %d copies, %v, %v", c.public, len(copies), errSample, errList)
		}
		for _, found := range copies {
			var placement []uint32
			for i, id := range found.IDs {
				v, _ := strconv.Atoi(id)
				if placement = append(placement, uint32(v)); must(g.ID(found.Vertices[i])) != id {
					t.Fatalf("the vertices of %v are not its ids", found)
				}
			}
			if _, ok := index.Find(placement); !ok {
				t.Fatalf("%v is no copy of %v", found, c.public)
			}
		}
	}
}

func TestOracleGivesRealCopies(t *testing.T) {
	copies, r, err := samplers.SampleOracle(t.Context(), ring(50), must(samplers.ParseMotif("K3")), 20, samplers.Options{Algorithm: "elrr"})
	if err != nil || len(copies) != 20 || r.Queries.Edge != 0 {
		t.Fatalf("%d copies, %+v, %v", len(copies), r, err)
	}
	for _, c := range copies {
		var joined [3]bool
		ring(50).Adjacent(c.Vertices, []uint32{c.Vertices[1], c.Vertices[2], c.Vertices[0]}, joined[:])
		if joined != [3]bool{true, true, true} {
			t.Errorf("%v is no triangle", c)
		}
	}
}

func TestErrors(t *testing.T) {
	ctx, g, triangle := t.Context(), open(t, brute.Skewed(1, 16, brute.Mix{})), must(samplers.ParseMotif("K3"))
	closed := open(t, brute.Skewed(1, 16, brute.Mix{}))
	closed.Close()
	parsing := func(_ *samplers.Motif, err error) error { return err }
	counting := func(_ samplers.Result, err error) error { return err }
	sampling := func(_ []samplers.Copy, _ samplers.Result, err error) error { return err }
	none, huge := samplers.Options{}, must(samplers.ParseMotif("K10"))
	for i, c := range [][2]error{
		{samplers.ErrSyntax, parsing(samplers.ParseMotif("a-b,c-d"))},
		{samplers.ErrSyntax, parsing(samplers.ParseMotif("@doc.go"))},
		{samplers.ErrMismatch, counting(samplers.Count(ctx, g, must(samplers.ParseMotif("ffl")), none))},
		{samplers.ErrOptions, counting(samplers.Count(ctx, g, new(samplers.Motif), none))},
		{samplers.ErrOptions, counting(samplers.Count(ctx, g, triangle, samplers.Options{Epsilon: -1}))},
		{samplers.ErrOptions, counting(samplers.CountOracle(ctx, g, triangle, none))},
		{samplers.ErrOptions, counting(samplers.CountOracle(ctx, ring(9), triangle, samplers.Options{Algorithm: "fgp"}))},
		{samplers.ErrOptions, sampling(samplers.Sample(ctx, g, triangle, -1, none))},
		{samplers.ErrNoCopies, sampling(samplers.Sample(ctx, g, huge, 1, none))},
		{nil, samplers.List(ctx, g, huge, none, nil)},
		{fs.ErrInvalid, samplers.List(ctx, g, triangle, none, func(samplers.Copy) error { return fs.ErrInvalid })},
		{fs.ErrClosed, counting(samplers.Count(ctx, closed, triangle, none))},
	} {
		if !errors.Is(c[1], c[0]) {
			t.Errorf("case %d: got %v, want %v", i, c[1], c[0])
		}
	}
	ended, cancel := context.WithCancel(ctx)
	cancel()
	if r, err := samplers.Count(ended, g, triangle, none); !errors.Is(err, context.Canceled) || r.Upper.Sign() <= 0 || r.Converged {
		t.Errorf("got %+v, %v", r, err)
	}
}
