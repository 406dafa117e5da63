package build

// A recordSorter is an external merge sort. Whenever its buffer is full, each
// worker sorts a part of it into a run.
type recordSorter struct {
	scratch       *scratch
	workers       int
	fanIn         int // the number of runs that can be read at once
	buffer, spare []record
	runs          []spool[record]
}

func (s *recordSorter) add(r record) {
	if len(s.buffer) == cap(s.buffer) {
		s.sortBuffer(true)
	}
	s.buffer = append(s.buffer, r)
}

// sortBuffer turns the buffer into runs. The last ones need not be spilled.
func (s *recordSorter) sortBuffer(spill bool) {
	n := len(s.buffer)
	runs := make([]spool[record], workersFor(int64(n), s.workers))
	_ = inParallel(len(runs), func(i int) error { // a failed write sticks
		from, to := n*i/len(runs), n*(i+1)/len(runs)
		runs[i].scratch = s.scratch
		if sorted := sortedSet(s.buffer[from:to], s.spare[from:to]); spill {
			runs[i].spill(sorted)
		} else {
			runs[i].tail = sorted
		}
		return nil
	})
	s.buffer, s.runs = s.buffer[:0], append(s.runs, runs...)
}

// each passes the distinct records to visit in ascending order, piece by piece.
// The buffer must have been sorted.
func (s *recordSorter) each(visit func([]record) error) error {
	for len(s.runs) > s.fanIn {
		longer := spool[record]{scratch: s.scratch}
		err := s.merge(s.runs[:s.fanIn], func(piece []record) error {
			longer.addAll(piece)
			return nil
		})
		if err != nil {
			return err
		}
		longer.spill(longer.tail)
		longer.tail = nil
		s.runs = append(s.runs[s.fanIn:], longer)
	}
	return s.merge(s.runs, visit)
}

// A runHead is the next record of a run.
type runHead struct {
	record
	rest *cursor[record]
}

// exhausted sorts after every record, since no set has its kind.
var exhausted = record{^uint64(0), ^uint64(0)}

func (h *runHead) advance() error {
	c := h.rest
	if len(c.piece) == 0 {
		if err := c.load(); err != nil || len(c.piece) == 0 {
			h.record = exhausted
			return err
		}
	}
	h.record, c.piece = c.piece[0], c.piece[1:]
	return nil
}

func (s *recordSorter) merge(runs []spool[record], visit func([]record) error) error {
	heads := make([]runHead, len(runs)) // a heap
	for i := len(runs) - 1; i >= 0; i-- {
		heads[i].rest = &cursor[record]{rest: runs[i]}
		if err := heads[i].advance(); err != nil {
			return err
		}
		siftDown(heads, i)
	}
	piece, last := make([]record, 0, 1024), exhausted
	for first := &heads[0]; first.record != exhausted; siftDown(heads, 0) {
		if len(piece) == cap(piece) {
			if err := visit(piece); err != nil {
				return err
			}
			piece = piece[:0]
		}
		if first.record != last {
			piece, last = append(piece, first.record), first.record
		}
		if err := first.advance(); err != nil {
			return err
		}
	}
	for _, run := range runs {
		run.discard()
	}
	return visit(piece)
}

func siftDown(heads []runHead, i int) {
	for child := 2*i + 1; child < len(heads); i, child = child, 2*child+1 {
		if child+1 < len(heads) {
			child += int(heads[child+1].before(heads[child].record))
		}
		if heads[child].before(heads[i].record) == 0 {
			return
		}
		heads[i], heads[child] = heads[child], heads[i]
	}
}
