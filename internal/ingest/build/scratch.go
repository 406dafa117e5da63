package build

import (
	"cmp"
	"context"
	"fmt"
	"sync"
)

// A scratch stores spools in one nameless file, which it creates at the first
// write. It is safe for concurrent use. The first failed write sticks, and every
// later read returns it, so that loops that only write carry no errors.
type scratch struct {
	ctx       context.Context
	disk      disk
	dir       string
	chunkSize int

	lock sync.Mutex
	file file
	name string // if the system would not remove the open file
	size int64
	free [32][]int64 // the offsets of recycled extents, by level
	err  error
}

// A spool's extents grow fourfold with each level, so that their table stays
// small however long the spool is.
const extentsPerLevel = 8

// extentSize returns the bytes in extent i of any spool.
func (s *scratch) extentSize(i int) int64 { return int64(s.chunkSize) << (2 * (i / extentsPerLevel)) }

func (s *scratch) explain(err error) error {
	return fmt.Errorf("scratch file in %s: %w; --tmp chooses another folder", s.dir, withoutPath(err))
}

func (s *scratch) open() error {
	f, name, err := createTemporary(s.disk, s.dir, 0o600)
	if err != nil {
		return s.explain(err)
	}
	s.file = f
	if name != "" && s.disk.remove(name) != nil {
		s.name = name
	}
	return nil
}

// close drops its errors: all that was wanted has been read.
func (s *scratch) close() {
	if s.file != nil {
		_ = s.file.Close()
	}
	if s.name != "" {
		_ = s.disk.remove(s.name)
	}
}

// failure returns the first failed write, or else the end of the context.
func (s *scratch) failure() error {
	s.lock.Lock()
	defer s.lock.Unlock()
	return cmp.Or(s.err, s.ctx.Err())
}

// newExtent returns the offset for extent i of a spool.
func (s *scratch) newExtent(i int) (offset int64) {
	s.lock.Lock()
	defer s.lock.Unlock()
	if s.file == nil && s.err == nil {
		s.err = s.open()
	}
	if free := &s.free[i/extentsPerLevel]; len(*free) > 0 {
		offset, *free = (*free)[len(*free)-1], (*free)[:len(*free)-1]
		return offset
	}
	offset, s.size = s.size, s.size+s.extentSize(i)
	return offset
}

// recycle lets later spools take the extents of one that is done with.
func (s *scratch) recycle(extents []int64) {
	s.lock.Lock()
	defer s.lock.Unlock()
	for i, offset := range extents {
		s.free[i/extentsPerLevel] = append(s.free[i/extentsPerLevel], offset)
	}
}

func (s *scratch) write(b []byte, offset int64) {
	if s.failure() != nil {
		return
	}
	if _, err := s.file.WriteAt(b, offset); err != nil {
		s.lock.Lock()
		defer s.lock.Unlock()
		s.err = cmp.Or(s.err, s.explain(err))
	}
}

func (s *scratch) read(b []byte, offset int64) error {
	if err := s.failure(); err != nil {
		return err
	}
	if _, err := s.file.ReadAt(b, offset); err != nil {
		return s.explain(err)
	}
	return nil
}
