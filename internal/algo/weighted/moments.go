package weighted

import "sync"

// A band is a run of consecutive starts of one tree, with at most about 1/bands of W.
// Classes that are neighbours in the file are alike, so a band's attempts are too.
const bands = 128

// bandMoments are sums over the attempts of one band. They are integers, so that
// the order of the threads does not matter.
type bandMoments struct {
	attempts uint64
	squares  uint64       // of their values, in momentUnit
	promise  [maxK]uint64 // of their particles before each vertex is placed, in momentUnit
}

const (
	// momentUnit is small enough for any value that matters, and leaves room in a sum for
	// twice maxMomentAttempts values of 1.
	momentUnit        = 0x1p-40
	maxMomentAttempts = 1 << 23
)

func inMomentUnits(x float64) uint64 { return uint64(int64(x / momentUnit)) }

func (m *bandMoments) add(other *bandMoments) {
	m.attempts += other.attempts
	m.squares += other.squares
	for v, promise := range other.promise {
		m.promise[v] += promise
	}
}

// moments are what the counting attempts of a plan have shown so far. Workers add to
// them after each batch, and the planner reads them between rounds.
type moments struct {
	mu                  sync.Mutex
	bands               []bandMoments
	attempts, particles uint64
}

// assignBands gives each start its band.
func (p *Plan) assignBands() {
	var before float64
	for i := range p.starts {
		s := &p.starts[i]
		s.band = uint16(min(before/p.weight*bands, bands-1)) + s.tree
		before += s.weight
	}
	p.moments = &moments{bands: make([]bandMoments, bands+len(p.trees))}
}

// add moves a worker's tally into the moments.
func (m *moments) add(tally []bandMoments, particles int) {
	m.mu.Lock()
	defer m.mu.Unlock()
	for i := range tally {
		m.bands[i].add(&tally[i])
		m.attempts += tally[i].attempts
	}
	m.particles += uint64(particles)
	clear(tally)
}

// particlesPerAttempt returns the mean so far, which is over 1 if particles are split.
func (m *moments) particlesPerAttempt() float64 {
	m.mu.Lock()
	defer m.mu.Unlock()
	return float64(m.particles+1) / float64(m.attempts+1)
}
