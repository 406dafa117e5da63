package table

import (
	"encoding/binary"
	"fmt"
	"math"
	"strconv"
	"unicode/utf8"

	"github.com/klauspost/compress/s2"

	"github.com/gmotif/gmotif/internal/text/escape"
)

const parquetMagic = "PAR1"

// groupBytes is the size at which the values of all columns make a row group.
const groupBytes = 16 << 20

// A parquetWriter writes required columns, with one page of plain values under
// Snappy in each row group.
//
// A column holds 64-bit integers if all its values are such, and otherwise text. That
// is known only at the end, so each starts as integers. At the first value that is
// none, its earlier pages are read back and written again as text. The footer then
// points at the new pages.
type parquetWriter struct {
	file    File
	size    int64
	err     error // the first, after which nothing is written
	layout  Columns
	columns []parquetColumn
	groups  []int // the rows of each group that was written
	rows    int   // of the group that is being filled
	packed  []byte
}

type parquetColumn struct {
	name   string
	isText bool
	values []byte // of the group that is being filled
	pages  []page // one for each group that was written
}

// A page is a header and then packed values.
type page struct {
	offset                              int64
	headerBytes, packedBytes, fullBytes int
}

// NewParquet returns a writer of a Parquet file.
func NewParquet(file File, c Columns) Writer {
	w := &parquetWriter{file: file, layout: c}
	for _, name := range c.Names() {
		w.columns = append(w.columns, parquetColumn{name: name})
	}
	w.write([]byte(parquetMagic))
	return w
}

func (w *parquetWriter) write(b []byte) {
	if w.err == nil {
		_, w.err = w.file.Write(b)
		w.size += int64(len(b))
	}
}

func (w *parquetWriter) Write(rows Rows) error {
	ids := len(w.layout.IDs)
	for row := range rows.Len() {
		for column := range ids {
			w.addID(&w.columns[column], rows.ID(row, column))
		}
		for column, count := range rows.Counts(row) {
			if c := &w.columns[ids+column]; count <= math.MaxInt64 {
				c.addInteger(count)
			} else {
				w.addText(c, rows.Count(row, column).Append(nil, 10))
			}
		}
		if w.layout.Side {
			w.columns[len(w.columns)-1].addInteger(uint64(rows.Side(row)))
		}
	}
	w.rows += rows.Len()
	held := 0
	for i := range w.columns {
		held += len(w.columns[i].values)
	}
	if held >= groupBytes {
		w.writeGroup()
	}
	return w.err
}

func (w *parquetWriter) addID(c *parquetColumn, id []byte) {
	if !c.isText {
		// With a leading zero, the id would not be read back as it is.
		if number, err := strconv.ParseUint(string(id), 10, 63); err == nil && (id[0] != '0' || len(id) == 1) {
			c.addInteger(number)
			return
		}
	}
	if !utf8.Valid(id) {
		id = escape.Append(nil, id)
	}
	w.addText(c, id)
}

func (c *parquetColumn) addInteger(value uint64) {
	if c.isText {
		c.values = appendDecimalText(c.values, value)
	} else {
		c.values = binary.LittleEndian.AppendUint64(c.values, value)
	}
}

func (w *parquetWriter) addText(c *parquetColumn, text []byte) {
	if !c.isText {
		w.turnToText(c)
	}
	c.values = appendText(c.values, text)
}

func appendText(values, text []byte) []byte {
	return append(binary.LittleEndian.AppendUint32(values, uint32(len(text))), text...)
}

func appendDecimalText(values []byte, value uint64) []byte {
	var digits [20]byte
	return appendText(values, strconv.AppendUint(digits[:0], value, 10))
}

// turnToText changes the type of a column, and of all its values so far.
func (w *parquetWriter) turnToText(c *parquetColumn) {
	c.isText, c.values = true, integersAsText(c.values)
	for group, old := range c.pages {
		c.pages[group] = w.writePage(integersAsText(w.readPage(old)), w.groups[group])
	}
}

func integersAsText(integers []byte) (values []byte) {
	for ; len(integers) >= 8; integers = integers[8:] {
		values = appendDecimalText(values, binary.LittleEndian.Uint64(integers))
	}
	return values
}

func (w *parquetWriter) readPage(p page) (values []byte) {
	packed := make([]byte, p.packedBytes)
	_, err := w.file.ReadAt(packed, p.offset+int64(p.headerBytes))
	if err == nil {
		values, err = s2.Decode(nil, packed)
	}
	if err != nil && w.err == nil {
		w.err = fmt.Errorf("reading the table back to turn a column into text: %w", err)
	}
	return values
}

func (w *parquetWriter) writePage(values []byte, rows int) page {
	w.packed = s2.EncodeSnappy(w.packed[:cap(w.packed)], values)
	header := pageHeader(rows, len(values), len(w.packed))
	p := page{w.size, len(header), len(w.packed), len(values)}
	w.write(header)
	w.write(w.packed)
	return p
}

func (w *parquetWriter) writeGroup() {
	for i := range w.columns {
		c := &w.columns[i]
		c.pages, c.values = append(c.pages, w.writePage(c.values, w.rows)), c.values[:0]
	}
	w.groups, w.rows = append(w.groups, w.rows), 0
}

func (w *parquetWriter) Finish() error {
	if w.rows > 0 {
		w.writeGroup()
	}
	footer := fileMetadata(w.columns, w.groups)
	w.write(append(binary.LittleEndian.AppendUint32(footer, uint32(len(footer))), parquetMagic...))
	return w.err
}
