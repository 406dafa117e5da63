package strata

import (
	"cmp"
	"slices"

	"github.com/gmotif/gmotif/internal/kernel/rng"
)

// An account is the bound on some strata that got attempts, and the work done for them.
type account struct {
	bound float64
	work  uint64
	// first is the work of placing and bounding a stratum for the first time.
	first uint64
	// planned is the work with that of the attempts as it was predicted. Splits go by it, since
	// the weight of a round must not depend on what its attempts find.
	planned uint64
}

func (a *account) add(other account) {
	a.bound, a.work, a.first = a.bound+other.bound, a.work+other.work, a.first+other.first
	a.planned += other.planned
}

// spend adds work that does not depend on any attempt.
func (a *account) spend(work uint64) { a.add(account{work: work, planned: work}) }

// A heavyVertex is one whose share of a stratum's bound may be worth a stratum of its own.
type heavyVertex struct {
	vertex uint32
	share  float64
}

const (
	// A stratum is split if its attempts would take splitGain times the work of its bound.
	splitGain = 2
	// The rest of a stratum is bounded anew once its parts have taken renewAfter times the
	// work of that, since a vertex owes much of its share to those that are now gone.
	renewAfter = 3
	// Later parts may turn out so many times less work than the first, so vertices with that
	// much less than the least share are kept in line.
	lighterParts = 16
)

// visit makes the attempts in s, or in the strata that it splits s into. It took the given
// work to make s.
func (w *worker) visit(s *stratum, work uint64, key rng.Key) account {
	total := account{work: work, planned: work}
	var partWork float64 // to place and bound one of the last parts, or 0 before the first
	for pass := uint64(0); ; pass++ {
		w.prune(s)
		bound := w.bound(s)
		boundWork := w.takeWork(s)
		total.spend(boundWork)
		if pass == 0 {
			total.first = total.work
		}
		if bound == 0 || w.ctx.Err() != nil {
			return total
		}
		if w.rate == 0 { // of the first round, and no other thread has begun
			w.rate = float64(boundWork) / (bound * s.attemptWork())
		}
		c := costs{bound: float64(boundWork), attempts: w.eagerness * bound * w.rate * s.attemptWork(), part: partWork}
		role, isSplit := 0, false
		if s.free != 0 && c.attempts > splitGain*c.bound {
			role, isSplit = w.chooseHeavy(s, &c)
			total.spend(w.takeWork(s))
		}
		if !isSplit {
			total.add(w.attempt(s, bound, c.bound, key.Derive(pass)))
			return total
		}
		parts := w.splitOff(s, role, &c, key.Derive(pass))
		parts.first, partWork = 0, c.part
		total.add(parts)
	}
}

// costs holds the work of what can be done with a stratum: to bound it, to make all of its
// attempts, and to place and bound one part of it.
type costs struct{ bound, attempts, part float64 }

// leastShare returns the share of the bound from which a vertex is worth a stratum.
func (c *costs) leastShare() float64 { return c.part / c.attempts }

// chooseHeavy picks the role to place, which is the one whose share of the bound rests on the
// fewest vertices. It lists that role's heavy candidates in s, heaviest first.
// It reports whether any is worth a stratum.
func (w *worker) chooseHeavy(s *stratum, c *costs) (role int, found bool) {
	shares, candidates := w.findShares(s), &w.forest.candidates
	var best float64
	for x := range s.free.All() {
		if x != s.orbit[x].First() {
			continue
		}
		// The roles of an orbit have the same candidates, and a vertex is split off for all.
		var concentration float64
		for _, u := range candidates[x] {
			for y := range (s.orbit[x] & (s.orbit[x] - 1)).All() {
				shares[x][u] += shares[y][u]
			}
			concentration += float64(shares[x][u] * shares[x][u])
		}
		w.work += uint64(len(candidates[x])*s.orbit[x].Size()) * momentWork
		if score := concentration / float64(s.orbit[x].Size()); score > best {
			best, role = score, x
		}
	}
	heaviest := slices.MaxFunc(candidates[role], func(u, v uint32) int { return cmp.Compare(shares[role][u], shares[role][v]) })
	if c.part == 0 {
		c.part = placeWork + c.bound*min(float64(s.twoHops(heaviest))/float64(s.size+1), 0.5)
	}
	leastShare := c.leastShare()
	if shares[role][heaviest] <= leastShare {
		return role, false
	}
	s.heavy = s.heavy[:0]
	for _, u := range candidates[role] {
		if shares[role][u] > leastShare/lighterParts {
			s.heavy = append(s.heavy, heavyVertex{u, shares[role][u]})
		}
	}
	slices.SortFunc(s.heavy, func(a, b heavyVertex) int {
		return cmp.Or(cmp.Compare(b.share, a.share), cmp.Compare(a.vertex, b.vertex))
	})
	w.work += uint64(len(s.heavy)) * sortWork
	return role, true
}

// twoHops returns the number of entries in the lists of u's neighbours.
func (s *stratum) twoHops(u uint32) (entries int) {
	for _, entry := range s.list(u) {
		entries += len(s.list(entry & vertexMask))
	}
	return entries
}

// splitOff visits a stratum for each of the first heavy vertices, in waves that double,
// and takes those vertices out of the role's orbit in s.
func (w *worker) splitOff(s *stratum, role int, c *costs, key rng.Key) (total account) {
	depth := w.K - s.free.Size()
	done := 0
	for float64(total.planned) < renewAfter*c.bound && w.ctx.Err() == nil {
		end := done
		for end < min(2*done+2, len(s.heavy)) && (end == 0 || s.heavy[end].share > c.leastShare()) {
			s.rank[s.heavy[end].vertex] = uint32(end + 1)
			end++
		}
		if end == done {
			break
		}
		wave := s.heavy[done:end]
		parts := w.each(len(wave), func(w *worker, i int) account {
			part := &w.strata[depth+1]
			w.place(part, s, role, wave[i].vertex)
			return w.visit(part, w.takeWork(s), key.Derive(uint64(wave[i].vertex)))
		})
		total.add(parts)
		c.part, done = float64(parts.first)/float64(len(wave)), end
	}
	for _, h := range s.heavy[:done] {
		s.roles[h.vertex] &^= s.orbit[role]
		s.rank[h.vertex] = 0
	}
	return total
}
