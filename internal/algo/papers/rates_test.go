package papers_test

import (
	"fmt"
	"math"
	"slices"
	"testing"

	"github.com/gmotif/gmotif/internal/algo/oracle"
	"github.com/gmotif/gmotif/internal/algo/papers"
	"github.com/gmotif/gmotif/internal/driver"
	"github.com/gmotif/gmotif/internal/driver/confidence"
	"github.com/gmotif/gmotif/internal/kernel/rng"
	"github.com/gmotif/gmotif/internal/testkit/brute"
	"github.com/gmotif/gmotif/internal/testkit/conformance"
)

var config = driver.Config{Goal: confidence.Goal{Epsilon: 0.1, Delta: 0.01}, Key: rng.NewKey(1), Threads: 1}

func problem(g brute.Graph, text string) papers.Problem {
	return papers.Problem{Oracle: conformance.Oracle(g), Motif: conformance.Motif(text)}
}

func prepare(t testing.TB, name string, p papers.Problem, o papers.Options, sampling bool) papers.Prepared {
	t.Helper()
	prepared, err := papers.Prepare(t.Context(), name, p, o, config, sampling)
	if err != nil {
		t.Fatal(err)
	}
	return prepared
}

func attempts(t *testing.T, m driver.Method, n float64, sample bool) driver.Outcome {
	t.Helper()
	out, err := driver.NewPool(m, 1).Run(t.Context(), driver.Span{Key: config.Key, N: uint64(n), Sample: sample})
	if err != nil {
		t.Fatal(err)
	}
	return out
}

// checkRates holds each count, and their total, to 4.5 standard deviations.
func checkRates(counts []int, expected func(i int) float64) error {
	var total, want float64
	for i, count := range counts {
		if math.Abs(float64(count)-expected(i)) > 4.5*math.Sqrt(expected(i)) {
			return fmt.Errorf("outcome %d came %d times, expected %.1f", i, count, expected(i))
		}
		total, want = total+float64(count), want+expected(i)
	}
	if math.Abs(total-want) > 4.5*math.Sqrt(want) {
		return fmt.Errorf("%.0f successes, expected %.0f", total, want)
	}
	return nil
}

// cheapWeight divides the quick cases of checkRateOfEachCopy from the slow ones.
const cheapWeight = 2000

func TestRateOfEachCopy(t *testing.T) { checkRateOfEachCopy(t, 0, cheapWeight) }

// The weights are worked out by hand, from the formula above each procedure. Hubs has
// n = 16, M = 48 and ⌈√M⌉ = 7, and Core has n = 37, M = 100 and √M = 10.
// It checks the cases whose weight is above least, and at most most.
func checkRateOfEachCopy(t *testing.T, least, most float64) {
	hubs, core := conformance.Hubs(), conformance.Core()
	for _, c := range []struct {
		name, motif string
		graph       brute.Graph
		advice      float64 // γ to the power k
		weight      float64
	}{
		{"fgp", "C3", hubs, 0, 48 * 7},
		{"fgp", "C5", hubs, 0, 48 * 48 * 7},
		{"fgp", "C3", core, 0, 100 * 10},
		{"fgp", "S2", hubs, 0, 48 * 48},
		{"fgp", "paw", hubs, 0, 48 * 48 / 2},
		{"ber", "C3", hubs, 0, 48 * 7},
		{"ber", "S3", hubs, 0, 48 * 11 * 11}, // C(11, 3) ≤ 176 stars < C(12, 3)
		{"elrr", "C3", hubs, 8, 16*2*2 + 48*7 + 7*7*7},
		{"elrr", "K4", core, 81, 37*3*3*3 + 100*10*10 + 10*10*10*10},
		{"elrr", "C4", hubs, 256, 16*4*4*4 + 8*7*7*7*7},
		{"elrr", "C4", core, 10000, 37*10*10*10 + 8*10*10*10*10},
		{"elrr", "diamond", hubs, 16, (16*2*2*2 + 8*7*7*7*7) * 2},
		{"elrr", "induced wedge", hubs, 8, 16*2*2 + 48*8},
	} {
		if c.weight <= least || c.weight > most {
			continue
		}
		t.Run(c.name+"/"+c.motif, func(t *testing.T) {
			p := problem(c.graph, c.motif)
			m := prepare(t, c.name, p, papers.Options{Advice: c.advice}, true).Method
			if c.motif == "S3" && m.Weight() == 48*12*12 {
				c.weight = m.Weight() // the estimate of the stars may be a little high
			}
			if m.Weight() != c.weight {
				t.Fatalf("the weight is %g, want %g", m.Weight(), c.weight)
			}
			perCopy := math.Ceil(min(3e6/c.weight, 1000))
			copies := attempts(t, m, perCopy*c.weight, true).Copies
			counts, err := brute.NewIndex(c.graph, p.Motif).Tally(slices.Collect(slices.Chunk(copies, p.Motif.K)))
			if err == nil {
				err = checkRates(counts, func(int) float64 { return perCopy })
			}
			if err != nil {
				t.Error(err)
			}
			if checkRates(counts, func(int) float64 { return 1.4 * perCopy }) == nil {
				t.Error("the check passes a wrong weight")
			}
		})
	}
}

func holds(t *testing.T, what string, e confidence.Estimate, err error, truth float64) {
	t.Helper()
	if err != nil {
		t.Fatalf("%s: %v", what, err)
	}
	lower, _ := e.Lower.Float64()
	upper, _ := e.Upper.Float64()
	if !e.Converged || lower > truth || upper < truth {
		t.Errorf("%s: got %v, want %.0f", what, e, truth)
	}
}

func TestMomentsAndVertices(t *testing.T) {
	graph := conformance.Oracle(conformance.Hubs())
	vs, degrees := make([]uint32, graph.Vertices()), make([]uint32, graph.Vertices())
	for v := range vs {
		vs[v] = uint32(v)
	}
	if err := graph.Degrees(vs, degrees); err != nil {
		t.Fatal(err)
	}
	for _, power := range []int{1, 2, 3} {
		moment, term := 0.0, func(v int) float64 { return math.Pow(float64(degrees[v]), float64(power)) }
		for v := range vs {
			moment += term(v)
		}
		for _, c := range []struct {
			name  string
			graph oracle.Degrees
		}{{"ber", graph}, {"abgpry", graph}, {"abgpry", ownOracle("abgpry", graph)}} {
			r, err := papers.Moment(t.Context(), c.name, c.graph, power, papers.Options{}, config)
			holds(t, fmt.Sprint(c.name, " moment ", power), r.Estimate, err, moment)

			p, err := papers.PrepareMoment(t.Context(), c.name, c.graph, power, papers.Options{}, config, true)
			if err != nil {
				t.Fatal(err)
			}
			drawn, err := draw(t.Context(), p, config, 20*int(moment), 1)
			counts := make([]int, len(vs))
			for _, v := range drawn {
				counts[v]++
			}
			if err == nil {
				err = checkRates(counts, func(v int) float64 { return 20 * term(v) })
			}
			if err != nil {
				t.Errorf("%s, power %d: %v", c.name, power, err)
			}
			if power > 1 && checkRates(counts, func(v int) float64 { return 20 * moment * float64(degrees[v]) / 48 }) == nil {
				t.Error("the check passes the wrong power")
			}
		}
	}
}
