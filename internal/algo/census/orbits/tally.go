package orbits

import (
	"sync/atomic"

	"github.com/gmotif/gmotif/internal/kernel/machine"
)

// A tally is a table of sums to which all threads add, with a row for each vertex
// or edge. The last rows are those of the hubs, which get most additions. Thread 0
// has those to itself, and each other thread sums them in a copy. All threads add to
// the earlier rows atomically.
type tally[T uint32 | uint64] struct {
	width   int
	cells   []T
	shared  int // the number of cells that are not copied
	writers []*tallyWriter[T]
}

// A tallyWriter adds to a tally from one thread.
type tallyWriter[T uint32 | uint64] struct {
	width  int
	shared []T // the cells before those in own
	own    []T
}

// newTally returns a tally of zeros, of which a thread copies at most so many cells.
func newTally[T uint32 | uint64](rows, width, threads, copiedCells int) *tally[T] {
	t := &tally[T]{width: width, cells: machine.MakeForRandomAccess[T](rows * width), writers: make([]*tallyWriter[T], threads)}
	if threads > 1 {
		t.shared = max(rows-copiedCells/width, 0) * width
	}
	t.writers[0] = &tallyWriter[T]{width, t.cells[:t.shared], t.cells[t.shared:]}
	return t
}

// writer returns the writer of a thread, or nil if t is nil.
func (t *tally[T]) writer(thread int) *tallyWriter[T] {
	if t == nil {
		return nil
	}
	if t.writers[thread] == nil {
		t.writers[thread] = &tallyWriter[T]{t.width, t.cells[:t.shared], machine.MakeForRandomAccess[T](len(t.cells) - t.shared)}
	}
	return t.writers[thread]
}

// add adds values to successive cells of a row.
func (w *tallyWriter[T]) add(row uint32, firstColumn int, values ...T) {
	first := int(row)*w.width + firstColumn
	if first >= len(w.shared) {
		cells := w.own[first-len(w.shared):][:len(values)]
		for i, value := range values {
			cells[i] += value
		}
		return
	}
	for i, value := range values {
		if value != 0 {
			addAtomically(&w.shared[first+i], value)
		}
	}
}

// addEach adds values[i] to rows[i], in a tally with one column.
func (w *tallyWriter[T]) addEach(rows []uint32, values []T) {
	own, shared := w.own, w.shared
	for i, value := range values[:len(rows)] {
		if at := int(rows[i]) - len(shared); at >= 0 {
			own[at] += value
		} else if value != 0 {
			addAtomically(&shared[rows[i]], value)
		}
	}
}

func addAtomically[T uint32 | uint64](cell *T, value T) {
	switch cell := any(cell).(type) {
	case *uint32:
		atomic.AddUint32(cell, uint32(value))
	case *uint64:
		atomic.AddUint64(cell, uint64(value))
	}
}

// gather adds in the threads' copies, unless t is nil. It must come after the last
// addition, and before any cell is read.
func (t *tally[T]) gather() {
	if t == nil {
		return
	}
	for _, w := range t.writers[1:] {
		if w != nil {
			for i, value := range w.own {
				t.cells[t.shared+i] += value
			}
		}
	}
	t.writers = nil
}

func (t *tally[T]) row(row uint32) []T { return t.cells[int(row)*t.width:][:t.width] }
