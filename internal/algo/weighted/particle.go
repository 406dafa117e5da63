package weighted

import (
	"math"
	"unsafe"

	"github.com/gmotif/gmotif/internal/graphfile/csr"
	"github.com/gmotif/gmotif/internal/graphfile/layout"
	"github.com/gmotif/gmotif/internal/kernel/rng"
	"github.com/gmotif/gmotif/internal/motif"
)

// A particle is an attempt under way, or one of the parts into which that was split.
type particle struct {
	random rng.Stream
	// The particle fails once value ≤ cutoff. When sampling, cutoff is uniform, so the
	// particle survives with a chance equal to its final value. Otherwise it is 0.
	value, cutoff float64
	at            [maxK]uint32 // the placement so far
	class         uint32       // of its root
	band          uint16
	shortest      uint16 // the source from which the vertex in question is taken
	// From a window step to its last filter, the candidates are arena[first:][:count].
	first, count uint32
	window       uint16 // the size that resampling chose for the next window step
	// The particle counts 1/parts of its value towards that of an attempt, which is given
	// by the index of its first particle.
	parts   uint16
	attempt uint32
}

const (
	// particleBytes includes a particle's place in a sweep's reads and in three lists of indices.
	particleBytes = float64(unsafe.Sizeof(particle{}) + unsafe.Sizeof(csr.Read{}) + 3*4)
	attemptBytes  = 8 // for the sum of its particles' values
)

func (p *particle) alive() bool { return p.value > p.cutoff }

// keepIf sets the value to 0 unless ok, without a branch.
func (p *particle) keepIf(ok bool) {
	p.value = math.Float64frombits(math.Float64bits(p.value) & -uint64(bit(ok)))
}

// highest returns the highest image of some placed vertices.
func (p *particle) highest(vertices motif.VertexSet) (v uint32) {
	for ; vertices != 0; vertices &= vertices - 1 {
		v = max(v, p.at[vertices.First()])
	}
	return v
}

// lowest returns the lowest image of some placed vertices, or layout.None.
func (p *particle) lowest(vertices motif.VertexSet) uint32 {
	v := uint32(layout.None)
	for ; vertices != 0; vertices &= vertices - 1 {
		v = min(v, p.at[vertices.First()])
	}
	return v
}

func bit(b bool) uint32 {
	if b {
		return 1
	}
	return 0
}

// choose is a choice that the compiler cannot turn into a branch.
func choose(b bool, yes, no uint32) uint32 { return no ^ (yes^no)&-bit(b) }
