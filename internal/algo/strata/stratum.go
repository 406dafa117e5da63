package strata

import (
	"github.com/gmotif/gmotif/internal/kernel/machine"
	"github.com/gmotif/gmotif/internal/motif"
)

// A stratum is a set of copies: those that give the placed roles their images, and
// each free role one of its candidates. It holds the part of the graph that these copies
// can use, as a small graph of its own with the vertices numbered from 0.
type stratum struct {
	*shape
	image [maxRoles]uint32 // in the host, for the placed roles

	vertex  []uint32  // the host's number of each vertex
	roles   []roleSet // for which it is a candidate
	lists   []span
	entries []uint32
	size    int // the entries in all lists, which pruning shortens

	// degrees counts the neighbours of each vertex among the candidates of each role.
	degrees []roleCounts
	// rank is not 0 for the heavy vertices that the stratum is being split by, and gives
	// their order.
	rank  []uint32
	heavy []heavyVertex
}

// A span is where a list lies in an array.
type span struct{ from, to uint32 }

func (s *stratum) list(u uint32) []uint32 { return s.entries[s.lists[u].from:s.lists[u].to] }

// resize makes room for n vertices, none of which has a rank.
func (s *stratum) resize(n int) {
	s.vertex, s.roles, s.lists = resized(s.vertex, n), resized(s.roles, n), resized(s.lists, n)
	s.degrees, s.rank = resized(s.degrees, n), resized(s.rank, n)
	clear(s.rank)
}

// resized returns a slice of length n, in the memory of old if that is enough.
func resized[T any](old []T, n int) []T { return extended(old[:0], n) }

// extended returns old with n more elements. Fresh memory is slow to touch, so it grows by
// more than append would.
func extended[T any](old []T, n int) []T {
	if len(old)+n > cap(old) {
		old = append(machine.MakeForRandomAccess[T](max(len(old)+n, 2*cap(old)))[:0], old...)
	}
	return old[:len(old)+n]
}

// whole makes s the stratum of all copies.
func (w *worker) whole(s *stratum) {
	g := w.graph
	s.shape, s.size = w.shapes.of(0), len(g.Neighbors)
	s.resize(int(g.Vertices()))
	copy(s.roles, w.roles)
	for v := range g.Vertices() {
		s.vertex[v], s.lists[v] = v, span{uint32(g.Offsets[v]), uint32(g.Offsets[v+1])}
	}
	s.entries = resized(s.entries, s.size)
	copy(s.entries, g.Neighbors)
	if w.ctx.Err() != nil {
		return
	}
	for at, k := range w.entryKinds {
		s.entries[at] |= uint32(k) << vertexBits
	}
	w.work += uint64(s.size + len(s.vertex))
}

// findWanted sets, for each kind of entry, the free roles that are of use next to a vertex
// with the given roles.
func (w *worker) findWanted(byKind *[maxKinds]roleSet, roles, free roleSet) {
	for k := range w.kinds {
		byKind[k] = w.nextTo[k][roles] & free
	}
}

// prune takes a role from each vertex that lacks the neighbours for it, and drops the
// entries that can stand for no edge. It repeats while that shrinks the stratum much.
func (w *worker) prune(s *stratum) {
	for w.ctx.Err() == nil {
		before := s.size
		w.pruneOnce(s)
		if s.size >= before-before/4 {
			return
		}
	}
}

// pollVertices is how many vertices a long pass takes between two looks at its context.
const pollVertices = 1 << 12

func (w *worker) pruneOnce(s *stratum) {
	var wanted [maxKinds]roleSet
	w.work += uint64(len(s.roles))
	s.size = 0
	for u, roles := range s.roles {
		if u%pollVertices == 0 && w.ctx.Err() != nil {
			return
		}
		if roles == 0 {
			continue
		}
		w.findWanted(&wanted, roles, s.free)
		list := s.list(uint32(u))
		w.work += pruneVertexWork + uint64(len(list))*pruneEntryWork
		kept, degrees := 0, roleCounts{}
		for from := 0; from < len(list); from += maxCount {
			more, counts := keepUseful(list[kept:], list[from:min(from+maxCount, len(list))], s.roles, &wanted, w.oneOfEach)
			kept, degrees = kept+more, degrees.plus(counts)
		}
		for x := range roles.All() {
			if !degrees.covers(s.least[x]) || kept < s.neighbours[x].Size() {
				roles &^= motif.Only(x)
			}
		}
		s.roles[u], s.degrees[u], s.lists[u].to = roles, degrees, s.lists[u].from+uint32(kept)
		if roles != 0 {
			s.size += kept
		}
	}
}

// keepUseful copies to dst the entries of a list that have a wanted role, and counts
// them by role. The list has at most maxCount entries.
func keepUseful(dst, list []uint32, roles []roleSet, wanted *[maxKinds]roleSet, oneOfEach *countTable) (kept int, counts roleCounts) {
	for _, entry := range list {
		// The remainder changes nothing, but spares a test of the table's bounds.
		useful := (roles[entry&vertexMask] & wanted[entry>>vertexBits]) % (1 << maxRoles)
		dst[kept] = entry
		kept += int(oneIf(useful != 0))
		counts.low += oneOfEach[useful].low
		counts.high += oneOfEach[useful].high
	}
	return kept, counts
}
