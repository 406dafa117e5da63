package lane

import (
	"math/bits"

	"github.com/gmotif/gmotif/internal/algo/oracle"
	"github.com/gmotif/gmotif/internal/motif"
)

// A Target is the motif to find. Its Judge is nil if it has no arrows or labels.
type Target struct {
	*motif.Motif
	Judge oracle.Judge
}

// Slots returns the motif's vertices in order.
func (t Target) Slots() []int {
	slots := make([]int, t.K)
	for i := range slots {
		slots[i] = i
	}
	return slots
}

// Copies returns the number of copies that so many placements make.
func (t Target) Copies(placements float64) float64 {
	return placements / float64(t.AutomorphismCount())
}

// A laying puts motif vertex i on the vertex in slot laying[i].
type laying [motif.MaxVertices]int

// A Matcher tests whether drawn pieces extend to the motif.
//
// One tuple of pieces can extend to several copies, and a copy arises from several
// tuples, so the samplers draw placements: each piece is laid on its copy by a
// uniform symmetry. Every placement is then equally likely, and so is every copy.
type Matcher struct {
	target  Target
	slots   []int
	layings []laying
	tests   []pairTest
}

// A pairTest holds, as bits, the layings that need an edge and that forbid one.
type pairTest struct {
	i, j         int
	need, forbid uint64
}

// NewMatcher returns the test of the pieces as they lie. Their own edges are not
// asked for again.
func NewMatcher(t Target, d motif.Decomposition) *Matcher {
	return newMatcher(t, d, []laying{identity()})
}

// maxLayings is the number of bits in Lane.fits.
const maxLayings = 64

// NewAverager returns a Matcher for counting. It tries the symmetries of the cycles
// and single edges, up to maxLayings, and scales Value by the share that fit.
func NewAverager(t Target, d motif.Decomposition) *Matcher {
	layings := []laying{identity()}
	turn := func(cycle []int, symmetries int) {
		if len(layings)*symmetries > maxLayings {
			return
		}
		for _, l := range layings {
			for g := 1; g < symmetries; g++ {
				for i, v := range cycle {
					l[v] = Turned(cycle, g, i)
				}
				layings = append(layings, l)
			}
		}
	}
	for _, c := range d.Cycles {
		turn(c, 2*len(c))
	}
	for _, s := range d.Stars {
		if len(s.Leaves) == 1 {
			turn([]int{s.Centre, s.Leaves[0]}, 2)
		}
	}
	return newMatcher(t, d, layings)
}

func identity() (l laying) {
	for i := range l {
		l[i] = i
	}
	return l
}

func newMatcher(t Target, d motif.Decomposition, layings []laying) *Matcher {
	var tests [motif.MaxVertices][motif.MaxVertices]pairTest
	for n, l := range layings {
		for u := range t.K {
			for v := range t.K {
				if t.Adjacent(u)>>v&1 == 1 {
					tests[l[u]][l[v]].need |= 1 << n
				} else if t.Induced {
					tests[l[u]][l[v]].forbid |= 1 << n
				}
			}
		}
	}
	for _, e := range pieceEdges(d) {
		tests[min(e[0], e[1])][max(e[0], e[1])] = pairTest{}
	}
	m := &Matcher{target: t, slots: t.Slots(), layings: layings}
	// Graphs are sparse, so the edges that are needed fail soonest.
	for _, needed := range []bool{true, false} {
		for j := range t.K {
			for i := range j {
				if p := tests[i][j]; p.need|p.forbid != 0 && (p.need != 0) == needed {
					m.tests = append(m.tests, pairTest{i, j, p.need, p.forbid})
				}
			}
		}
	}
	return m
}

// pieceEdges returns the edges of the cycles and stars.
func pieceEdges(d motif.Decomposition) (edges [][2]int) {
	for _, c := range d.Cycles {
		for i, v := range c {
			edges = append(edges, [2]int{v, c[(i+1)%len(c)]})
		}
	}
	for _, s := range d.Stars {
		for _, leaf := range s.Leaves {
			edges = append(edges, [2]int{s.Centre, leaf})
		}
	}
	return edges
}

// Match returns the lanes in which some laying is a placement.
func (m *Matcher) Match(b *Batch, o oracle.Pairs, live []*Lane) []*Lane {
	if !m.target.Join {
		live = Distinct(live, m.slots)
	}
	for _, l := range live {
		l.fits = 1<<len(m.layings) - 1
	}
	for _, t := range m.tests {
		from := len(b.asking)
		for _, l := range live {
			if l.fits&(t.need|t.forbid) != 0 {
				b.asking = append(b.asking, l)
			}
		}
		for at, joined := range b.pairs(o, b.asking[from:], t.i, t.j) {
			if l := b.asking[from+at]; joined {
				l.fits &^= t.forbid
			} else {
				l.fits &^= t.need
			}
		}
		b.asking = b.asking[:from]
		live = Keep(live, func(l *Lane) bool { return l.fits != 0 })
	}
	if m.target.Judge != nil {
		m.judge(b, live)
	}
	return Keep(live, func(l *Lane) bool {
		l.Value *= float64(bits.OnesCount64(l.fits)) / float64(len(m.layings))
		return l.fits != 0
	})
}

// judge asks for directions and labels, at the price of a pair query an edge.
func (m *Matcher) judge(b *Batch, live []*Lane) {
	b.ws = b.ws[:0]
	for _, l := range live {
		for rest := l.fits; rest != 0; rest &= rest - 1 {
			for _, slot := range m.layings[bits.TrailingZeros64(rest)][:m.target.K] {
				b.ws = append(b.ws, l.V[slot])
			}
		}
	}
	b.answers = resize(b.answers, len(b.ws)/m.target.K)
	if !b.begin(len(b.answers)*len(m.target.Edges), &b.run.Queries.Pair, pairWork) {
		return
	}
	b.err = m.target.Judge.Accepts(b.ws, b.answers)
	answers := b.answers
	for _, l := range live {
		for rest := l.fits; rest != 0; rest, answers = rest&(rest-1), answers[1:] {
			if !answers[0] {
				l.fits &^= rest & -rest
			}
		}
	}
}

// Compose returns the method that tries each piece once, and then the matcher. The
// weights of the pieces are for placements, and that of the result for copies.
func Compose(o oracle.Standard, t Target, pieces []*Method, m *Matcher) *Method {
	placements := 1.0
	for _, p := range pieces {
		placements *= p.W
	}
	return &Method{W: t.Copies(placements), K: t.K, Vertices: o.Vertices(), Attempt: func(b *Batch, live []*Lane) []*Lane {
		for _, p := range pieces {
			live = p.Attempt(b, live)
		}
		return m.Match(b, o, live)
	}}
}
