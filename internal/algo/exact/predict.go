package exact

import (
	"math"
	"math/bits"
	"sort"

	"github.com/gmotif/gmotif/internal/kernel/rng"
)

// The work of a search is predicted from random descents [3]. A descent places one
// random candidate at each level. The work at a level, divided by the chance of getting
// there, is an unbiased estimate of the work at that level in the whole search.
//
// Conversions such as float64(a*b) keep a product from being fused with a sum, so that
// a prediction is the same on every processor.

// descentWork is what a descent costs beyond the search's own steps.
const descentWork = 150

// predict sets the search's predicted work and placements. It stops after so much work,
// or after opening so many lists. Its seed is fixed.
func (s *search) predict(m *meter, work, lists uint64) {
	if s.shortcut != nil {
		s.predictFromDegrees()
		if s.degreesAreEnough() {
			return
		}
	}
	if len(s.roots) == 0 {
		return
	}
	d := s.newDescender(m, 0)
	var sum descent
	endWork, endLists := m.Work+work, m.Queries.Degree+lists
	for m.Work < endWork && m.Queries.Degree < endLists {
		next := d.next()
		sum.work, sum.placements = sum.work+next.work, sum.placements+next.placements
	}
	s.work, s.placements = sum.work/float64(d.count), sum.placements/float64(d.count)
	if s.shortcut != nil {
		s.work += s.cache.work(s.Graph.Vertices)
	}
}

// A descent is one estimate of the work of a whole search, and of the placements of its prefix.
type descent struct {
	root             uint32 // its number among the members of the search's home
	work, placements float64
}

// A descender makes the random descents of one thread.
type descender struct {
	search *search
	meter  *meter
	random rng.Stream
	count  uint64    // of descents so far
	ends   []float64 // the running total of the weights of the groups of roots
	// fromRoot estimates the work and the placements at one root.
	fromRoot func(root uint32, random *rng.Stream) (work, placements float64)
}

func (s *search) newDescender(m *meter, stream uint64) *descender {
	d := &descender{search: s, meter: m, random: rng.NewKey(0).Stream(stream), ends: make([]float64, len(s.roots))}
	var total float64
	for i, g := range s.roots {
		total += float64(d.weight(g) * float64(g.count))
		d.ends[i] = total
	}
	if s.shortcut != nil {
		d.fromRoot = s.shortcut(s.newListReader(m)).estimateAt
	} else {
		d.fromRoot = s.newWalker(m).estimateAt
	}
	return d
}

// weight is in proportion to the chance of drawing one root of a group. Hubs hold most
// of the work, so they are drawn most. Where only higher neighbours are candidates, a
// hub has few, and needs less of that.
func (d *descender) weight(g rootGroup) float64 {
	length := float64(g.length + 1)
	if d.search.cache.higherOnly {
		return length
	}
	return length * math.Sqrt(length)
}

func (d *descender) next() descent {
	// Multiples of the golden ratio, modulo 1, spread more evenly than random numbers.
	const goldenRatio = 0x9e3779b97f4a7c15 // in 64 bits after the point
	d.count++
	s, total := d.search, d.ends[len(d.ends)-1]
	g := s.roots[sort.SearchFloat64s(d.ends, float64(d.count*goldenRatio>>11)*0x1p-53*total)]
	root := g.first + uint32(d.random.Below(uint64(g.count)))
	work, placements := d.fromRoot(memberOf(s.home, root), &d.random)
	d.meter.spend(descentWork)
	scale := total / d.weight(g)
	return descent{root, float64(work * scale), float64(placements * scale)}
}

// estimateAt estimates the work at a root, and the placements of the prefix there.
func (w *walker) estimateAt(root uint32, random *rng.Stream) (work, placements float64) {
	if w.weights == nil {
		w.weights = new([maxK]float64)
	}
	*w.weights, w.workAt = [maxK]float64{}, [maxK]uint64{}
	for d := range w.firstOpen {
		w.weights[d] = 1
	}
	if w.descendAtRandom(root, random) {
		placements = w.weights[w.prefix-1]
	}
	for d, spent := range w.workAt {
		work += float64(float64(spent) * w.weights[d])
	}
	return work, placements
}

// descendAtRandom fills in workAt and weights, and reports whether it placed the whole prefix.
func (w *walker) descendAtRandom(root uint32, random *rng.Stream) bool {
	if !w.placeRoot(root) {
		return false
	}
	if w.wedges {
		middles, onward := w.middles()
		if len(middles) > 0 {
			lo, hi := w.interval(w.levels[1].bounds)
			before := w.Work
			w.openMiddle(onward, w.pick(1, middles, random), lo, hi)
			w.Work = before + w.openWork(onward) // the wedges were not followed
		}
		return false
	}
	for d := w.firstOpen; d < w.prefix; d++ {
		candidates := w.candidates(d)
		if len(candidates) == 0 || !w.place(d, w.pick(d, candidates, random)) {
			return false
		}
	}
	w.countTail()
	return true
}

// pick draws a candidate for level d, and sets the level's weight. Half the time the
// draw is uniform. Otherwise it is from one of the bands of the top 1, next 2, next 4, …
// candidates, with equal chances, since the highest candidates have the longest lists.
func (w *walker) pick(d int, candidates []uint32, random *rng.Stream) uint32 {
	n := uint64(len(candidates))
	bands := uint64(bits.Len64(n))
	width := func(firstRank uint64) uint64 { return min(firstRank, n+1-firstRank) }
	rank := 1 + random.Below(n) // from the top
	if band := random.Below(2 * bands); band < bands {
		rank = 1<<band + random.Below(width(1<<band))
	}
	chance := 0.5/float64(n) + 0.5/float64(bands*width(1<<(bits.Len64(rank)-1)))
	w.weights[d] = w.weights[d-1] / chance
	return candidates[n-rank]
}
