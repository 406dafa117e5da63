package strata

import "slices"

// A filter is 1 for the kinds of entry that can stand for some edge, and 0 for the others.
type filter [maxKinds]float64

func (h *host) filter(owner, entry int) (f filter) {
	for k := range h.kinds {
		f[k] = float64(oneIf(h.kinds[k][owner].Has(entry)))
	}
	return f
}

// weigh counts the homomorphisms of the forest, from its leaves up.
func (w *worker) weigh(s *stratum) float64 {
	f := &w.forest
	for _, x := range f.order {
		for _, u := range f.candidates[x] {
			f.weights[x][u] = 1
		}
	}
	homomorphisms := 1.0
	for _, y := range slices.Backward(f.order) {
		x := f.parent[y]
		if x == noParent {
			homomorphisms *= f.total(y)
			continue
		}
		if f.like[y] == y {
			w.sumNeighbours(s, x, y, f.weights[y], f.sums[y])
		}
		for _, u := range f.candidates[x] {
			f.weights[x][u] *= f.sums[f.like[y]][u]
		}
	}
	return homomorphisms
}

// total returns the number of homomorphisms of the tree with the given root.
func (f *forest) total(root int) (total float64) {
	for _, u := range f.candidates[root] {
		total += f.weights[root][u]
	}
	return total
}

// findShares sets sums[x][u] to the share of the homomorphisms that send x to u, from the
// roots down.
func (w *worker) findShares(s *stratum) (shares *[maxRoles][]float64) {
	f := &w.forest
	shares = &f.sums
	f.scratch = resized(f.scratch, len(s.roles))
	for _, y := range f.order {
		x := f.parent[y]
		if x == noParent {
			total := f.total(y)
			for _, u := range f.candidates[y] {
				shares[y][u] = f.weights[y][u] / total
			}
			continue
		}
		if f.like[y] != y {
			continue
		}
		clear(f.scratch)
		for _, u := range f.candidates[x] {
			f.scratch[u] = shares[x][u] / max(f.sums[y][u], 1)
		}
		w.sumNeighbours(s, y, x, f.scratch, shares[y])
		for _, u := range f.candidates[y] {
			shares[y][u] *= f.weights[y][u]
		}
	}
	for _, y := range f.order {
		if f.like[y] != y {
			copy(shares[y], shares[f.like[y]])
		}
	}
	return shares
}

// sumNeighbours sets sums[u], for each candidate u for x, to the sum of the values of the
// neighbours that could play y. Where the weight of u is 0 already, the sum is left at 0.
func (w *worker) sumNeighbours(s *stratum, x, y int, values, sums []float64) {
	candidates := w.forest.candidates[x]
	whole := summation{s, w.filter(x, y), w.forest.weights[x], values, sums}
	if len(candidates) <= taskCandidates {
		w.work += whole.over(candidates)
		return
	}
	shared := whole // only this copy escapes to the heap
	w.work += w.each((len(candidates)-1)/taskCandidates+1, func(_ *worker, task int) account {
		from := task * taskCandidates
		return account{work: shared.over(candidates[from:min(from+taskCandidates, len(candidates))])}
	}).work
}

// taskCandidates are worth handing to another thread.
const taskCandidates = 1 << 13

// A summation holds the arguments of sumNeighbours.
type summation struct {
	stratum               *stratum
	fits                  filter
	weights, values, sums []float64
}

func (s *summation) over(candidates []uint32) (work uint64) {
	for _, u := range candidates {
		if s.weights[u] == 0 {
			s.sums[u] = 0
			continue
		}
		list := s.stratum.list(u)
		s.sums[u] = sumOver(list, s.values, &s.fits)
		work += listWork + uint64(len(list))*sumEntryWork
	}
	return work
}

func sumOver(list []uint32, values []float64, fits *filter) float64 {
	var even, odd float64 // two sums, so that an addition need not wait for the last
	for ; len(list) >= 2; list = list[2:] {
		even += values[list[0]&vertexMask] * fits[list[0]>>vertexBits]
		odd += values[list[1]&vertexMask] * fits[list[1]>>vertexBits]
	}
	if len(list) == 1 {
		even += values[list[0]&vertexMask] * fits[list[0]>>vertexBits]
	}
	return even + odd
}
