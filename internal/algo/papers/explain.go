package papers

import (
	"fmt"
	"math"

	"github.com/gmotif/gmotif/internal/algo/papers/lane"
	"github.com/gmotif/gmotif/internal/graphfile/csr"
	"github.com/gmotif/gmotif/internal/motif"
)

// Statistics are what the papers' bounds depend on, besides the count.
type Statistics struct {
	Vertices, Edges float64
	// Stars[p] is the number of stars with p leaves. Each edge is two with one leaf.
	Stars [motif.MaxVertices]float64
	// Cycles[k] is the number of cycles of odd length k, or 0 if that is unknown.
	Cycles [motif.MaxVertices]float64
}

// StatisticsOf reads a file's table of degrees.
func StatisticsOf(g *csr.Graph) *Statistics {
	s := &Statistics{Vertices: float64(g.Vertices), Edges: float64(g.Pairs)}
	for _, c := range g.Degrees() {
		for p := range s.Stars {
			s.Stars[p] += float64(c.End-c.First) * lane.Falling(uint64(c.Degree()), p) / lane.Factorial(p)
		}
	}
	return s
}

// An Explanation is a paper's bound on the expected queries for one copy, or for a
// count to within a constant factor. An error ε takes about 1/ε² times as many.
// Factors that depend only on the motif, and logarithms, are left out.
type Explanation struct {
	Bound string // in symbols, on one line
	// Queries is its value, or 0 without statistics. If the count is not known, it
	// is the value for a single copy, which is the worst case.
	Queries float64
	// CountKnown says that the count was given, or follows from the statistics.
	CountKnown bool
}

// Explain returns an algorithm's bound. The statistics may be nil, and the count 0
// if it is unknown.
func Explain(name string, m *motif.Motif, s *Statistics, count float64) (Explanation, error) {
	p, err := findFor(name, m, false)
	if err != nil {
		return Explanation{}, err
	}
	known := s
	if s == nil {
		known = &Statistics{}
	}
	if _, leaves, ok := m.Star(); ok && count == 0 {
		count = known.Stars[len(leaves)] * lane.Factorial(len(leaves)) / float64(m.AutomorphismCount())
	}
	e := Explanation{CountKnown: count > 0}
	e.Bound, e.Queries = p.bound(known, m, max(count, 1))
	if s == nil {
		e.Queries = 0
	}
	return e, nil
}

// edgeCoverBound is the bound of akk and fgp, by the fractional edge cover number ρ.
func (s *Statistics) edgeCoverBound(m *motif.Motif, count float64) (string, float64) {
	rho := motif.Decompose(m).Rho
	return fmt.Sprintf("(2m)^%g / count", rho), math.Pow(2*s.Edges, rho) / count
}

// starBound is the bound of abgpry.
func (s *Statistics) starBound(m *motif.Motif, count float64) (string, float64) {
	if !starShapeOf(m).alike {
		return "√n if each vertex's degrees are within a constant ratio, and otherwise up to n", math.Sqrt(s.Vertices)
	}
	return s.leavesBound(m.K-1, count)
}

// leavesBound is the cost of finding a star with so many leaves by random edges.
func (s *Statistics) leavesBound(leaves int, count float64) (string, float64) {
	return fmt.Sprintf("2m / count^(1/%d)", leaves), 2 * s.Edges / math.Pow(count, 1/float64(leaves))
}

// standardModelBound is the bound of elrr: what random edges would cost, and the
// price of doing without them.
func (s *Statistics) standardModelBound(m *motif.Motif, count float64) (string, float64) {
	text, queries := s.edgeCoverBound(m, count)
	if _, _, star := m.Star(); star {
		text, queries = s.leavesBound(m.K-1, count)
	}
	return fmt.Sprintf("n / count^(1/%d) + %s", m.K, text), s.Vertices/math.Pow(count, 1/float64(m.K)) + queries
}

// decompCost is the bound of ber: the cost of the dearest piece, times the tuples of
// pieces for a copy. That is the most, over the pieces, of a piece's weight times the
// others' counts. An unknown number of cycles is taken at its largest, (2m)^(k/2) / 2k.
func (s *Statistics) decompCost(m *motif.Motif, count float64) (string, float64) {
	d := motif.Decompose(m)
	ordered, tuples, dearest, relation := 2*s.Edges, 1.0, 0.0, "="
	for _, c := range d.Cycles {
		weight, cycles := math.Pow(ordered, float64(len(c))/2), s.Cycles[len(c)]
		if cycles == 0 {
			cycles = weight / float64(2*len(c))
			if len(d.Cycles)+len(d.Stars) > 1 {
				relation = "≤"
			}
		}
		tuples, dearest = tuples*cycles, max(dearest, weight/cycles)
	}
	for _, star := range d.Stars {
		p := float64(len(star.Leaves))
		stars := s.Stars[len(star.Leaves)]
		tuples, dearest = tuples*stars, max(dearest, ordered*min(math.Pow(s.Vertices, p-1)/stars, math.Pow(stars, -1/p)))
	}
	text := fmt.Sprintf("DECOMP-COST %s (cost of the dearest piece) × (product of the pieces' counts) / count", relation)
	if tuples == 0 {
		return text, 0
	}
	return text, dearest * tuples / count
}
