package numpy

import (
	"fmt"
	"io"

	"github.com/gmotif/gmotif/internal/ingest/reader/limit"
)

// blockSize lets a block of rows stay in a core's cache.
const blockSize = 256 << 10

// A Table is an array of one or two dimensions, seen as rows and columns. The columns
// of a structured array are its fields.
type Table struct {
	Rows, Columns int64
	Names         []string // nil unless the array is structured

	header   *Header
	content  *io.SectionReader
	byColumn bool  // each column is stored in one piece
	offsets  []int // of the fields in an element
}

// Open reads the header of an .npy file.
func Open(content *io.SectionReader) (*Table, error) {
	h, err := ReadHeader(io.NewSectionReader(content, 0, content.Size()))
	if err != nil {
		return nil, err
	}
	switch size := h.Size + h.Items()*int64(h.ItemSize()); {
	case size > content.Size():
		return nil, ErrTruncated
	case size < content.Size():
		return nil, fmt.Errorf("%d bytes follow the array; save each array to a file of its own", content.Size()-size)
	}
	t := &Table{Names: h.Names, header: h, content: content}
	offset := 0
	for _, f := range h.Fields {
		t.offsets, offset = append(t.offsets, offset), offset+f.Size
	}
	switch {
	case len(h.Shape) == 1:
		t.Rows, t.Columns = h.Shape[0], int64(len(h.Fields))
	case len(h.Shape) == 2 && h.Names == nil:
		t.Rows, t.Columns, t.byColumn = h.Shape[0], h.Shape[1], h.Fortran
	default:
		return nil, fmt.Errorf("the array has the shape %v; save one matrix, or the edges in the shape (m, 2)", h.Shape)
	}
	return t, nil
}

// Transpose swaps the rows and columns of an array that is not structured.
func (t *Table) Transpose() { t.Rows, t.Columns, t.byColumn = t.Columns, t.Rows, !t.byColumn }

// Type returns the type of a column.
func (t *Table) Type(column int) Type { return t.header.Fields[min(column, len(t.header.Fields)-1)] }

// A Block is a run of rows.
type Block struct {
	First int64 // from 0
	Rows  int

	table *Table
	data  []byte
}

// Column returns the bytes that start with the block's first value of a column, and the
// distance from each value to the next.
func (b *Block) Column(column int) (values []byte, stride int) {
	t := b.table
	size := t.header.ItemSize()
	switch {
	case t.Names != nil:
		return b.data[t.offsets[column]:], size
	case t.byColumn:
		return b.data[column*b.Rows*size:], size
	}
	return b.data[column*size:], int(t.Columns) * size
}

// Blocks calls visit with each block, in order.
func (t *Table) Blocks(visit func(*Block) error) error {
	if t.Rows == 0 || t.Columns == 0 {
		return nil
	}
	if t.Columns > limit.Columns {
		return limit.ErrColumns
	}
	size := int64(t.header.ItemSize())
	rowSize := size
	if t.Names == nil {
		rowSize *= t.Columns
	}
	if rowSize > limit.Line {
		return limit.LineError(limit.Line)
	}
	rows := max(blockSize/rowSize, 1)
	if t.byColumn { // each column costs a read, which should not be tiny
		rows = max(rows, min(512, limit.Line/rowSize))
	}
	buffer := make([]byte, min(rows, t.Rows)*rowSize)
	for b := (Block{table: t}); b.First < t.Rows; b.First += rows {
		n := min(rows, t.Rows-b.First)
		b.Rows, b.data = int(n), buffer[:n*rowSize]
		var err error
		if !t.byColumn {
			_, err = t.content.ReadAt(b.data, t.header.Size+b.First*rowSize)
		}
		for column := int64(0); t.byColumn && column < t.Columns && err == nil; column++ {
			_, err = t.content.ReadAt(b.data[column*n*size:][:n*size], t.header.Size+(column*t.Rows+b.First)*size)
		}
		if err != nil {
			return orDamage(err, ErrTruncated)
		}
		if err := visit(&b); err != nil {
			return err
		}
	}
	return nil
}

// Each calls visit with the number, from 1, and the cells of each row. Only the given
// columns are filled in, or all if there are none.
func (t *Table) Each(columns []int, visit func(row int64, cells [][]byte) error) error {
	var cells [][]byte
	return t.Blocks(func(b *Block) error {
		if cells == nil {
			cells = make([][]byte, t.Columns)
			for i, all := 0, len(columns) == 0; all && i < len(cells); i++ {
				columns = append(columns, i)
			}
		}
		for i := range b.Rows {
			for _, column := range columns {
				values, stride := b.Column(column)
				cells[column] = t.Type(column).AppendText(cells[column][:0], values[i*stride:])
			}
			if err := visit(b.First+int64(i)+1, cells); err != nil {
				return err
			}
		}
		return nil
	})
}
