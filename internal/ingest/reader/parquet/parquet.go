// Package parquet reads a few columns of a Parquet file as rows of text, one
// page at a time.
package parquet

import (
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/parquet-go/parquet-go"
)

// blockRows is the number of rows that are decoded at a time.
const blockRows = 1024

// A File is an open Parquet file.
type File struct {
	Names []string // of the columns; the levels of a nested one are joined by dots
	file  *parquet.File
}

// Open reads the footer of a file.
func Open(content *io.SectionReader) (_ *File, err error) {
	defer catch(&err)
	file, err := parquet.OpenFile(content, content.Size(), parquet.SkipPageIndex(true), parquet.SkipBloomFilters(true))
	if err != nil {
		return nil, err
	}
	f := &File{file: file}
	for _, path := range file.Schema().Columns() {
		f.Names = append(f.Names, strings.Join(path, "."))
	}
	return f, nil
}

// catch turns a panic of the library, which damaged data can cause, into an
// error.
func catch(err *error) {
	if cause := recover(); cause != nil {
		*err = fmt.Errorf("%v", cause)
	}
}

// Rows reads chosen columns side by side.
type Rows struct {
	groups  []parquet.RowGroup // those not yet begun
	left    int64              // rows of the current group that are not yet decoded
	missing int64              // rows that the footer declares and no group has had so far
	columns []column
	cells   [][]byte
	next    int // in the block
	size    int // of the block
}

// A column is the reading position in one column, and its current block.
type column struct {
	index  int
	format formatter
	pages  parquet.Pages
	page   parquet.Page
	reader parquet.ValueReader
	values []parquet.Value

	text []byte
	ends []int // the cell of row i is text[ends[i]:ends[i+1]]
}

// Rows starts to read the columns with the given indexes in Names.
func (f *File) Rows(indexes []int) (_ *Rows, err error) {
	defer catch(&err)
	r := &Rows{groups: f.file.RowGroups(), missing: f.file.NumRows(), cells: make([][]byte, len(indexes))}
	paths := f.file.Schema().Columns()
	for _, i := range indexes {
		leaf, _ := f.file.Schema().Lookup(paths[i]...)
		format, err := formatterFor(f.Names[i], leaf)
		if err != nil {
			return nil, err
		}
		r.columns = append(r.columns, column{index: i, format: format, values: make([]parquet.Value, blockRows)})
	}
	return r, nil
}

// Next returns the cells of the next row, which are valid until the next call,
// or io.EOF. A null is empty.
func (r *Rows) Next() ([][]byte, error) {
	if r.next == r.size {
		if err := r.decodeBlock(); err != nil {
			return nil, err
		}
	}
	for i := range r.columns {
		c := &r.columns[i]
		r.cells[i] = c.text[c.ends[r.next]:c.ends[r.next+1]]
	}
	r.next++
	return r.cells, nil
}

var errRowCount = errors.New("the number of rows is not the one that the footer declares")

func (r *Rows) decodeBlock() (err error) {
	defer catch(&err)
	for r.left <= 0 {
		if err := r.nextGroup(); err != nil {
			return err
		}
	}
	r.next, r.size = 0, int(min(r.left, blockRows))
	r.left -= int64(r.size)
	for i := range r.columns {
		if err := r.columns[i].decode(r.size); err != nil {
			return err
		}
	}
	return nil
}

func (r *Rows) nextGroup() error {
	if len(r.groups) == 0 {
		if r.missing > 0 {
			return errRowCount
		}
		return io.EOF
	}
	group := r.groups[0]
	r.groups, r.left, r.missing = r.groups[1:], group.NumRows(), r.missing-group.NumRows()
	for i := range r.columns {
		c := &r.columns[i]
		chunk := group.ColumnChunks()[c.index]
		if chunk.NumValues() != r.left {
			return errRowCount
		}
		if c.pages != nil {
			_ = c.pages.Close() // this only returns buffers to a pool
		}
		c.pages, c.reader = chunk.Pages(), nil
	}
	return nil
}

// decode turns the next n values into text.
func (c *column) decode(n int) error {
	c.text, c.ends = c.text[:0], append(c.ends[:0], 0)
	for n > 0 {
		if c.reader == nil {
			if err := c.nextPage(); err != nil {
				return err
			}
		}
		size, err := c.reader.ReadValues(c.values[:n])
		if err != nil && err != io.EOF {
			return err
		}
		for _, v := range c.values[:size] {
			if !v.IsNull() {
				c.text = c.format(c.text, v)
			}
			c.ends = append(c.ends, len(c.text))
		}
		if n -= size; err == io.EOF || size == 0 {
			c.reader = nil
		}
	}
	return nil
}

func (c *column) nextPage() (err error) {
	parquet.Release(c.page)
	if c.page, err = c.pages.ReadPage(); err == io.EOF {
		return errRowCount
	} else if err != nil {
		return err
	}
	c.reader = c.page.Values()
	return nil
}
