package papers

import (
	"github.com/gmotif/gmotif/internal/algo/oracle"
	"github.com/gmotif/gmotif/internal/algo/papers/lane"
)

// motifJob returns the job of counting or sampling a motif, if the algorithm takes it.
func motifJob(name string, problem Problem, o Options, sampling bool) (job, error) {
	target, graph, err := problem.open()
	if err != nil {
		return job{}, err
	}
	p, err := findFor(name, target.Motif, sampling)
	if err != nil {
		return job{}, err
	}
	if err := p.checkOptions(o); err != nil {
		return job{}, err
	}
	plan, err := p.planMotif(request{name, problem, o, target, graph})
	return job{name, plan, o.Advice, target.Copies(lane.Power(graph.Vertices(), target.K))}, err
}

// open returns the motif to find, and the oracle to find it in.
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
