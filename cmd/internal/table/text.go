package table

import (
	"bytes"
	"encoding/binary"
	"io"
	"math/bits"
	"slices"
	"strconv"

	"github.com/gmotif/gmotif/internal/text/escape"
	"github.com/gmotif/gmotif/samplers"
)

// A textWriter writes each row as a line.
type textWriter struct {
	w        io.Writer
	columns  Columns
	appendID func(dst, id []byte) []byte
	before   [][]byte // the text that comes before each column
	end      string   // of a line
	text     []byte   // still to be written
}

// NewTSV returns a writer of tab-separated values, with ids escaped as gsample
// prints them everywhere.
func NewTSV(w io.Writer, c Columns) Writer { return newSeparated(w, c, '\t', escape.Append) }

// NewCSV returns a writer of comma-separated values, with ids as they were in the
// input, quoted where RFC 4180 asks for it.
func NewCSV(w io.Writer, c Columns) Writer { return newSeparated(w, c, ',', appendCSVField) }

func newSeparated(w io.Writer, c Columns, separator byte, appendID func(dst, id []byte) []byte) Writer {
	t := &textWriter{w: w, columns: c, appendID: appendID, end: "\n"}
	var before []byte
	for _, name := range c.Names() {
		t.before = append(t.before, before)
		t.text = appendID(append(t.text, before...), []byte(name))
		before = []byte{separator}
	}
	t.text = append(t.text, t.end...)
	return t
}

func appendCSVField(dst, field []byte) []byte {
	if !bytes.ContainsAny(field, ",\"\r\n") {
		return append(dst, field...)
	}
	dst = append(append(dst, '"'), bytes.ReplaceAll(field, []byte(`"`), []byte(`""`))...)
	return append(dst, '"')
}

// NewJSON returns a writer of one JSON object a line, whose keys are the names of
// the columns. The function appendString writes an id or a name as a JSON string.
func NewJSON(w io.Writer, c Columns, appendString func(dst, id []byte) []byte) Writer {
	t := &textWriter{w: w, columns: c, appendID: appendString, end: "}\n"}
	opening := "{"
	for _, name := range c.Names() {
		t.before = append(t.before, append(appendString([]byte(opening), []byte(name)), ':'))
		opening = ","
	}
	return t
}

func (t *textWriter) Write(rows Rows) error {
	text, ids := t.text, len(t.columns.IDs)
	for row := range rows.Len() {
		for column := range ids {
			text = t.appendID(append(text, t.before[column]...), rows.ID(row, column))
		}
		text = t.appendCounts(text, rows, row)
		if t.columns.Side {
			text = strconv.AppendInt(append(text, t.before[len(t.before)-1]...), int64(rows.Side(row)), 10)
		}
		text = append(text, t.end...)
	}
	t.text = text
	return t.Finish()
}

func (t *textWriter) appendCounts(text []byte, rows Rows, row int) []byte {
	counts, before := rows.Counts(row), t.before[len(t.columns.IDs):]
	if len(before[0]) == 1 && !slices.Contains(counts, samplers.LargeCount) {
		return appendSeparated(text, before[0][0], counts)
	}
	for column, count := range counts {
		text = append(text, before[column]...)
		if count == samplers.LargeCount {
			text = rows.Count(row, column).Append(text, 10)
		} else {
			text = strconv.AppendUint(text, count, 10)
		}
	}
	return text
}

func (t *textWriter) Finish() (err error) {
	if len(t.text) > 0 {
		_, err = t.w.Write(t.text)
	}
	t.text = t.text[:0]
	return err
}

// appendSeparated appends each count in decimal, after the separator. Printing takes
// much of a run, and the lengths of counts vary too much for branches to guess, so a
// count below 10⁸ takes none.
func appendSeparated(text []byte, separator byte, counts []uint64) []byte {
	const longest = 1 + 20 // the separator, and the digits of 2⁶⁴
	const asciiZeros = 0x3030303030303030
	at := len(text)
	text = slices.Grow(text, longest*len(counts))
	text = text[:cap(text)]
	for _, count := range counts {
		text[at] = separator
		at++
		if count >= 1e8 {
			at = len(strconv.AppendUint(text[:at], count, 10))
			continue
		}
		digits := eightDigits(count)
		leadingZeros := bits.TrailingZeros64(digits|1<<56) / 8 // the last digit always counts
		binary.LittleEndian.PutUint64(text[at:], (digits|asciiZeros)>>(8*leadingZeros&63))
		at += 8 - leadingZeros
	}
	return text[:at]
}

// eightDigits returns the decimal digits of x < 10⁸, one a byte and the first in the
// lowest. It halves the number three times, and divides all parts of each size at
// once, by multiplying with 2²⁰/100 and 2¹⁰/10, rounded up.
func eightDigits(x uint64) uint64 {
	fours := x/1e4 | x%1e4<<32
	hundreds := fours * 10486 >> 20 & 0x0000007f_0000007f
	twos := hundreds | (fours-100*hundreds)<<16
	tens := twos * 103 >> 10 & 0x000f000f_000f000f
	return tens | (twos-10*tens)<<8
}
