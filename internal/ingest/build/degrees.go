package build

// A grouper turns buckets of arcs into the distinct heads of each tail, tail by
// tail. Each worker has one.
type grouper struct {
	*builder
	cursor cursor[arc]
	tail   []arc    // the bucket's own, whose memory now takes the result
	counts []uint64 // of arcs, by local number
	heads  []uint32
	seen   []uint64 // a bit for each provisional number; all clear between tails
}

// findDegrees replaces the arcs by the lists of the plain graph.
func (b *builder) findDegrees() error {
	release(&b.arena, &b.ids.slots)
	b.degrees = allocate[uint32](&b.arena, b.n)
	var most, all int64
	for i := range b.arcs.spools {
		most, all = max(most, b.arcs.spools[i].len()), all+b.arcs.spools[i].len()
	}
	locals, words := int64(b.bucketSize(0)), int64(b.n/64+1)
	workers, room := b.budget.share(b.budget.spare(b.n, degreesBytes), 8*(locals+words)+2*int64(b.budget.chunkSize))
	groupers := make([]grouper, workersFor(all, workers))
	for i := range groupers {
		g := &groupers[i]
		*g = grouper{
			builder: b, counts: allocate[uint64](&b.arena, locals),
			heads: allocate[uint32](&b.arena, min(most, room/4)), seen: allocate[uint64](&b.arena, words),
		}
		defer g.release()
	}
	return b.eachTask("merging", b.bucketsInUse(), len(groupers), func(worker int, bucket uint32) error { return groupers[worker].group(bucket) })
}

func (g *grouper) release() {
	release(&g.arena, &g.counts)
	release(&g.arena, &g.heads)
	release(&g.arena, &g.seen)
}

// group takes as many tails at a time as the buffer has room for, and reads the
// bucket once for each such range. All of them fit unless memory is very tight.
func (g *grouper) group(bucket uint32) error {
	arcs := g.arcs.spools[bucket]
	g.grouped[bucket] = spool[uint32]{scratch: &g.scratch, tail: recast[uint32](arcs.tail[:cap(arcs.tail)])[:0]}
	g.tail = append(g.tail[:0], arcs.tail...)
	arcs.tail = g.tail

	counts := g.counts[:g.bucketSize(bucket)]
	clear(counts)
	err := g.cursor.each(arcs, func(piece []arc) {
		for _, a := range piece {
			counts[a.tail]++
		}
	})
	for from, to := 0, 0; from < len(counts) && err == nil; from = to {
		// The counts of the range turn into the places at which its heads start.
		for used := uint64(0); to < len(counts) && used+counts[to] <= uint64(len(g.heads)); to++ {
			counts[to], used = used, used+counts[to]
		}
		if to > from {
			err = g.groupRange(arcs, bucket, uint32(from), counts[from:to])
		} else {
			err = g.groupHub(arcs, bucket, uint32(from))
			to++
		}
	}
	g.arcs.spools[bucket].discard()
	return err
}

// groupRange groups the tails from first on, whose heads go to the given places.
func (g *grouper) groupRange(arcs spool[arc], bucket, first uint32, places []uint64) error {
	if err := g.cursor.each(arcs, func(piece []arc) { scatter(g.heads, piece, first, places) }); err != nil {
		return err
	}
	var start uint64
	for i, end := range places {
		list := distinct(g.heads[start:end], g.seen)
		for _, head := range list {
			g.seen[head/64] = 0
		}
		g.degrees[provisional(bucket, first+uint32(i))] = uint32(len(list))
		g.grouped[bucket].addAll(list)
		start = end
	}
	return nil
}

func scatter(heads []uint32, arcs []arc, first uint32, places []uint64) {
	for _, a := range arcs {
		if i := uint(a.tail - first); i < uint(len(places)) {
			heads[places[i]] = a.head
			places[i]++
		}
	}
}

// distinct keeps those of heads that were not seen, and marks them as seen.
func distinct(heads []uint32, seen []uint64) []uint32 {
	kept := uint64(0)
	for _, head := range heads {
		word := seen[head/64]
		seen[head/64] = word | 1<<(head%64)
		heads[kept] = head
		kept += ^word >> (head % 64) & 1
	}
	return heads[:kept]
}

// groupHub streams the heads of one tail that has more arcs than the buffer holds.
func (g *grouper) groupHub(arcs spool[arc], bucket, tail uint32) error {
	defer clear(g.seen)
	degree := &g.degrees[provisional(bucket, tail)]
	return g.cursor.each(arcs, func(piece []arc) {
		for _, a := range piece {
			if a.tail == tail && len(distinct([]uint32{a.head}, g.seen)) == 1 {
				g.grouped[bucket].add(a.head)
				*degree++
			}
		}
	})
}
