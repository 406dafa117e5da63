package orbits

import "sync/atomic"

// A tally is a table of sums to which all threads add, with a row for each vertex
// or edge. The last rows are those of the hubs, which get most additions. Each
// thread sums those in a copy of its own, and adds to the other rows atomically.
type tally struct {
	width   int
	cells   []uint64
	private int // the first cell of which each thread has a copy
	writers []*tallyWriter
}

// A tallyWriter adds to a tally from one thread.
type tallyWriter struct {
	width  int
	shared []uint64 // the cells before those in own
	own    []uint64
}

// newTally returns a tally of zeros. The copies of all threads together have at
// most copiedCells cells.
func newTally(rows uint64, width, threads int, copiedCells uint64) *tally {
	t := &tally{width: width, cells: make([]uint64, rows*uint64(width))}
	if threads == 1 {
		t.writers = []*tallyWriter{{width: width, own: t.cells}}
		return t
	}
	t.private = int(rows-min(rows, copiedCells/uint64(threads*width))) * width
	t.writers = make([]*tallyWriter, threads)
	return t
}

// writer returns the writer of a thread.
func (t *tally) writer(thread int) *tallyWriter {
	if t.writers[thread] == nil {
		t.writers[thread] = &tallyWriter{t.width, t.cells[:t.private], make([]uint64, len(t.cells)-t.private)}
	}
	return t.writers[thread]
}

// add adds a value to one cell.
func (w *tallyWriter) add(row uint32, column int, value uint64) {
	if cell := int(row)*w.width + column; cell >= len(w.shared) {
		w.own[cell-len(w.shared)] += value
	} else if value != 0 {
		atomic.AddUint64(&w.shared[cell], value)
	}
}

// addAll adds values to successive cells of a row.
func (w *tallyWriter) addAll(row uint32, firstColumn int, values []uint64) {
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
			atomic.AddUint64(&w.shared[first+i], value)
		}
	}
}

// gather adds in the threads' copies. It must come between the last addition and
// the first call of row.
func (t *tally) gather() {
	if len(t.writers) > 1 {
		for _, w := range t.writers {
			if w != nil {
				for i, value := range w.own {
					t.cells[t.private+i] += value
				}
			}
		}
	}
	t.writers = nil
}

func (t *tally) row(row uint32) []uint64 { return t.cells[int(row)*t.width:][:t.width] }

// sharedCounts are small counts, one for each edge, to which all threads add.
type sharedCounts []uint32

func (s sharedCounts) add(edge, count uint32) {
	if count != 0 {
		atomic.AddUint32(&s[edge], count)
	}
}
