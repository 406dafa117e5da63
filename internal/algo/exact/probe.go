package exact

import (
	"math"
	"math/bits"
	"sort"

	"github.com/gmotif/gmotif/internal/kernel/rng"
)

// predict estimates the work of the search from random descents (Knuth): the
// work at each level, divided by the chance of getting there. It stops after so
// much work or so many lists. Its seed is fixed.
func (s *search) predict(m *meter, work, lists uint64) {
	if s.shortcut != nil {
		if s.guess(); s.guessIsEnough() {
			return
		}
	}
	// Hubs hold most of the work, so they are drawn most.
	weight := func(g rootGroup) float64 {
		if s.store.upOnly { // but here they have few candidates
			return float64(g.length + 1)
		}
		return float64(g.length+1) * math.Sqrt(float64(g.length+1))
	}
	ends := make([]float64, len(s.roots))
	var total, sum, probes float64
	for i, g := range s.roots {
		total += float64(weight(g) * float64(g.count))
		ends[i] = total
	}
	if total == 0 {
		return
	}
	probe := s.prober(m)
	random := rng.NewKey(0).Stream(0)
	work, lists = work+m.Work, lists+m.Queries.Degree
	for i := uint64(1); m.Work < work && m.Queries.Degree < lists; i++ {
		// Multiples of the golden ratio spread more evenly than random numbers.
		g := s.roots[sort.SearchFloat64s(ends, float64(i*0x9e3779b97f4a7c15>>11)*0x1p-53*total)]
		root := memberOf(s.home, g.first+uint32(random.Below(uint64(g.count))))
		sum += float64(probe(root, &random) * (total / weight(g)))
		probes++
		m.spend(probeWork)
	}
	if s.work = sum / probes; s.shortcut != nil {
		s.work += s.store.work(s.Graph.Vertices)
	}
}

// prober returns a function that estimates the work at a root. Of the shortcuts,
// only that for cliques needs one.
func (s *search) prober(m *meter) func(root uint32, random *rng.Stream) float64 {
	if s.shortcut != nil {
		return (&cliques{neighbourhood: neighbourhood{reader: s.newReader(m)}}).probe
	}
	w := s.newWalker(m)
	w.weights = new([maxK]float64)
	return func(root uint32, random *rng.Stream) (work float64) {
		*w.weights, w.workAt = [maxK]float64{}, [maxK]uint64{}
		for d := range w.splitLevel {
			w.weights[d] = 1
		}
		w.probe(root, random)
		for d, spent := range w.workAt {
			work += float64(float64(spent) * w.weights[d])
		}
		return work
	}
}

// probeWork is what a descent costs beyond the search's own steps.
const probeWork = 150

func (w *walker) probe(root uint32, random *rng.Stream) {
	if !w.placeRoot(root) {
		return
	}
	if w.wedges {
		middles, onward := w.middles()
		lo, hi := w.interval(w.levels[1].bounds)
		before := w.Work
		w.reach(onward, w.pick(1, middles, random), lo, hi)
		w.Work = before + w.openWork(onward) // the wedges were not followed
		return
	}
	for d := w.splitLevel; d < w.core; d++ {
		candidates := w.candidates(d)
		if len(candidates) == 0 || !w.place(d, w.pick(d, candidates, random)) {
			return
		}
	}
	w.countTail()
}

// pick draws a candidate for level d, and sets the level's weight. Half the time
// it is uniform. Otherwise it is from the top 1, next 2, next 4, … with equal
// chances, since the highest candidates have the longest lists.
func (w *walker) pick(d int, candidates []uint32, random *rng.Stream) uint32 {
	n := uint64(len(candidates))
	steps := uint64(bits.Len64(n))
	width := func(first uint64) uint64 { return min(first, n+1-first) }
	rank := 1 + random.Below(n)
	if step := random.Below(2 * steps); step < steps {
		rank = 1<<step + random.Below(width(1<<step))
	}
	chance := 0.5/float64(n) + 0.5/float64(steps*width(1<<(bits.Len64(rank)-1)))
	w.weights[d] = w.weights[d-1] / chance
	return candidates[n-rank]
}
