package build

import (
	"cmp"
	"slices"

	"github.com/gmotif/gmotif/internal/graphfile/layout"
)

// A listRun holds the encoded lists of one bucket in the order of the file, until
// all runs are gathered. A bucket has a few lists of every length, so writing
// them to their places at once would take a small write for each length.
type listRun struct{ spool[byte] }

// A stretch says where the bytes that follow it in a run belong in the file.
type stretch struct{ offset, length int64 }

// WriteAt takes ascending offsets. A failed write sticks in the scratch.
func (r *listRun) WriteAt(b []byte, offset int64) (int, error) {
	r.addAll(recast[byte]([]stretch{{offset, int64(len(b))}}))
	r.addAll(b)
	return len(b), nil
}

// A runReader stands behind the head of a stretch of a run.
type runReader struct {
	cursor[byte]
	next [1]stretch
	left int64 // bytes of the run
}

// reader ends the run, and reads it through the memory of its tail.
func (r *listRun) reader() *runReader {
	reader := &runReader{left: r.len()}
	if r.spilled > 0 {
		r.spill(r.tail)
		reader.buffer, r.tail = r.tail[:cap(r.tail)], nil
	}
	reader.reset(r.spool)
	return reader
}

// advance reads the head of the next stretch, and puts r in its place in a queue
// that descends by offset. A reader that is at its end stays out.
func (r *runReader) advance(queue []*runReader) ([]*runReader, error) {
	if r.left == 0 {
		return queue, nil
	}
	err := r.fill(recast[byte](r.next[:]))
	r.left -= int64(sizeOf[stretch]()) + r.next[0].length
	at, _ := slices.BinarySearchFunc(queue, r, func(a, b *runReader) int { return cmp.Compare(b.next[0].offset, a.next[0].offset) })
	return slices.Insert(queue, at, r), err
}

// gather merges the runs into the file.
func gather(runs []listRun, out *layout.ListWriter) (err error) {
	var queue []*runReader
	for i := range runs {
		if queue, err = runs[i].reader().advance(queue); err != nil {
			return err
		}
	}
	for len(queue) > 0 {
		r := queue[len(queue)-1]
		if err := out.AddEncoded(r.next[0].offset, r.next[0].length, r.fill); err != nil {
			return err
		}
		if queue, err = r.advance(queue[:len(queue)-1]); err != nil {
			return err
		}
	}
	for i := range runs {
		runs[i].discard()
	}
	return out.Flush()
}
