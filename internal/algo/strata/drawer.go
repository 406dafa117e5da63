package strata

import (
	"github.com/gmotif/gmotif/internal/kernel/rng"
	"github.com/gmotif/gmotif/internal/motif"
)

const (
	// maxBranches is the most particles that an attempt of a count is split into. Beyond it,
	// variance costs less than the bound does.
	maxBranches = 32
	// particlesPerAttempt is the most that branches bring to a step.
	particlesPerAttempt = 0.25
)

// A particle is a branch of an attempt: the images, in the stratum, of the roles drawn so far.
type particle struct {
	at      [maxRoles]uint32
	attempt uint32
}

// A drawer makes attempts in one stratum. Each draws a uniform homomorphism of the forest,
// role by role, and fails as soon as that cannot be a placement.
type drawer struct {
	stratum *stratum
	forest  *forest
	tables  tables
	random  rng.Stream
	// overstated is the factor on the stratum's bound, by which values are divided.
	overstated float64

	// An attempt has up to branches[i] particles at step i of the forest's order.
	branches [maxRoles]uint32
	// Of the attempts made so far, reached[i] came to step i. A particle counts as its
	// part of an attempt.
	reached [maxRoles + 1]float64

	particles, next []particle
}

func (d *drawer) start(s *stratum, f *forest, overstated float64, random rng.Stream) {
	d.overstated = overstated
	d.stratum, d.forest, d.random, d.reached = s, f, random, [maxRoles + 1]float64{}
	d.tables.isStale = true
}

// chooseBranches splits attempts at the steps that few of them reach. It goes by earlier epochs
// alone, which keeps the attempts of an epoch independent.
func (d *drawer) chooseBranches(allowed bool) {
	branches := uint32(1)
	for step := range d.forest.order {
		chance := (d.reached[step] + 1) / (d.reached[0] + 1)
		for allowed && branches < maxBranches && float64(2*branches)*chance <= particlesPerAttempt {
			branches *= 2
		}
		d.branches[step] = branches
	}
}

// advance takes n attempts through all steps. It leaves the particles that passed every test,
// and returns the number that each attempt was split into.
func (w *worker) advance(n int, where stretch) (branches uint32) {
	d := &w.drawer
	d.particles = resized(d.particles, n)
	for i := range d.particles {
		d.particles[i].attempt = uint32(i)
	}
	branches, drawn := uint32(1), roleSet(0)
	for step, x := range d.forest.order {
		d.reached[step] += float64(len(d.particles)) / float64(branches)
		d.branch(int(d.branches[step] / branches))
		branches = d.branches[step]
		if step == 0 {
			w.drawFirst(where)
		} else {
			w.draw(x)
		}
		w.test(x, drawn)
		drawn |= motif.Only(x)
	}
	return branches
}

// branch replaces each particle by so many.
func (d *drawer) branch(times int) {
	if times == 1 {
		return
	}
	d.next = resized(d.next, times*len(d.particles))
	for i := range d.next {
		d.next[i] = d.particles[i/times]
	}
	d.particles, d.next = d.next, d.particles
}
