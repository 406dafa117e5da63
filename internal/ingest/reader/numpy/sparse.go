package numpy

import (
	"bufio"
	"cmp"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/gmotif/gmotif/internal/text/escape"
)

var errSparse = errors.New("the arrays of the sparse matrix do not agree with each other; get a sound copy")

// An Opener opens an array of an .npz file by its name, without ".npy".
type Opener func(name string) (io.Reader, error)

// A Sparse is a matrix in one of SciPy's forms CSR, CSC and COO.
type Sparse struct {
	Rows, Columns int64

	form   string
	prefix string // of the names of its arrays
	names  []string
	open   Opener
}

// FindSparse returns the prefixes of the sparse matrices among the arrays of an .npz
// file. SciPy writes one with no prefix; benchmarks for graph learning keep several, as
// adj_indptr, attr_indptr and so on.
func FindSparse(names []string) (prefixes []string) {
	for _, name := range names {
		prefix, ok := strings.CutSuffix(name, "shape")
		has := func(part string) bool { return slices.Contains(names, prefix+part) }
		if ok && (has("format") || has("indptr") || has("row")) {
			prefixes = append(prefixes, prefix)
		}
	}
	return prefixes
}

// OpenSparse reads the form and the shape of the matrix with the prefix.
func OpenSparse(names []string, prefix string, open Opener) (*Sparse, error) {
	s := &Sparse{form: "csr", prefix: prefix, names: names, open: open}
	if s.has("row") {
		s.form = "coo"
	}
	if s.has("format") {
		form := s.vector("format")
		s.form = string(form.text(nil))
		if form.err != nil {
			return nil, form.err
		}
	}
	if !slices.Contains([]string{"csr", "csc", "coo"}, s.form) {
		return nil, fmt.Errorf("the sparse matrix has the form %s; save it after tocsr()", escape.Quote([]byte(s.form)))
	}
	shape := s.vector("shape")
	s.Rows, s.Columns = shape.integer(), shape.integer()
	return s, shape.finish()
}

func (s *Sparse) has(part string) bool { return slices.Contains(s.names, s.prefix+part) }

// Each calls visit with the row and the column, from 0, and the value of each stored entry.
func (s *Sparse) Each(visit func(row, column int64, value []byte) error) error {
	data := s.vector("data")
	var value []byte
	add := func(row, column int64, indexes ...*vector) error {
		value = data.text(value[:0])
		if err := cmp.Or(data.err, indexes[0].err, indexes[1].err); err != nil {
			return err
		}
		if row < 0 || row >= s.Rows || column < 0 || column >= s.Columns {
			return errSparse
		}
		return visit(row, column, value)
	}
	if s.form == "coo" {
		rows, columns := s.vector("row"), s.vector("col")
		for data.left > 0 {
			if err := add(rows.integer(), columns.integer(), rows, columns); err != nil {
				return err
			}
		}
		return cmp.Or(data.finish(), rows.finish(), columns.finish())
	}
	starts, indexes := s.vector("indptr"), s.vector("indices")
	for major, at := int64(0), starts.integer(); starts.left > 0 && starts.err == nil; major++ {
		end := starts.integer()
		if end < at {
			return cmp.Or(starts.err, errSparse)
		}
		for ; at < end; at++ {
			row, column := major, indexes.integer()
			if s.form == "csc" {
				row, column = column, row
			}
			if err := add(row, column, starts, indexes); err != nil {
				return err
			}
		}
	}
	return cmp.Or(starts.finish(), indexes.finish(), data.finish())
}

// A vector reads the values of an array in turn. Its first error sticks.
type vector struct {
	r     *bufio.Reader
	t     Type
	left  int64
	value []byte
	err   error
}

func (s *Sparse) vector(part string) *vector {
	if !s.has(part) {
		return &vector{err: fmt.Errorf("the sparse matrix lacks its array %s; save it again after tocsr()", escape.Quote([]byte(s.prefix+part)))}
	}
	r, err := s.open(s.prefix + part)
	if err != nil {
		return &vector{err: err}
	}
	v := &vector{r: bufio.NewReader(r)}
	h, err := ReadHeader(v.r)
	if err != nil || h.Names != nil {
		return &vector{err: cmp.Or(err, errSparse)}
	}
	v.t, v.left, v.value = h.Fields[0], h.Items(), make([]byte, h.ItemSize())
	return v
}

func (v *vector) next() bool {
	if v.err == nil && v.left == 0 {
		v.err = errSparse
	}
	if v.err != nil {
		return false
	}
	v.left--
	if _, err := io.ReadFull(v.r, v.value); err != nil {
		v.err = orDamage(err, ErrTruncated)
	}
	return v.err == nil
}

func (v *vector) integer() int64 {
	if v.err == nil && !v.t.IsInteger() {
		v.err = errSparse
	}
	if !v.next() {
		return 0
	}
	return v.t.Integer(v.value)
}

func (v *vector) text(dst []byte) []byte {
	if !v.next() {
		return dst
	}
	return v.t.AppendText(dst, v.value)
}

// finish checks that all values were used, and reads to the end, where the checksum is.
func (v *vector) finish() error {
	if v.err != nil || v.left > 0 {
		return cmp.Or(v.err, errSparse)
	}
	if _, err := v.r.ReadByte(); err != io.EOF {
		return cmp.Or(err, errSparse)
	}
	return nil
}
