package papers

import (
	"cmp"
	"context"

	"github.com/gmotif/gmotif/internal/algo/oracle"
	"github.com/gmotif/gmotif/internal/algo/papers/abgpry"
	"github.com/gmotif/gmotif/internal/algo/papers/ber"
	"github.com/gmotif/gmotif/internal/algo/papers/lane"
	"github.com/gmotif/gmotif/internal/driver"
)

// MaxPower keeps the square of any moment within a float64.
const MaxPower = 14

// Moment estimates the sum of degree^power, by abgpry or ber, as Count does a count.
// For a graph file, pass oracle.OfFile.
func Moment(ctx context.Context, name string, graph oracle.Degrees, power int, o Options, c driver.Config) (Result, error) {
	j, err := momentJob(name, graph, power, o, false)
	if err != nil {
		return Result{}, err
	}
	return j.count(ctx, c)
}

// PrepareMoment is Prepare for a moment. For sampling, each copy is one vertex, drawn
// in proportion to degree^power; both papers do that by the same rejection.
func PrepareMoment(ctx context.Context, name string, graph oracle.Degrees, power int, o Options, c driver.Config, forSampling bool) (Prepared, error) {
	j, err := momentJob(name, graph, power, o, forSampling)
	if err != nil {
		return Prepared{}, err
	}
	return j.prepare(ctx, c, forSampling)
}

func momentJob(name string, graph oracle.Degrees, power int, o Options, sampling bool) (job, error) {
	r, err := relationOf(graph, o)
	switch {
	case name != "abgpry" && name != "ber":
		err = unsupported("%s does not take degree moments; use --algorithm abgpry, ber or exact", name)
	case power < 1 || power > MaxPower:
		err = unsupported("%s takes a power from 1 to %d; use --algorithm exact for %d", name, MaxPower, power)
	case sampling && o.Advice != 0:
		err = unsupported("--advice is for counting the moment, not for drawing vertices")
	case err == nil && name == "ber" && !r.Known:
		err = unsupported("ber needs the number of edges; abgpry does not")
	}
	plan := func(ctx context.Context, prep *lane.Preparation) (lane.Plan, error) {
		if sampling || name == "ber" {
			return ber.LpSampler(ctx, prep, r, power)
		}
		return abgpry.Plan(ctx, prep, abgpry.Moment(r, power))
	}
	return job{plan, o.Advice, lane.Power(graph.Vertices(), power+1)}, cmp.Or(err, o.check(name), checkSize(graph))
}
