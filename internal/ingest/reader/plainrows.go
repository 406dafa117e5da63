package reader

import (
	"github.com/gmotif/gmotif/internal/ingest/reader/cell"
	"github.com/gmotif/gmotif/internal/ingest/reader/decide"
	"github.com/gmotif/gmotif/internal/ingest/reader/limit"
)

// startsPlainCell is true for a byte that cannot start a quoted, escaped or
// padded cell, a comment, a dictionary or a byte-order mark.
var startsPlainCell = func() (plain [256]bool) {
	for c := '!'; c < 256; c++ {
		plain[c] = true
	}
	for _, c := range []byte(`"$#%{` + byteOrderMark[:1]) {
		plain[c] = false
	}
	return plain
}()

// parsePlainRows is the fast path for ids that are text, for labels, and for
// columns in any place. From position start of c.text on, it takes the rows that
// have the usual width and nothing to unquote or trim, and returns the position
// of the first other row. The batch's Text must begin with a copy of c.text, so
// that ids can point into it.
func (t *table) parsePlainRows(c *chunk, start int) int {
	text, other := c.text, otherBlank(t.delimiter)
	for {
		var src, dst, label ID
		i := start
		for column := range t.width {
			if i == len(text) || !startsPlainCell[text[i]] {
				return start
			}
			end := findStop(text, i, t.delimiter, other)
			if end == i || end == len(text) || text[end-1] <= ' ' || end-start > limit.ID || atLineEnd(text, end) != (column == t.width-1) {
				return start
			}
			if column == 0 && t.header != nil && (string(text[i:end]) == t.header[0] || t.numeric && cell.IsTotal(text[i:end])) {
				return start
			}
			if column == t.src {
				src = plainID(text, i, end)
			}
			if column == t.dst {
				dst = plainID(text, i, end)
			}
			if column == t.label {
				label = textID(i, end)
			}
			i = end + 1
		}
		if !src.IsNumber() && !t.isPlain(0, c.batch.Bytes(src)) || !dst.IsNumber() && !t.isPlain(1, c.batch.Bytes(dst)) {
			return start
		}
		c.batch.add(src, dst)
		if t.label != decide.NoColumn {
			c.labels = append(c.labels, label)
		}
		c.lines++
		start = skipLineEnd(text, i-1)
	}
}

func plainID(text []byte, start, end int) ID {
	if id, ok := ParseID(text[start:end]); ok {
		return id
	}
	return textID(start, end)
}
