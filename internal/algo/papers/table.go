package papers

import (
	"context"
	"math"
	"strings"

	"github.com/gmotif/gmotif/internal/algo/papers/abgpry"
	"github.com/gmotif/gmotif/internal/algo/papers/elrr"
	"github.com/gmotif/gmotif/internal/algo/papers/lane"
	"github.com/gmotif/gmotif/internal/motif"
)

// A paper is one row of the table: what an algorithm takes, and how to run it.
type paper struct {
	name string
	// Besides counting plain motifs, it draws copies, or counts the rows of joins.
	samples, joins bool
	// The fields of Options that it takes.
	advice, unknownEdges, structureSize bool
	// takes, if set, reports whether it takes a motif, and motifs says which it does.
	takes  func(*motif.Motif) bool
	motifs string

	// planMotif returns an ErrUnsupported if the oracle lacks a query that it needs.
	planMotif func(request) (planner, error)
	// planMoment is nil unless it estimates the moments of the degrees.
	planMoment func(r abgpry.Relation, power int) (planner, error)
	// bound returns its cost in queries, in symbols and as a number.
	bound func(s *Statistics, m *motif.Motif, count float64) (string, float64)
}

// A planner runs an algorithm's preparatory steps.
type planner func(context.Context, *lane.Preparation) (lane.Plan, error)

var table = []paper{
	{
		name: "abgpry", joins: true, advice: true, unknownEdges: true,
		takes: func(m *motif.Motif) bool { return starShapeOf(m) != nil },
		motifs: "what degrees tell: stars whose edges are all alike, directed two-paths and joins on one column, " +
			"not induced and without vertex labels",
		planMotif: planABGPRY, planMoment: planABGPRYMoment, bound: (*Statistics).starBound,
	},
	{
		name: "akk", joins: true, advice: true,
		planMotif: planAKK, bound: (*Statistics).edgeCoverBound,
	},
	{
		name: "ber", samples: true,
		planMotif: planBER, planMoment: planBERMoment, bound: (*Statistics).decompCost,
	},
	{
		name: "elrr", samples: true, advice: true, unknownEdges: true, structureSize: true,
		takes: elrr.Takes, motifs: "stars and motifs with a Hamiltonian cycle",
		planMotif: planELRR, bound: (*Statistics).standardModelBound,
	},
	{
		name: "fgp", samples: true,
		planMotif: planFGP, bound: (*Statistics).edgeCoverBound,
	},
}

// Names returns the names of the algorithms.
func Names() []string { return namesWhere(func(paper) bool { return true }) }

func namesWhere(test func(paper) bool) (names []string) {
	for _, p := range table {
		if test(p) {
			names = append(names, p.name)
		}
	}
	return names
}

// inWords joins the names of the papers that pass a test as "a, b and c".
func inWords(test func(paper) bool) string {
	names := namesWhere(test)
	last := len(names) - 1
	if last < 1 {
		return strings.Join(names, "")
	}
	return strings.Join(names[:last], ", ") + " and " + names[last]
}

// find returns the row of an algorithm.
func find(name string) (paper, error) {
	for _, p := range table {
		if p.name == name {
			return p, nil
		}
	}
	return paper{}, unsupported("no paper's algorithm is called %q; they are %s", name, strings.Join(Names(), ", "))
}

// Check returns an ErrUnsupported unless the algorithm counts the motif, or samples it.
func Check(name string, m *motif.Motif, sampling bool) error {
	_, err := findFor(name, m, sampling)
	return err
}

// findFor returns the row of an algorithm, if it counts the motif, or samples it.
func findFor(name string, m *motif.Motif, sampling bool) (paper, error) {
	p, err := find(name)
	if err != nil {
		return p, err
	}
	if what := m.Restriction(); what != "" {
		return p, unsupported("%s cannot match a motif with %s; use --algorithm auto or exact", name, what)
	}
	reason := p.refusal(m, sampling)
	if reason == "" {
		return p, nil
	}
	others := namesWhere(func(other paper) bool { return other.refusal(m, sampling) == "" })
	return p, unsupported("%s %s; use --algorithm %s or exact", name, reason, strings.Join(append(others, "weighted"), ", "))
}

// refusal says why the algorithm cannot do a task, or returns "" if it can.
func (p paper) refusal(m *motif.Motif, sampling bool) string {
	switch {
	case sampling && !p.samples:
		return "counts but does not sample"
	case m.Join && !p.joins:
		return "does not take joins"
	case p.takes != nil && !p.takes(m):
		return "takes only " + p.motifs
	}
	return ""
}

// checkOptions returns an ErrUnsupported for an option that the algorithm does not take.
func (p paper) checkOptions(o Options) error {
	switch {
	case o.Advice < 0 || math.IsNaN(o.Advice) || math.IsInf(o.Advice, 0):
		return unsupported("--advice is a lower bound on the count, and cannot be %g", o.Advice)
	case o.Advice > 0 && !p.advice:
		return unsupported("%s takes no --advice; %s do", p.name, inWords(func(q paper) bool { return q.advice }))
	case o.UnknownEdges && !p.unknownEdges:
		return unsupported("%s needs the number of edges; %s take --unknown-edges", p.name, inWords(func(q paper) bool { return q.unknownEdges }))
	case o.StructureSize > 0 && !p.structureSize:
		return unsupported("%s takes no --structure-size; %s does", p.name, inWords(func(q paper) bool { return q.structureSize }))
	}
	return nil
}
