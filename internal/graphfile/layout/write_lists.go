package layout

import (
	"io"
	"slices"
)

// A ListWriter puts plain lists in their places. It joins those of consecutive
// vertices into one write. Each goroutine needs its own.
type ListWriter struct {
	w         *Writer
	out       io.WriterAt
	pending   []byte
	pendingAt uint64
}

// Lists returns a new ListWriter.
func (w *Writer) Lists() *ListWriter { return &ListWriter{w: w, out: w.out} }

// Divert sends later writes to out, from where AddEncoded must bring them to
// the file. It may come only at the start or after Flush.
func (l *ListWriter) Divert(out io.WriterAt) { l.out = out }

// Add writes the neighbours of v, which ascend.
func (l *ListWriter) Add(v uint32, neighbours []uint32) error {
	f := &l.w.file
	if err := l.moveTo(f.ListAt(v)); err != nil {
		return err
	}
	l.pending = AppendList(l.pending, v, neighbours, f.Vertices)
	return nil
}

// AddEncoded repeats a write that was diverted, whose bytes fill supplies.
func (l *ListWriter) AddEncoded(offset, length int64, fill func([]byte) error) error {
	if err := l.moveTo(uint64(offset)); err != nil {
		return err
	}
	start := len(l.pending)
	l.pending = slices.Grow(l.pending, int(length))[:start+int(length)]
	return fill(l.pending[start:])
}

// moveTo makes pending end at an offset.
func (l *ListWriter) moveTo(at uint64) error {
	if at == l.pendingAt+uint64(len(l.pending)) && len(l.pending) < writeSize {
		return nil
	}
	err := l.Flush()
	l.pendingAt = at
	return err
}

// Flush must follow the last Add.
func (l *ListWriter) Flush() error {
	if len(l.pending) == 0 {
		return nil
	}
	_, err := l.out.WriteAt(l.pending, int64(l.pendingAt))
	l.pendingAt, l.pending = l.pendingAt+uint64(len(l.pending)), l.pending[:0]
	return err
}

// A Span is a run of vertices [First, End) whose lists make one read.
type Span struct{ First, End uint32 }

// Spans cuts the vertices into spans of at most that many.
func (w *Writer) Spans(most uint32) []Span {
	var spans []Span
	for _, c := range w.file.degrees {
		step := min(max(writeSize/max(c.size, 1), 1), most)
		for first := c.First; first < c.End; first = spans[len(spans)-1].End {
			spans = append(spans, Span{first, first + min(step, c.End-first)})
		}
	}
	return spans
}

// A ListReader reads back the plain lists, once all are written. Each goroutine
// needs its own.
type ListReader struct {
	w    *Writer
	data []byte
}

// ReadBack returns a new ListReader.
func (w *Writer) ReadBack() *ListReader { return &ListReader{w: w} }

// Read passes the list of each vertex of a span to visit.
func (r *ListReader) Read(s Span, visit func(*List)) error {
	c := r.w.file.classOf(s.First)
	size := int(c.listAt(s.End) - c.listAt(s.First))
	r.data = slices.Grow(r.data[:0], size+padding)[:size+padding]
	if _, err := r.w.out.ReadAt(r.data[:size], int64(c.listAt(s.First))); err != nil {
		return err
	}
	l := List{shape: c.shape}
	for i := range int(s.End - s.First) {
		l.data = r.data[i*int(c.size):]
		visit(&l)
	}
	return nil
}
