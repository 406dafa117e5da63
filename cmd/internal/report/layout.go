package report

import (
	"math"
	"math/bits"
	"math/cmplx"
	"math/rand/v2"
	"slices"
)

// A layout places the vertices around the origin, with edges of about length 1.
type layout []point

// A layoutCache lets the motifs of a census share the layouts of their few
// underlying graphs.
type layoutCache map[[maxVertices]uint16]layout

func (c layoutCache) of(m *Motif) layout {
	var key [maxVertices]uint16
	for v := range m.K {
		key[v] = m.neighbours(v)
	}
	if !m.Connected() {
		return polygon(m.K) // springs would let the pieces drift apart
	}
	if c[key] == nil {
		c[key] = newSprings(m).arrange()
	}
	return c[key]
}

// polygon returns the corners of a regular polygon that stands on a side of length 1.
func polygon(k int) layout {
	l, angle := make(layout, k), 2*math.Pi/float64(k)
	for v := range l {
		l[v] = cmplx.Rect(0.5/math.Sin(angle/2), (math.Pi+angle)/2-angle*float64(v))
	}
	return l
}

// springs hold the distance at which each pair of vertices would like to be.
type springs struct {
	k      int
	edges  [][2]int
	length [maxVertices][maxVertices]float64
}

func newSprings(m *Motif) *springs {
	s, distance := &springs{k: m.K}, func(hops int) float64 { return float64(hops) }
	if isPath(m) {
		// A zigzag fits a small picture better than a straight line.
		distance = func(hops int) float64 { return math.Hypot(.6*float64(hops), .8*float64(hops%2)) }
	}
	for u := range m.K {
		reached := uint16(1) << u
		for hops := 1; hops < m.K; hops++ {
			before := reached
			for v := range m.K {
				if before>>v&1 != 0 || m.neighbours(v)&before == 0 {
					continue
				}
				s.length[u][v] = distance(hops)
				reached |= 1 << v
				if hops == 1 && u < v {
					s.edges = append(s.edges, [2]int{u, v})
				}
			}
		}
	}
	return s
}

func isPath(m *Motif) bool {
	var ofDegree [maxVertices]int
	for v := range m.K {
		ofDegree[bits.OnesCount16(m.neighbours(v))]++
	}
	return ofDegree[1] == 2 && ofDegree[2] == m.K-2
}

// margin is the least gain in clutter that counts. It keeps rounding, which
// differs between machines, from choosing among layouts that are equally good.
const margin = 1e-3

// arrange returns the clearest of several layouts: a circle, which suits dense
// motifs, and where the springs come to rest from random starts.
func (s *springs) arrange() layout {
	if s.k == 1 {
		return layout{0}
	}
	random := rand.New(rand.NewPCG(1, 1))
	best := s.circle()
	clique := len(s.edges) == s.k*(s.k-1)/2
	for try := 0; try < 8*s.k && !clique; try++ {
		if l := s.relax(random); s.clutter(l) < s.clutter(best)-margin {
			best = l
		}
	}
	return s.upright(s.normalise(best))
}

// circle puts the vertices on a circle, and swaps pairs for as long as it helps.
func (s *springs) circle() layout {
	l := make(layout, s.k)
	for v := range l {
		l[v] = cmplx.Rect(1, 2*math.Pi*float64(v)/float64(s.k))
	}
	for least, improved := s.clutter(l), true; improved; {
		improved = false
		for u := range l {
			for v := range u {
				swapped := slices.Clone(l)
				swapped[u], swapped[v] = l[v], l[u]
				if clutter := s.clutter(swapped); clutter < least-margin {
					l, least, improved = swapped, clutter, true
				}
			}
		}
	}
	return l
}

// relax minimises stress by majorisation (Gansner, Koren and North).
func (s *springs) relax(random *rand.Rand) layout {
	l := make(layout, s.k)
	for v := range l {
		l[v] = complex(random.NormFloat64(), random.NormFloat64())
	}
	for range 300 {
		for u := range l {
			sum, total := point(0), 0.0
			for v := range l {
				if length := s.length[u][v]; u != v {
					sum += scaled(l[v]+scaled(unit(l[u]-l[v]), length), 1/(length*length))
					total += 1 / (length * length)
				}
			}
			l[u] = scaled(sum, 1/total)
		}
	}
	return l
}

// normalise centres l and gives its edges a mean length of 1.
func (s *springs) normalise(l layout) layout {
	centre, total := point(0), 0.0
	for _, p := range l {
		centre += scaled(p, 1/float64(s.k))
	}
	for _, e := range s.edges {
		total += cmplx.Abs(l[e[0]] - l[e[1]])
	}
	return l.moved(func(p point) point { return scaled(p-centre, float64(len(s.edges))/total) })
}

func (l layout) moved(move func(point) point) layout {
	m := make(layout, len(l))
	for v, p := range l {
		m[v] = move(p)
	}
	return m
}

// clutter adds up stress, crossings and, worst, edges that graze a vertex and
// so seem to end there.
func (s *springs) clutter(l layout) (sum float64) {
	l = s.normalise(l)
	for u := range l {
		for v := range u {
			sum += math.Pow(cmplx.Abs(l[u]-l[v])/s.length[u][v]-1, 2)
		}
	}
	for i, e := range s.edges {
		for _, f := range s.edges[:i] {
			if crosses(l[e[0]], l[e[1]], l[f[0]], l[f[1]]) {
				sum += .25
			}
		}
	}
	return sum + 100*max(0, .13-s.clearance(l))
}

// clearance returns the least distance from a vertex to an edge not its own.
func (s *springs) clearance(l layout) float64 {
	least := 1.0
	for _, e := range s.edges {
		for v, p := range l {
			if v != e[0] && v != e[1] {
				least = min(least, gap(p, l[e[0]], l[e[1]]))
			}
		}
	}
	return least
}

// upright turns and flips l so that some pair of vertices is level or plumb. It
// prefers mirror symmetry, then level edges, a low picture, and early vertices
// at the top left.
func (s *springs) upright(l layout) layout {
	best, least := l, math.Inf(1)
	for _, l := range []layout{l, l.moved(cmplx.Conj)} {
		for u := range l {
			for v := range u {
				for _, quarter := range []point{1, 1i, -1, -1i} {
					turned := l.moved(func(p point) point { return p * quarter / unit(l[u]-l[v]) })
					if tilt := s.tilt(turned); tilt < least-1e-4 {
						best, least = turned, tilt
					}
				}
			}
		}
	}
	return best
}

func (s *springs) tilt(l layout) float64 {
	// A picture that would be tall may lie on its side.
	sum := min(l.asymmetry(), .6+l.moved(func(p point) point { return p * 1i }).asymmetry())
	var frame box
	for v, p := range l {
		sum += .01 * (real(p) + 2*imag(p)) / float64(1+v)
		frame.add(p, 0)
	}
	for _, e := range s.edges {
		if math.Abs(imag(l[e[0]]-l[e[1]])) < .01 {
			sum -= .1
		}
	}
	return sum + .6*imag(frame.size())
}

// asymmetry measures how far l is from its image in an upright mirror.
func (l layout) asymmetry() (sum float64) {
	for _, p := range l {
		nearest := math.Inf(1)
		for _, q := range l {
			nearest = min(nearest, cmplx.Abs(q+cmplx.Conj(p)))
		}
		sum += nearest
	}
	return sum
}
