package exact

import (
	"math"
	"testing"
)

func TestProgressRisesToOne(t *testing.T) {
	var seen []float64
	must(bind(denseGraph(t), parse("K4")).Count(t.Context(), Options{Threads: 3, Progress: func(f float64) { seen = append(seen, f) }}))
	if len(seen) < 10 || seen[0] > 0.5 || seen[len(seen)-1] != 1 {
		t.Errorf("progress was %v", seen)
	}
}

// The hubs of this graph hold most of the work, and their tasks come first.
func TestProgressAndPredictionFollowTheWork(t *testing.T) {
	m := bind(skewedGraph(t, 2500), parse("house"))
	o := Options{Threads: 1, Memory: noFormula}
	unwatched := must(m.Count(t.Context(), o))
	whole := float64(unwatched.Work)
	if p := must(m.Predict(t.Context(), o)); p.Work < whole/2 || p.Work > 2*whole {
		t.Errorf("predicted %.3g for the work %.3g", p.Work, whole)
	}
	r, worst := newRun(t.Context(), m.Graph, o), 0.0
	r.Progress = func(reported float64) {
		if done := float64(r.work.Load()); done > 2*updateWork {
			worst = max(worst, math.Abs(reported-done/whole))
		}
	}
	must(m.count(r))
	if worst == 0 || worst > 0.15 || r.cost != unwatched.Cost {
		t.Errorf("the progress was off by %.2f, and the cost %v became %v", worst, unwatched.Cost, r.cost)
	}
}
