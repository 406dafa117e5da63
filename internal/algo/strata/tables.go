package strata

// tables holds running sums of weights, from which the images of a role are drawn. There
// is a table for each role and each image of its parent, made when it is first needed.
type tables struct {
	isStale bool             // they are those of another stratum, or too many
	spans   [maxRoles][]span // by the image of the parent; empty until the table is made
	sums    []float64
	choices []uint32
}

// maxTableEntries bounds the memory of a thread's tables to about 100 MiB.
const maxTableEntries = 1 << 23

// sumRoots makes the table of the first role, which all threads share.
func (f *forest) sumRoots() {
	f.rootSums = f.rootSums[:0]
	if len(f.order) == 0 {
		return
	}
	root, sum := f.order[0], 0.0
	f.rootSums = resized(f.rootSums, len(f.candidates[root]))
	for i, u := range f.candidates[root] {
		sum += f.weights[root][u]
		f.rootSums[i] = sum
	}
	for len(f.rootSums) > 1 && f.rootSums[len(f.rootSums)-2] == sum {
		f.rootSums = f.rootSums[:len(f.rootSums)-1] // so rounding cannot pick a weight of 0
	}
}

// drawFirst gives each particle the image of the first role at a uniform place in a stretch.
func (w *worker) drawFirst(where stretch) {
	d := &w.drawer
	root, sums := d.forest.order[0], d.forest.rootSums
	unit := sums[len(sums)-1] / where.of
	first := firstAbove(sums, where.index*unit)
	sums = sums[first : firstAbove(sums, (where.index+1)*unit)+1]
	candidates := d.forest.candidates[root][first:]
	for i := range d.particles {
		d.particles[i].at[root] = candidates[firstAbove(sums, (where.index+d.random.Float())*unit)]
	}
	w.work += uint64(len(d.particles)) * drawWork / 2
}

// firstAbove returns the index of the first sum that is above the target, or else the last index.
func firstAbove(sums []float64, target float64) (at int) {
	for n := len(sums); n > 1; n -= n / 2 {
		at += n / 2 & -int(oneIf(sums[at+n/2-1] <= target))
	}
	return at
}

// A search is a binary search for the first sum above the target, which lies in sums[at:at+n].
type search struct {
	at, n  uint32
	target float64
}

// searchLanes searches go in step, so that their cache misses overlap.
const searchLanes = 16

// draw gives each particle an image for x: a candidate next to the image of its parent,
// with a chance in proportion to its weight.
func (w *worker) draw(x int) {
	d := &w.drawer
	t, parent, like := &d.tables, d.forest.parent[x], d.forest.like[x]
	var lanes [searchLanes]search
	for from := 0; from < len(d.particles); from += searchLanes {
		if t.isStale || len(t.sums) > maxTableEntries {
			w.forgetTables()
		}
		particles, spans := d.particles[from:min(from+searchLanes, len(d.particles))], t.spans[like]
		searches, longest := lanes[:len(particles)], uint32(0)
		for i := range particles {
			var u uint32
			if parent != noParent {
				u = particles[i].at[parent]
			}
			if spans[u].to == 0 {
				spans[u] = w.makeTable(like, u)
			}
			table := spans[u]
			searches[i] = search{table.from, table.to - table.from, d.random.Float() * t.sums[table.to-1]}
			longest = max(longest, table.to-table.from)
		}
		for ; longest > 1; longest -= longest / 2 {
			halve(searches, t.sums)
		}
		for i := range particles {
			particles[i].at[x] = t.choices[searches[i].at]
		}
	}
	w.work += uint64(len(d.particles)) * drawWork
	w.queries.Neighbor += uint64(len(d.particles))
}

// halve takes each search one step on. One that is finished stays where it is.
func halve(searches []search, sums []float64) {
	for i := range searches {
		s := &searches[i]
		half := s.n / 2
		s.at += half & -oneIf(sums[s.at+half-oneIf(half > 0)] <= s.target)
		s.n -= half
	}
}

func (w *worker) forgetTables() {
	d := &w.drawer
	t := &d.tables
	t.isStale, t.sums, t.choices = false, t.sums[:0], t.choices[:0]
	for _, x := range d.forest.order[1:] {
		if d.forest.like[x] != x {
			continue
		}
		t.spans[x] = resized(t.spans[x], len(d.stratum.roles))
		clear(t.spans[x])
		w.work += uint64(len(t.spans[x]) / 4)
	}
}

// makeTable makes the table for x where its parent has the image u, or for a root x.
func (w *worker) makeTable(x int, u uint32) span {
	d := &w.drawer
	t, weights := &d.tables, d.forest.weights[x]
	list, fits := d.forest.candidates[x], filter{1}
	if parent := d.forest.parent[x]; parent != noParent {
		list, fits = d.stratum.list(u), w.filter(parent, x)
	}
	from := len(t.sums)
	sums, choices := extended(t.sums, len(list)), extended(t.choices, len(list))
	to, sum := from, 0.0
	for _, entry := range list {
		weight := weights[entry&vertexMask] * fits[entry>>vertexBits]
		sum += weight
		sums[to], choices[to] = sum, entry&vertexMask
		to += int(oneIf(weight > 0))
	}
	t.sums, t.choices = sums[:to], choices[:to]
	w.work += 4*listWork + uint64(len(list))*tableEntryWork
	return span{uint32(from), uint32(to)}
}
