package build

import (
	"math"
	"math/bits"
)

// A sketch estimates the number of distinct ids and the bytes of their text, so
// that a build that has run out of memory can say how much it needs. It is a
// HyperLogLog counter, with a standard error of 0.4%, whose registers also keep
// the length of the id that set them: a uniform sample of the distinct ids.
type sketch [1 << sketchBits]struct{ zeros, length uint32 }

const sketchBits = 16

func (s *sketch) add(n name) {
	hash := n.hash()
	r := &s[hash>>(64-sketchBits)]
	if zeros := uint32(bits.LeadingZeros64(hash<<sketchBits)) + 1; zeros > r.zeros {
		r.zeros, r.length = zeros, uint32(len(n.text))
	}
}

func (s *sketch) estimate() (ids, text uint64) {
	const registers = float64(len(s))
	var harmonic, empty, length float64
	for _, r := range s {
		harmonic += math.Ldexp(1, -int(r.zeros))
		length += float64(r.length)
		if r.zeros == 0 {
			empty++
		}
	}
	count := 0.7213 * registers * registers / harmonic
	if count < 3*registers && empty > 0 {
		count = registers * math.Log(registers/empty)
	}
	return uint64(math.Round(count)), uint64(count * length / max(registers-empty, 1))
}
