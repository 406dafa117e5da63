package papers

import (
	"context"
	"slices"
	"strings"

	"github.com/gmotif/gmotif/internal/algo/oracle"
	"github.com/gmotif/gmotif/internal/algo/papers/abgpry"
	"github.com/gmotif/gmotif/internal/algo/papers/akk"
	"github.com/gmotif/gmotif/internal/algo/papers/ber"
	"github.com/gmotif/gmotif/internal/algo/papers/elrr"
	"github.com/gmotif/gmotif/internal/algo/papers/fgp"
	"github.com/gmotif/gmotif/internal/algo/papers/lane"
	"github.com/gmotif/gmotif/internal/motif"
)

// Check returns an ErrUnsupported unless the algorithm counts the motif, or samples it.
func Check(name string, m *motif.Motif, sampling bool) error {
	if !slices.Contains(Names(), name) {
		return unsupported("no paper's algorithm is called %q; they are %s", name, strings.Join(Names(), ", "))
	}
	reason := refusal(name, m, sampling)
	if reason == "" {
		return nil
	}
	others := slices.DeleteFunc(Names(), func(other string) bool { return refusal(other, m, sampling) != "" })
	return unsupported("%s %s; use --algorithm %s or exact", name, reason, strings.Join(append(others, "weighted"), ", "))
}

func refusal(name string, m *motif.Motif, sampling bool) string {
	counter := name == "abgpry" || name == "akk"
	switch {
	case counter && sampling:
		return "counts but does not sample"
	case !counter && m.Join:
		return "does not take joins"
	case name == "elrr" && !elrr.Takes(m):
		return "takes only stars and motifs with a Hamiltonian cycle"
	case name == "abgpry" && starShapeOf(m) == nil:
		return "takes only what degrees tell: stars whose edges are all alike, directed two-paths and joins on one column, not induced and without vertex labels"
	}
	return ""
}

func motifJob(name string, p Problem, o Options, sampling bool) (job, error) {
	t, graph, err := p.open()
	if err == nil {
		err = Check(name, t.Motif, sampling)
	}
	if err == nil {
		err = o.check(name)
	}
	if err != nil {
		return job{}, err
	}
	j := job{advice: o.Advice, most: t.Copies(lane.Power(graph.Vertices(), t.K))}
	if name == "abgpry" {
		sum, err := starShapeOf(t.Motif).sum(p, o)
		j.plan = func(ctx context.Context, prep *lane.Preparation) (lane.Plan, error) {
			return abgpry.Plan(ctx, prep, sum)
		}
		return j, err
	}
	standard, isStandard := graph.(oracle.Standard)
	augmented, isAugmented := graph.(oracle.Augmented)
	switch {
	case !isStandard:
		return j, unsupported("%s needs an oracle with Neighbors and Adjacent; abgpry does not", name)
	case name != "elrr" && !isAugmented:
		return j, unsupported("%s needs an oracle with Edges and RandomEdges; elrr does not", name)
	}
	j.plan = func(ctx context.Context, prep *lane.Preparation) (lane.Plan, error) {
		switch name {
		case "akk":
			return akk.Plan(ctx, prep, augmented, t)
		case "ber":
			return ber.Plan(ctx, prep, augmented, t)
		case "elrr":
			return elrr.Plan(ctx, prep, standard, t, o.StructureSize)
		}
		return lane.Fixed(fgp.SampleSubgraph(augmented, t)), nil
	}
	return j, nil
}

func (p Problem) open() (lane.Target, oracle.Degrees, error) {
	if p.Pattern != nil {
		t := lane.Target{Motif: p.Pattern.Motif, Judge: oracle.JudgeOf(p.Pattern)}
		if t.Join {
			return t, oracle.Reflexive(p.Pattern.Graph), nil
		}
		return t, oracle.OfFile(p.Pattern.Graph), nil
	}
	if m := p.Motif; m.Join || m.HasDirection() || m.HasEdgeLabels() || m.HasVertexLabels() {
		return lane.Target{}, nil, unsupported("an oracle tells nothing of direction, labels or loops; use a graph file for this motif")
	}
	return lane.Target{Motif: p.Motif}, p.Oracle, checkSize(p.Oracle)
}

func checkSize(o oracle.Degrees) error {
	if n := o.Vertices(); n > oracle.None {
		return unsupported("the oracle has %d vertices, and at most %d can be numbered", n, uint64(oracle.None))
	}
	return nil
}
