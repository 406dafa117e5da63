package source

import (
	"context"
	"io"
	"sync/atomic"
)

// A namedReader turns each failure into an Error, which cannot be mistaken for
// the end of the input, and repeats it to every later caller.
type namedReader struct {
	r    io.Reader
	file *File
	err  error
}

func (n *namedReader) Read(p []byte) (size int, err error) {
	if n.err != nil {
		return 0, n.err
	}
	if size, n.err = n.r.Read(p); n.err != nil && n.err != io.EOF {
		n.err = n.file.fault(n.err)
	}
	return size, n.err
}

// A fileReader counts what is read from a regular file.
type fileReader struct {
	ctx   context.Context
	r     io.ReaderAt
	count *atomic.Int64
}

func (f fileReader) ReadAt(p []byte, offset int64) (int, error) {
	if err := f.ctx.Err(); err != nil {
		return 0, err
	}
	n, err := f.r.ReadAt(p, offset)
	f.count.Add(int64(n))
	if err == io.EOF && n < len(p) { // callers keep within the size, so the file has shrunk
		err = io.ErrUnexpectedEOF
	}
	return n, err
}

// A streamReader counts what is read from a pipe or a terminal. Such a read
// cannot be interrupted, so it runs on a goroutine that is left behind when ctx
// is done, and fills a buffer that nobody else will use.
type streamReader struct {
	ctx    context.Context
	r      io.Reader
	count  *atomic.Int64
	buffer []byte
}

func (s *streamReader) Read(p []byte) (int, error) {
	if err := s.ctx.Err(); err != nil {
		return 0, err
	}
	if len(s.buffer) < len(p) {
		s.buffer = make([]byte, len(p))
	}
	var (
		n    int
		err  error
		done = make(chan struct{})
	)
	go func() {
		n, err = io.ReadAtLeast(s.r, s.buffer[:len(p)], min(1, len(p)))
		close(done)
	}()
	select {
	case <-done:
		s.count.Add(int64(n))
		return copy(p, s.buffer[:n]), err
	case <-s.ctx.Done():
		return 0, s.ctx.Err()
	}
}
