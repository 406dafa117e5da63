package build

import "io"

// A spool is a sequence of values: some extents of scratch, and then a tail in
// memory. One that never fills its tail costs no I/O.
type spool[T any] struct {
	scratch *scratch
	extents []int64 // their offsets
	used    int64   // bytes of the last extent
	spilled int64   // values in the extents
	tail    []T     // its capacity is at most a chunk
}

func (s *spool[T]) len() int64 { return s.spilled + int64(len(s.tail)) }

func (s *spool[T]) add(x T) {
	if len(s.tail) == cap(s.tail) {
		s.makeRoom()
	}
	s.tail = append(s.tail, x)
}

func (s *spool[T]) addAll(values []T) {
	for len(values) > 0 {
		if len(s.tail) == cap(s.tail) {
			s.makeRoom()
		}
		n := min(len(values), cap(s.tail)-len(s.tail))
		s.tail, values = append(s.tail, values[:n]...), values[n:]
	}
}

// makeRoom grows a full tail towards a chunk, and spills it once it is one.
func (s *spool[T]) makeRoom() {
	if most := s.scratch.chunkSize / sizeOf[T](); cap(s.tail) < most {
		s.tail = append(make([]T, 0, min(4*cap(s.tail)+64, most)), s.tail...)
		return
	}
	s.spill(s.tail)
	s.tail = s.tail[:0]
}

// spill writes values behind those in the extents, and so in front of the tail.
func (s *spool[T]) spill(values []T) {
	s.spilled += int64(len(values))
	for b := recast[byte](values); len(b) > 0; {
		last := len(s.extents) - 1
		if last < 0 || s.used == s.scratch.extentSize(last) {
			last++
			s.extents, s.used = append(s.extents, s.scratch.newExtent(last)), 0
		}
		n := min(int64(len(b)), s.scratch.extentSize(last)-s.used)
		s.scratch.write(b[:n], s.extents[last]+s.used)
		b, s.used = b[n:], s.used+n
	}
}

// discard empties the spool, and gives its extents back.
func (s *spool[T]) discard() {
	s.scratch.recycle(s.extents)
	*s = spool[T]{scratch: s.scratch}
}

// A cursor reads a spool from its start, a chunk at a time.
type cursor[T any] struct {
	rest   spool[T] // its count and its tail are those still to load
	extent int
	offset int64 // in the extent
	buffer []T
	piece  []T // what was loaded and not yet taken
}

// load replaces the piece with the next one, which is empty at the end.
func (c *cursor[T]) load() error {
	s := c.rest.scratch
	if c.rest.spilled == 0 {
		c.piece, c.rest.tail = c.rest.tail, nil
		return s.failure()
	}
	if c.buffer == nil {
		c.buffer = make([]T, s.chunkSize/sizeOf[T]())
	}
	c.piece = c.buffer[:min(int64(len(c.buffer)), c.rest.spilled)]
	c.rest.spilled -= int64(len(c.piece))
	at := c.rest.extents[c.extent] + c.offset
	c.offset += int64(s.chunkSize)
	if c.offset == s.extentSize(c.extent) {
		c.extent, c.offset = c.extent+1, 0
	}
	return s.read(recast[byte](c.piece), at)
}

// reset moves the cursor to the start of s.
func (c *cursor[T]) reset(s spool[T]) { *c = cursor[T]{rest: s, buffer: c.buffer} }

// each passes all of s to visit, piece by piece.
func (c *cursor[T]) each(s spool[T], visit func([]T)) error {
	for c.reset(s); ; visit(c.piece) {
		if err := c.load(); err != nil || len(c.piece) == 0 {
			return err
		}
	}
}

// fill copies the next values into all of dst.
func (c *cursor[T]) fill(dst []T) error {
	for {
		n := copy(dst, c.piece)
		c.piece, dst = c.piece[n:], dst[n:]
		if len(dst) == 0 {
			return nil
		}
		if err := c.load(); err != nil {
			return err
		}
		if len(c.piece) == 0 {
			return io.ErrUnexpectedEOF
		}
	}
}
