package parquet

import (
	"errors"
	"io"
)

// Readable returns the columns that Rows accepts.
func (f *File) Readable() (columns []int) {
	for i := range f.leaves {
		if f.leaves[i].check() == nil {
			columns = append(columns, i)
		}
	}
	return columns
}

// Rows reads chosen columns side by side.
type Rows struct {
	file    *File
	groups  []rowGroup // those not yet begun
	left    int64      // rows of the current group
	columns []column
	cells   [][]byte
	codecs  codecs
}

// Rows starts to read the columns with the given places in Names.
func (f *File) Rows(places []int) (*Rows, error) {
	if len(places) == 0 {
		return nil, errors.New("it has no column of plain values")
	}
	r := &Rows{file: f, groups: f.groups, cells: make([][]byte, len(f.leaves))}
	for _, i := range places {
		if err := f.leaves[i].check(); err != nil {
			return nil, err
		}
		r.columns = append(r.columns, column{leaf: &f.leaves[i], place: i, codecs: &r.codecs})
	}
	return r, nil
}

// Next returns the cells of the next row, or io.EOF. They are valid until the next call. A
// null is empty, and so is a column that was not chosen.
func (r *Rows) Next() ([][]byte, error) {
	for r.left == 0 {
		if len(r.groups) == 0 {
			return nil, io.EOF
		}
		group := r.groups[0]
		r.groups, r.left = r.groups[1:], group.rows
		for i := range r.columns {
			c := &r.columns[i]
			chunk := group.chunks[c.place]
			if chunk.values != group.rows {
				return nil, errRowCount
			}
			c.start(r.file.content, chunk)
		}
	}
	r.left--
	for i := range r.columns {
		c := &r.columns[i]
		var err error
		if r.cells[c.place], err = c.next(r.cells[c.place][:0]); err != nil {
			return nil, err
		}
	}
	return r.cells, nil
}
