package papers

import (
	"cmp"
	"context"
	"strings"

	"github.com/gmotif/gmotif/internal/algo/oracle"
	"github.com/gmotif/gmotif/internal/algo/papers/lane"
	"github.com/gmotif/gmotif/internal/driver"
)

// MaxPower keeps the square of any moment within a float64.
const MaxPower = 14

// Moment estimates the sum of degree^power, by abgpry or ber, as Count does a count.
// For a graph file, pass oracle.OfFile.
func Moment(ctx context.Context, name string, graph oracle.Degrees, power int, o Options, c driver.Config) (driver.Result, error) {
	j, err := momentJob(name, graph, power, o, false)
	if err != nil {
		return driver.Result{}, err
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

// momentJob returns the job of estimating a moment, or of drawing vertices by it.
func momentJob(name string, graph oracle.Degrees, power int, o Options, sampling bool) (job, error) {
	p, err := find(name)
	switch {
	case err != nil:
	case p.planMoment == nil:
		others := namesWhere(func(q paper) bool { return q.planMoment != nil })
		err = unsupported("%s does not take degree moments; use --algorithm %s or exact", name, strings.Join(others, ", "))
	case power < 1 || power > MaxPower:
		err = unsupported("%s takes a power from 1 to %d; use --algorithm exact for %d", name, MaxPower, power)
	case sampling && o.Advice != 0:
		err = unsupported("--advice is for counting the moment, not for drawing vertices")
	default:
		err = cmp.Or(p.checkOptions(o), checkSize(graph))
	}
	if err != nil {
		return job{}, err
	}
	relation, err := relationOf(graph, o)
	if err != nil {
		return job{}, err
	}
	plan, err := p.planMoment(relation, power)
	if sampling {
		plan = planLpSampler(relation, power)
	}
	return job{name, plan, o.Advice, lane.Power(graph.Vertices(), power+1)}, err
}
