package strata

import "github.com/gmotif/gmotif/internal/motif"

// A placer makes a stratum from its parent by placing one more role. It finds the
// candidates outwards from the new image, so a small part of a large parent is cheap.
// Its arrays go by the parent's numbers. Between uses, newRoles and support are all zero.
type placer struct {
	parent *stratum
	role   int
	image  uint32 // in the parent

	newRoles []roleSet
	support  []support
	number   []uint32 // in the new stratum; only read where newRoles is set

	// A layer is the free roles at one distance from the new one. These list the candidates
	// found so far, those of the last layer, and the vertices that have support.
	reached, layer, touched []uint32
}

// A support tells of a vertex's neighbours in the last layer: their roles, and their
// number up to maxRoles.
type support struct {
	roles roleSet
	count uint16
}

// place makes s the part of parent in which the heavy vertex v plays role x, and no
// heavy vertex of an earlier rank plays any role in the orbit of x.
func (w *worker) place(s, parent *stratum, x int, v uint32) {
	p := &w.placer
	if n := len(parent.vertex); len(p.newRoles) < n {
		n = max(n, 2*len(p.newRoles))
		p.newRoles, p.support, p.number = resized[roleSet](nil, n), resized[support](nil, n), resized[uint32](nil, n)
		p.touched = make([]uint32, n+1)
	}
	p.parent, p.role, p.image, p.reached, p.layer = parent, x, v, p.reached[:0], p.layer[:0]
	s.shape = w.shapes.of(w.Vertices&^parent.free | motif.Only(x))
	s.image = parent.image
	s.image[x] = parent.vertex[v]

	for _, entry := range parent.list(v) {
		w.admit(entry&vertexMask, w.kinds[entry>>vertexBits][x]&s.free)
	}
	w.work += placeWork + uint64(len(parent.list(v)))*admitWork
	rest := s.free &^ parent.neighbours[x]
	for last := parent.neighbours[x]; w.Neighbours(last)&rest != 0; {
		next := w.Neighbours(last) & rest
		w.spread(last, next)
		last, rest = next, rest&^next
	}
	if rest != 0 { // only placed roles join these to x
		for u := range parent.roles {
			w.admit(uint32(u), rest)
		}
		w.work += uint64(len(parent.roles)) * admitWork
	}
	w.copyLists(s)
}

// admit makes u a candidate for those of the roles that the new image leaves to it.
func (w *worker) admit(u uint32, roles roleSet) {
	p := &w.placer
	parent := p.parent
	roles &= parent.roles[u]
	if roles == 0 || u == p.image {
		return
	}
	if rank := parent.rank[u]; rank != 0 && rank < parent.rank[p.image] {
		roles &^= parent.orbit[p.role]
	}
	if apart := w.apart[p.role]; roles&apart != 0 {
		w.work += testWork
		roles &^= apart * roleSet(w.adjacent(parent.vertex[u], parent.vertex[p.image]))
	}
	if roles == 0 {
		return
	}
	if p.newRoles[u] == 0 {
		p.reached = append(p.reached, u)
	}
	p.newRoles[u] |= roles
	p.layer = append(p.layer, u)
}

// spread finds the candidates for the next layer of roles, among the neighbours of those
// for the last.
func (w *worker) spread(last, next roleSet) {
	p := &w.placer
	touched := 0
	for _, u := range p.layer {
		list := p.parent.list(u)
		touched = addSupport(p.support, p.touched, touched, list, p.newRoles[u]&last)
		w.work += listWork + uint64(len(list))*spreadEntryWork
	}
	p.layer = p.layer[:0]
	for _, u := range p.touched[:touched] {
		has, roles := p.support[u], p.parent.roles[u]&next
		p.support[u] = support{}
		for x := range roles.All() {
			if needed := w.Adjacent[x] & last; needed&^has.roles != 0 || int(has.count) < needed.Size() {
				roles &^= motif.Only(x)
			}
		}
		w.admit(u, roles)
	}
	w.work += uint64(touched) * admitWork
}

// addSupport notes a neighbour with the given roles at each entry of a list. It adds to
// touched[:n] those that had none, and returns the new n.
func addSupport(supports []support, touched []uint32, n int, list []uint32, roles roleSet) int {
	for _, entry := range list {
		u := entry & vertexMask
		old := supports[u]
		touched[n] = u
		n += int(oneIf(old.count == 0))
		supports[u] = support{old.roles | roles, old.count + uint16(oneIf(old.count < maxRoles))}
	}
	return n
}

// copyLists numbers the vertices that were reached, and gives s the edges among them.
func (w *worker) copyLists(s *stratum) {
	p := &w.placer
	s.resize(len(p.reached))
	for i, u := range p.reached {
		p.number[u], s.vertex[i], s.roles[i] = uint32(i), p.parent.vertex[u], p.newRoles[u]
	}
	var wanted [maxKinds]roleSet
	s.entries = s.entries[:0]
	for i, u := range p.reached {
		w.findWanted(&wanted, s.roles[i], s.free)
		from, list := len(s.entries), p.parent.list(u)
		if w.nextTo[0][s.roles[i]]&s.free == 0 {
			list = nil
		}
		s.entries = extended(s.entries, len(list))
		kept := copyUseful(s.entries[from:], list, p.newRoles, &wanted)
		for j, entry := range kept {
			kept[j] = entry&^vertexMask | p.number[entry&vertexMask]
		}
		s.entries = s.entries[:from+len(kept)]
		s.lists[i] = span{uint32(from), uint32(len(s.entries))}
		w.work += copyVertexWork + uint64(len(list)+len(kept))*copyEntryWork
	}
	s.size = len(s.entries)
	for _, u := range p.reached {
		p.newRoles[u] = 0
	}
}

// copyUseful returns the entries of a list that have a wanted role, in dst.
func copyUseful(dst, list []uint32, roles []roleSet, wanted *[maxKinds]roleSet) []uint32 {
	kept := 0
	for _, entry := range list {
		dst[kept] = entry
		kept += int(oneIf(roles[entry&vertexMask]&wanted[entry>>vertexBits] != 0))
	}
	return dst[:kept]
}
