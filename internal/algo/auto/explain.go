package auto

import (
	"context"
	"fmt"
	"strings"

	"github.com/gmotif/gmotif/internal/motif/pattern"
)

// Explain describes the plan that a count would use before any pass, and its cost. It also
// returns the count as trial attempts estimate it, or 0 if they found no copy.
func Explain(ctx context.Context, p *pattern.Pattern, o Options) (text string, count float64, err error) {
	r := newRun(p, o, false)
	plan, err := r.firstPlan(ctx)
	if err == nil {
		plan, err = r.planner.Race(ctx)
	}
	if err != nil {
		return "", 0, err
	}
	if plan.Weight() == 0 {
		return "The stored sums show that there is no copy.\n", 0, nil
	}
	var b strings.Builder
	fmt.Fprintf(&b, "%sEach copy has chance 1 in %.3g in an attempt.\n", plan, plan.Weight())
	forecast := r.planner.Forecast()
	if forecast.Count == 0 {
		b.WriteString("The trial attempts found no copy.\n")
	} else {
		fmt.Fprintf(&b, "Trial attempts suggest about %.2g copies, and %.2g attempts for a count within %g%%.\n",
			forecast.Count, forecast.Attempts, 100*o.Epsilon)
	}
	return b.String(), forecast.Count, nil
}
