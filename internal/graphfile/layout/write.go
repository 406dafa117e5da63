package layout

import (
	"io"

	"github.com/cespare/xxhash/v2"

	"github.com/gmotif/gmotif/alias"
)

// Storage is where a Writer puts a file. It starts empty.
type Storage interface {
	io.ReaderAt
	io.WriterAt
}

// A Writer makes a graph file. The plain lists have their places from the
// start, and ListWriters fill them in any order. All else is appended in the
// order of the calls. The first error sticks, and Finish returns it.
type Writer struct {
	file File // the header and the degrees, without data
	out  Storage
	err  error

	pending   []byte
	pendingAt uint64
	sets      []setRecord
}

// writeSize is the number of bytes that are gathered for one write.
const writeSize = 256 << 10

// A DegreeCount says how many vertices have one degree.
type DegreeCount struct{ Degree, Vertices uint32 }

// NewWriter starts the file of a graph with the given degrees, which ascend.
func NewWriter(out Storage, flags Flags, degrees []DegreeCount) *Writer {
	w := &Writer{out: out, pendingAt: headerSize}
	f := &w.file
	f.Flags = flags
	weights := make([]uint64, len(degrees))
	for i, d := range degrees {
		weights[i] = uint64(d.Degree) * uint64(d.Vertices)
		f.Vertices += uint64(d.Vertices)
		f.Pairs += weights[i]
	}
	f.Pairs /= 2
	if f.Pairs > 0 {
		w.writeDegreeAlias(weights)
	}
	w.writeDegrees(degrees)
	f.indexDegrees()
	return w
}

func (w *Writer) writeDegreeAlias(weights []uint64) {
	var table alias.Table
	table, w.err = alias.New(weights)
	w.section(sectionDegreeAlias, 0, func() {
		for _, c := range table.Columns {
			w.pending = le.AppendUint32(le.AppendUint64(w.pending, c.Keep), c.Alias)
		}
	})
}

// writeDegrees writes the table of degrees, and leaves room for the lists.
func (w *Writer) writeDegrees(degrees []DegreeCount) {
	f := &w.file
	listsAt := w.end() + uint64(len(degrees))*degreeRecordSize
	first, offset := uint32(0), listsAt
	w.section(sectionDegrees, 0, func() {
		for _, d := range degrees {
			c := DegreeClass{first, first + d.Vertices, newShape(d.Degree, f.Vertices), offset}
			f.degrees = append(f.degrees, c)
			w.pending = le.AppendUint64(le.AppendUint32(le.AppendUint32(w.pending, d.Vertices), d.Degree), offset)
			first, offset = c.End, c.listAt(c.End)
		}
	})
	w.flush()
	f.sections[sectionLists] = extent{offset: listsAt, length: offset - listsAt}
	w.pendingAt = offset
}

// Degree returns the degree of v. It is safe for concurrent use.
func (w *Writer) Degree(v uint32) uint32 { return w.file.Degree(v) }

// MaxDegree returns the largest degree.
func (w *Writer) MaxDegree() uint32 { return w.file.MaxDegree() }

// Pairs returns the number of adjacent pairs.
func (w *Writer) Pairs() uint64 { return w.file.Pairs }

// Err returns the first error so far. Calls after it do little, and write nothing.
func (w *Writer) Err() error { return w.err }

func (w *Writer) end() uint64 { return w.pendingAt + uint64(len(w.pending)) }

func (w *Writer) flush() {
	if w.err == nil && len(w.pending) > 0 {
		_, w.err = w.out.WriteAt(w.pending, int64(w.pendingAt))
	}
	w.pendingAt, w.pending = w.end(), w.pending[:0]
}

// makeRoom keeps pending short, and reports whether it is worth going on.
func (w *Writer) makeRoom() bool {
	if len(w.pending) >= writeSize {
		w.flush()
	}
	return w.err == nil
}

// section makes what write appends into s.
func (w *Writer) section(s section, width uint32, write func()) {
	start := w.end()
	write()
	w.file.sections[s] = extent{start, w.end() - start, width}
}

// Finish writes the checksums, for which it reads the file back, and then the
// header. The counts are those of Header.
func (w *Writer) Finish(edges, loops uint64) (Header, error) {
	h := &w.file.Header
	h.Edges, h.Loops = edges, loops
	w.writeSetTable()
	w.pending = append(w.pending, make([]byte, padding)...)
	w.flush()
	w.section(sectionChecksums, 0, w.writeChecksums)
	w.flush()
	h.Size = w.end()
	if w.err == nil {
		_, w.err = w.out.WriteAt(h.marshal(), 0)
	}
	return *h, w.err
}

func (w *Writer) writeChecksums() {
	end, fingerprint := w.end(), xxhash.New()
	buf := make([]byte, min(end, writeSize))
	for at := uint64(0); at < end && w.makeRoom(); at += writeSize {
		piece := buf[:min(end-at, writeSize)]
		if _, w.err = w.out.ReadAt(piece, int64(at)); w.err != nil {
			return
		}
		before := len(w.pending)
		for i := at / BlockSize; i < blocksIn(at+uint64(len(piece))); i++ {
			from, to := blockRange(i, end)
			w.pending = le.AppendUint32(w.pending, blockSum(piece[from-at:to-at]))
		}
		_, _ = fingerprint.Write(w.pending[before:]) // a hash cannot fail
	}
	w.file.Fingerprint = fingerprint.Sum64()
}
