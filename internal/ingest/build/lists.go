package build

import (
	"slices"

	"github.com/gmotif/gmotif/internal/graphfile/layout"
)

// A lister writes the plain lists of buckets. Each worker has one.
type lister struct {
	*builder
	out    *layout.ListWriter
	cursor cursor[uint32]
	heads  []uint32 // the lists of a range of local numbers
	spare  []uint32 // as long as the longest list
	starts []uint32 // in heads, of each list of the range
	turns  []uint64 // each list's vertex, and then its place in the range
}

// writeLists writes the plain lists, and counts the higher neighbours of each vertex.
func (b *builder) writeLists() error {
	b.ups = allocate[uint32](&b.arena, b.n)
	var most, all int64
	for i := range b.grouped {
		most, all = max(most, b.grouped[i].len()), all+b.grouped[i].len()
	}
	locals, longest := int64(b.bucketSize(0)), int64(b.file.MaxDegree())
	workers, room := b.budget.share(b.budget.spare(b.n, listsBytes), 12*locals+10*longest+mib)
	listers := make([]lister, workersFor(all, workers))
	for i := range listers {
		l := &listers[i]
		*l = lister{
			builder: b, out: b.file.Lists(), heads: allocate[uint32](&b.arena, min(most, longest+room/4, layout.MaxVertices)),
			spare:  allocate[uint32](&b.arena, longest),
			starts: allocate[uint32](&b.arena, locals+1), turns: allocate[uint64](&b.arena, locals),
		}
		defer l.release()
	}
	defer release(&b.arena, &b.arcs.memory)
	runs := make([]listRun, b.bucketsInUse())
	err := b.eachTask("sorting", b.bucketsInUse(), len(listers), func(worker int, bucket uint32) error {
		b.output.prepareShare(int(bucket), len(runs))
		return listers[worker].write(bucket, &runs[bucket])
	})
	if err != nil {
		return err
	}
	b.report("writing", 0, 0)
	listers[0].out.Divert(b.output)
	return gather(runs, listers[0].out)
}

func (l *lister) release() {
	release(&l.arena, &l.heads)
	release(&l.arena, &l.spare)
	release(&l.arena, &l.starts)
	release(&l.arena, &l.turns)
}

// write loads as many of a bucket's lists at a time as the buffer has room for.
// If that is all of them, they go to the run, which takes over the memory of the
// bucket's tail. Otherwise they would not ascend, and go straight to the file.
func (l *lister) write(bucket uint32, run *listRun) error {
	lists := &l.grouped[bucket]
	run.spool = spool[byte]{scratch: &l.scratch, tail: recast[byte](lists.tail[:cap(lists.tail)])[:0]}
	if l.out.Divert(l.output); lists.len() <= int64(len(l.heads)) {
		l.out.Divert(run)
	}
	l.cursor.reset(*lists)
	for local, size := uint32(0), l.bucketSize(bucket); local < size; {
		first, used, turns := local, uint32(0), l.turns[:0]
		for ; local < size; local++ {
			v := l.vertices[provisional(bucket, local)]
			degree := l.file.Degree(v)
			if int(used)+int(degree) > len(l.heads) {
				break
			}
			used += degree
			turns = append(turns, uint64(v)<<32|uint64(local-first))
			l.starts[len(turns)] = used
		}
		if err := l.cursor.fill(l.heads[:used]); err != nil {
			return err
		}
		renumber(l.heads[:used], l.vertices)
		if err := l.writeRange(turns); err != nil {
			return err
		}
	}
	lists.discard()
	return l.out.Flush()
}

// writeRange takes the loaded lists in the order of the file.
func (l *lister) writeRange(turns []uint64) error {
	slices.Sort(turns)
	for _, turn := range turns {
		v, i := uint32(turn>>32), uint32(turn)
		list := l.heads[l.starts[i]:l.starts[i+1]]
		list = sortList(list, l.spare[:len(list)], l.n)
		lower, _ := slices.BinarySearch(list, v)
		l.ups[v] = uint32(len(list) - lower)
		if err := l.out.Add(v, list); err != nil {
			return err
		}
	}
	return nil
}

// renumber is one loop over many lists, so that its cache misses overlap.
func renumber(heads, vertices []uint32) {
	for i, p := range heads {
		heads[i] = vertices[p]
	}
}
