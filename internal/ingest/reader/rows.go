package reader

import (
	"bytes"
	"errors"
	"fmt"
	"slices"

	"github.com/gmotif/gmotif/internal/ingest/reader/cell"
	"github.com/gmotif/gmotif/internal/ingest/reader/decide"
)

var errTotal = errors.New("this is a row of totals")

var errNoPair = holdsEdge{errors.New("the cell cannot be split into two ends in just one way; save the ends as two columns")}

// addRow adds the edge in c.cells, which is on the line after c.lines.
func (t *table) addRow(c *chunk) error {
	if t.repeatsHeader(c.cells) {
		c.tallies[repeatedHeader].add(c.lines+1, nil)
		return nil
	}
	if err := t.checkShape(c.cells); err != nil {
		return err
	}
	if t.numeric && t.header != nil && cell.IsTotal(c.cells[0]) {
		return errTotal
	}
	if keep, err := t.passes(c.cells); err != nil {
		return err
	} else if !keep {
		c.leftOut++
		return nil
	}
	src, dst := c.cells[t.src], c.cells[t.dst]
	if t.paired {
		var ok bool
		if src, dst, ok = cell.SplitPair(src); !ok {
			return errNoPair
		}
	}
	if err := checkIDs(src, dst); err != nil {
		return err
	}
	u, v, err := t.storeIDs(c, src, dst)
	if err != nil {
		return err
	}
	if t.label != decide.NoColumn {
		label := part(c.cells[t.label], t.labelKey)
		if err := checkLabel(label); err != nil {
			return err
		}
		c.labels = append(c.labels, c.batch.storeText(label))
	}
	c.batch.add(u, v)
	return nil
}

// part returns a cell, or an entry of the dictionary in it if there is a key.
func part(text []byte, key string) []byte {
	if key == "" {
		return text
	}
	return cell.Entry(text, key)
}

// passes reports whether a row meets every condition of --where.
func (t *table) passes(cells [][]byte) (bool, error) {
	for _, f := range t.filters {
		if passes, err := f.Test(part(cells[f.column], f.key)); !passes {
			return false, err
		}
	}
	return true, nil
}

func (t *table) storeIDs(c *chunk, src, dst []byte) (u, v ID, err error) {
	if t.matrix != nil {
		if u, err = parseVertex(src, t.matrix[t.src]); err == nil {
			v, err = parseVertex(dst, t.matrix[t.dst])
		}
		return u, v, err
	}
	if u, err = t.storeID(c, 0, src); err == nil {
		v, err = t.storeID(c, 1, dst)
	}
	return u, v, err
}

// checkShape refuses a row with too few cells, and one with too many if part of
// an id may have slipped into the next column.
func (t *table) checkShape(cells [][]byte) error {
	switch need := t.need(); {
	case len(cells) < need:
		err := fmt.Errorf("%s, expected %d", plural(len(cells), "column"), need)
		if len(cells) == 1 && bytes.ContainsAny(cells[0], "\t,;|") || len(cells) == 1 && t.numeric && areSpacedIntegers(cells) && bytes.ContainsRune(cells[0], ' ') {
			return holdsEdge{fmt.Errorf("%w; the row has another delimiter than the others, so correct it", err)}
		}
		return err
	case len(cells) <= t.width || !t.checkWidth || cell.FilledWidth(cells) <= t.width,
		need <= 2 && cell.IsInteger(cells[0]) && cell.IsInteger(cells[1]),
		!slices.ContainsFunc(cells[need:], couldBePartOfID):
		return nil
	}
	advice := "put an id with a " + delimiterName(t.delimiter) + " in quotes"
	if t.header == nil {
		advice += ", or give --columns if the further cells are no part of an id"
	}
	return holdsEdge{fmt.Errorf("%d columns, expected %d (%s)", len(cells), t.width, advice)}
}

func couldBePartOfID(text []byte) bool {
	return len(text) > 0 && !cell.IsNumeric(text) && text[0] != '{' && !cell.IsMark(text[0])
}

func delimiterName(delimiter byte) string {
	if name, ok := delimiterNames[string(delimiter)]; ok {
		return name
	}
	return quote(string(delimiter))
}
