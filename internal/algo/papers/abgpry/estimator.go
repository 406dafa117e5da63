// Package abgpry is the estimator of Aliakbarpour, Biswas, Gouleakis, Peebles,
// Rubinfeld and Yodpinyanee, "Sublinear-Time Algorithms for Counting Star Subgraphs
// with Applications to Join Selectivity Estimation" (2018). It asks only for degrees
// and random edges, so it estimates sums over the vertices of a function of their
// degrees. M is the number of ordered edges.
package abgpry

import (
	"github.com/gmotif/gmotif/internal/algo/oracle"
	"github.com/gmotif/gmotif/internal/algo/papers/lane"
)

// A Relation is a graph, or its edges of one label or direction.
type Relation struct {
	oracle.EdgeSampler
	// Ordered is M, if Known.
	Ordered uint64
	Known   bool
}

// A Sum is the sum over the vertices of a term that depends on their degrees.
type Sum struct {
	// drawn is the relation whose random edges pick the vertex. The term is 0 at a
	// vertex that has no degree in it.
	drawn  Relation
	others []Relation
	// term takes the degrees in drawn and then in others.
	term func(degrees []uint32) float64
	// termOfDegree is set for a sum over one relation, and is its term. It grows with
	// the degree, and so does its ratio to the degree.
	termOfDegree func(degree uint64) float64
	// boundingOthers is for a sum over several. The product of the degrees in the first
	// so many of others bounds the ratio of the term to the degree in drawn.
	boundingOthers int
}

// Stars is the number of stars with p leaves. With one leaf, each ordered edge is
// 1/symmetries of a copy.
func Stars(r Relation, p int, symmetries float64) Sum {
	return ofDegree(r, func(d uint64) float64 { return lane.Falling(d, p) / symmetries })
}

// Moment is the sum of the degrees to the power p: the size of a p-way self-join.
func Moment(r Relation, p int) Sum {
	return ofDegree(r, func(d uint64) float64 {
		product := 1.0
		for range p {
			product *= float64(d)
		}
		return product
	})
}

func ofDegree(r Relation, term func(uint64) float64) Sum {
	return Sum{drawn: r, termOfDegree: term, term: func(d []uint32) float64 { return term(uint64(d[0])) }}
}

// unbiasedEstimate is Algorithm 1 (Lemma 3.1). It draws v with chance d(v)/M, and returns
// term(v)/d(v), whose mean is the sum divided by M. The weight is a bound on that ratio.
func (s Sum) unbiasedEstimate(bound float64) *lane.Method {
	return &lane.Method{W: bound, Vertices: s.drawn.Vertices(), Attempt: func(b *lane.Batch, live []*lane.Lane) []*lane.Lane {
		live = weightedVertex(b, s.drawn, live)
		for i, r := range s.others {
			for _, l := range live {
				l.V[i+1] = l.V[0]
			}
			live = b.Degree(r.EdgeSampler, live, i+1)
		}
		for _, l := range live {
			// A bound is wrong only in the runs that Delta allows for.
			l.Value = min(s.term(l.D[:len(s.others)+1])/float64(l.D[0])/bound, 1)
		}
		return live
	}}
}

// weightedVertex puts v in slot 0 with chance d(v)/M.
func weightedVertex(b *lane.Batch, r Relation, live []*lane.Lane) []*lane.Lane {
	return b.Degree(r.EdgeSampler, b.Edge(r.EdgeSampler, live, 0, lane.Spare), 0)
}
