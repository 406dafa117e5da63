package switching

import (
	"context"
	"fmt"

	"github.com/gmotif/gmotif/internal/kernel/rng"
)

// The bounds on a diagnosis.
const (
	// A walk makes, and does not only try, at least leastMoves for each edge, unless
	// that takes more than patientSweeps. A move takes two edges, so two such walks
	// leave an edge untouched with a chance of e^-24.
	leastMoves = 6
	// leastTrialSweeps gives each quarter of the trial walk two sweeps.
	leastTrialSweeps = 8
	patientSweeps    = 100
	// leastTries lets the rare moves happen in a tiny graph.
	leastTries = 1000
	// These end a walk that does not settle. A step that keeps the triads costs as
	// much as tens of plain ones.
	mostSweeps              = 1000
	mostSweepsKeepingTriads = 200
	mostTuningSweeps        = 30
)

// A Diagnosis is what a trial walk from the real graph has shown.
type Diagnosis struct {
	// Sweeps is the length of the trial walk, in tries for each edge.
	Sweeps int `json:"sweeps"`
	// Enough is the length that it suggests for each of the two walks to a random graph.
	Enough int `json:"enough"`
	// Settled says that the walk ended because the share of the real edges in the
	// graph had stopped falling, and not at a limit.
	Settled bool `json:"settled"`
	// Accepted is the number of moves that were made, for each edge and sweep.
	Accepted float64 `json:"accepted"`
	// Kept is the share of the real edges that the graph had at the end.
	Kept float64 `json:"kept"`
	// KeptInTriangles is that share among the edges of the real graph's triangles.
	// It is 0 unless the triads are kept.
	KeptInTriangles float64 `json:"kept_in_triangles"`
}

// Above these shares of real edges, a graph barely moves. Chance alone keeps many
// edges of a dense graph, so the first is high.
const (
	mostKept            = 0.8
	mostKeptInTriangles = 0.5
)

// Warnings returns what the user must know of walks with so many sweeps.
func (d Diagnosis) Warnings(sweeps int) (warnings []string) {
	switch {
	case d.Kept > mostKept:
		warnings = append(warnings, fmt.Sprintf("the graph barely moves: a random graph still has %.0f%% of the real edges, so few motifs can stand out", 100*d.Kept))
	case d.KeptInTriangles > mostKeptInTriangles:
		warnings = append(warnings, fmt.Sprintf("the triangles barely move: a random graph still has %.0f%% of their edges, so the means may lie too near the real counts", 100*d.KeptInTriangles))
	}
	switch {
	case !d.Settled && sweeps <= d.Enough:
		warnings = append(warnings, fmt.Sprintf("the chain was still drifting from the real graph after %d switches an edge; raise --switches, and see whether the means change", d.Sweeps))
	case sweeps < d.Enough:
		warnings = append(warnings, fmt.Sprintf("--switches %d is below the %d that the chain took to settle, so the means may lie too near the real counts", sweeps, d.Enough))
	}
	return warnings
}

// diagnose finds how long the chain takes to forget the real graph. It first tunes
// the penalties of a chain that keeps the triads, on a walk of the same sort.
func (c *Chain) diagnose(ctx context.Context, real []Edge, key rng.Key) (Diagnosis, error) {
	if c.edges == 0 {
		return Diagnosis{Enough: 1, Settled: true, Kept: 1}, ctx.Err()
	}
	if c.triads != nil {
		if _, err := c.walkUntilSettled(ctx, real, key.Stream(1), c.tuningSweep, mostTuningSweeps); err != nil {
			return Diagnosis{}, err
		}
	}
	return c.walkUntilSettled(ctx, real, key.Stream(0), c.sweep, c.mostSweeps())
}

func (c *Chain) mostSweeps() int {
	if c.triads != nil {
		return mostSweepsKeepingTriads
	}
	return mostSweeps
}

// walkUntilSettled walks from the real graph until the number of real edges in the
// graph has stopped falling, or for limit sweeps.
func (c *Chain) walkUntilSettled(ctx context.Context, real []Edge, random rng.Stream, sweep func(context.Context) error, limit int) (Diagnosis, error) {
	c.start(real, random)
	all, inTriangles := c.watch(func(int) bool { return true }), &watchedEdges{}
	if t := c.triads; t != nil {
		inTriangles = c.watch(func(slot int) bool { return t.count(real[slot], t.directionAt(slot), 0) > 0 })
	}
	var d Diagnosis
	for !d.Settled && d.Sweeps < limit {
		if err := sweep(ctx); err != nil {
			return d, err
		}
		d.Sweeps++
		c.reportSweep()
		all.record(c)
		inTriangles.record(c)
		movedEnough := c.Made >= leastMoves*uint64(c.edges) || d.Sweeps >= patientSweeps
		if d.Enough == 0 && movedEnough && (d.Sweeps*c.edges >= leastTries || d.Sweeps == limit) {
			d.Enough = d.Sweeps
		}
		d.Settled = d.Enough > 0 && d.Sweeps >= leastTrialSweeps && all.settled() && inTriangles.settled()
	}
	// A settled walk had already settled half way, so each of the two walks is enough by
	// itself. Triangles can hold a chain back in ways that their edges do not show.
	d.Enough = max(d.Enough, (d.Sweeps+1)/2)
	if c.triads != nil || !d.Settled {
		d.Enough = d.Sweeps
	}
	d.Accepted = float64(c.Made) / float64(d.Sweeps) / float64(c.edges)
	d.Kept, d.KeptInTriangles = all.keptShare(), inTriangles.keptShare()
	return d, nil
}
