package weighted

import (
	"slices"
	"testing"

	"github.com/gmotif/gmotif/internal/driver"
	"github.com/gmotif/gmotif/internal/driver/confidence"
	"github.com/gmotif/gmotif/internal/testkit/testgraph"
)

func TestWinnerReplacesAPlanThatLeftTheRace(t *testing.T) {
	g := testgraph.Build(t, longLists())
	p, err := NewPlanner(bind(t, g.Graph, parse(t, "C5", false)), Task{Goal: confidence.Goal{Epsilon: 0.001, Delta: 0.05}, Threads: 1})
	if err != nil {
		t.Fatal(err)
	}
	winner, err := p.Survey(t.Context())
	if err != nil || len(p.field) == len(p.entrants) {
		t.Fatalf("none of %d plans left the race; %v", len(p.entrants), err)
	}
	p.field = p.field[:1]
	p.current = p.entrants[slices.IndexFunc(p.entrants, func(e *entrant) bool { return e.Plan != winner })]
	p.current.work = 1 // its few trials make it look far cheaper than it is
	p.predict()
	p.coverTried, p.passed, p.field[0].widened = true, make([]*design, maxPassed), true
	if plan, err := p.Improve(t.Context(), driver.Progress{Remaining: 1e6, WorkPerAttempt: 500}); plan != winner || err != nil {
		t.Errorf("the run goes on with\n%v\nand the winner is\n%v\n%v", p.current.Plan, winner, err)
	}
}
