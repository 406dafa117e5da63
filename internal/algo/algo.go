// Package algo is the table of algorithms. Each is a package below this one, and a
// row here that says how to run it. No other code goes by an algorithm's name.
package algo

import (
	"context"
	"math/big"
	"slices"

	"github.com/gmotif/gmotif/internal/algo/papers"
	"github.com/gmotif/gmotif/internal/driver"
	"github.com/gmotif/gmotif/internal/motif"
)

// The algorithms that come from no paper.
const (
	Auto     = "auto"
	Weighted = "weighted"
	Exact    = "exact"
)

// An Algorithm is a row of the table.
type Algorithm struct {
	Name string
	// Attempter names the algorithm that makes this one's attempts.
	Attempter string
	// MayMatch says that the algorithm may answer by exact matching.
	MayMatch bool
	// FromPaper says that the algorithm keeps to a paper's access model. So it runs on
	// any oracle, takes Task.Paper, and may take a power of the degrees.
	FromPaper bool

	// Check, if set, refuses a motif that the algorithm cannot count, or sample.
	Check func(m *motif.Motif, sampling bool) error
	// Count counts until the task's goal is met.
	Count func(context.Context, Task) (driver.Result, error)
	// Sample emits the copies that are asked for.
	Sample func(context.Context, Task, driver.Order) (driver.Result, error)
	// Prepare returns a method that stays the same for all attempts, on any machine,
	// so that they can be fixed in number or shared out. It is nil if there are none.
	Prepare func(ctx context.Context, t Task, sampling bool) (papers.Prepared, error)
}

var table = slices.Concat([]Algorithm{
	{Name: Auto, Attempter: Weighted, MayMatch: true, Count: countAuto, Sample: sampleAuto, Prepare: prepareWeighted},
	{Name: Weighted, Attempter: Weighted, Count: countWeighted, Sample: sampleWeighted, Prepare: prepareWeighted},
	{Name: Exact, MayMatch: true, Count: countExact, Sample: sampleExact},
}, paperRows())

// Names returns the names of the algorithms, the default first.
func Names() []string {
	var names []string
	for _, a := range table {
		names = append(names, a.Name)
	}
	return names
}

// Named returns the algorithm of a name, or nil.
func Named(name string) *Algorithm {
	if i := slices.IndexFunc(table, func(a Algorithm) bool { return a.Name == name }); i >= 0 {
		return &table[i]
	}
	return nil
}

// A Task is one thing to count or to draw: a motif in a file, a motif in an oracle,
// or without a motif, the vertices of an oracle by a Power of their degree.
type Task struct {
	papers.Problem
	Power int

	driver.Config
	Paper papers.Options
	// Memory bounds the tables that an algorithm builds, in bytes. If it is 0, the
	// machine does.
	Memory uint64
	// Matched, if set, is told what share of an exact match is done.
	Matched func(done float64)
}

// Width returns the number of vertices in a copy.
func (t Task) Width() int {
	if t.Motif == nil {
		return 1
	}
	return t.Motif.K
}

// AtLeast returns what is known of a count without an attempt: that it is at least
// lower, and at most the weight of a plan, or else the number of tuples.
func (t Task) AtLeast(lower *big.Int, algorithm string) driver.Result {
	r := driver.Result{Algorithm: algorithm}
	r.Count, r.Lower, r.Upper = lower, lower, t.tuples()
	if t.Pattern != nil {
		if weight := t.firstWeight(); weight != nil {
			r.Upper = weight
		}
	}
	return r
}

func (t Task) tuples() *big.Int {
	vertices := new(big.Int)
	if t.Pattern != nil {
		vertices.SetUint64(t.Pattern.Graph.Vertices)
	} else {
		vertices.SetUint64(t.Oracle.Vertices())
	}
	return vertices.Exp(vertices, big.NewInt(int64(t.Width()+t.Power)), nil)
}
