package strata

import (
	"sync"

	"github.com/gmotif/gmotif/internal/motif"
)

const maxRoles = motif.MaxVertices

// A roleSet is a set of the motif's vertices.
type roleSet = motif.VertexSet

// A shape is what follows from the motif alone once some of its roles are placed.
type shape struct {
	free roleSet
	// orbit[x] holds the roles to which x is sent by the automorphisms that fix every
	// placed role, and symmetries is the number of those automorphisms. So each copy in
	// a stratum has that many placements.
	orbit      [maxRoles]roleSet
	symmetries float64
	// neighbours[x] holds the free roles that are adjacent to x.
	neighbours [maxRoles]roleSet
	// A candidate for x needs least[x] neighbours among the candidates of each role.
	least [maxRoles]roleCounts
}

// shapes makes the shapes of a pattern on demand. It is safe for concurrent use.
type shapes struct {
	host     *host
	byPlaced [1 << maxRoles]struct {
		once  sync.Once
		shape *shape
	}
}

func (s *shapes) of(placed roleSet) *shape {
	known := &s.byPlaced[placed]
	known.once.Do(func() { known.shape = s.newShape(placed) })
	return known.shape
}

func (s *shapes) newShape(placed roleSet) *shape {
	p := s.host
	sh := &shape{free: p.Vertices &^ placed}
	if placed == 0 {
		sh.symmetries = float64(p.symmetric.AutomorphismCount())
	} else {
		last := placed.Last()
		before := s.of(placed &^ motif.Only(last))
		sh.symmetries = before.symmetries / float64(before.orbit[last].Size())
	}
	for x := range sh.free.All() {
		sh.neighbours[x] = p.Adjacent[x] & sh.free
		if sh.orbit[x] != 0 {
			continue
		}
		orbit := p.symmetric.Orbit(x, placed)
		for y := range orbit.All() {
			sh.orbit[y] = orbit
		}
	}
	// A vertex that plays one role of an orbit is a candidate for them all.
	for x := range sh.free.All() {
		for y := range sh.neighbours[x].All() {
			sh.least[x].set(y, uint64((sh.neighbours[x] & sh.orbit[y]).Size()))
		}
	}
	return sh
}
