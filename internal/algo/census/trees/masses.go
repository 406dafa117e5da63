package trees

import "github.com/gmotif/gmotif/internal/kernel/rng"

// masses are the running sums of whole numbers that are in proportion to some weights.
// Entry i owns the units from masses[i-1] up to masses[i]. A draw by whole units has a
// chance that is known exactly, however the weights were rounded.
type masses []uint32

// massUnits is the sum that weights are scaled to. It leaves room for each of as many
// again to be rounded up.
const massUnits = 1 << 31

// fill sets the masses from the weights, and returns a bound on their sum. The inverse
// of the chance of entry i is at most that bound divided by weights[i].
func (m masses) fill(weights []float64) (bound float64) {
	var total float64
	for _, w := range weights {
		total += w
	}
	if total == 0 {
		return 0
	}
	scale, sum := massUnits/total, uint32(0)
	for i, w := range weights {
		if w > 0 {
			sum += uint32(w*scale) + 1
		}
		m[i] = sum
	}
	return float64(sum) / scale
}

// span returns the first unit of entry i, and how many it owns.
func (m masses) span(i uint32) (first, units uint32) {
	if i > 0 {
		first = m[i-1]
	}
	return first, m[i] - first
}

// draw returns an entry that is not taken, and the inverse of its chance. That is 0 if
// the others have no mass. The taken entries must ascend.
func (m masses) draw(r *rng.Stream, taken []uint32) (entry uint32, inverseChance float64) {
	free := m[len(m)-1]
	for _, i := range taken {
		_, units := m.span(i)
		free -= units
	}
	if free == 0 {
		return 0, 0
	}
	unit := uint32(r.Below(uint64(free)))
	for _, i := range taken {
		if first, units := m.span(i); unit >= first {
			unit += units
		}
	}
	entry = m.owner(unit)
	_, units := m.span(entry)
	return entry, float64(free) / float64(units)
}

// owner bisects for the entry that owns a unit. It has no branch on the data, so the
// searches of several attempts overlap.
func (m masses) owner(unit uint32) uint32 {
	first := 0
	for n := len(m); n > 1; {
		half := n / 2
		ownerIsEarlier := (int(unit) - int(m[first+half-1])) >> 63
		first += half &^ ownerIsEarlier
		n -= half
	}
	return uint32(first)
}

// drawUniform returns one of the first so many free positions that start at from, each
// with the same chance. The taken positions must ascend.
func drawUniform(r *rng.Stream, from, free uint32, taken []uint32) uint32 {
	position := from + uint32(r.Below(uint64(free)))
	for _, i := range taken {
		if from <= i && i <= position {
			position++
		}
	}
	return position
}
