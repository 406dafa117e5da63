package reader

import (
	"bytes"
	"errors"
	"fmt"
	"slices"
	"strconv"

	"github.com/gmotif/gmotif/internal/ingest/reader/cell"
	"github.com/gmotif/gmotif/internal/ingest/reader/decide"
)

var errZeroByte = errors.New("an id has a zero byte where others are numbers; the file may be damaged")

// An idRule says how the cells of a table's two ends become ids. The zero value takes
// them as they are.
type idRule struct {
	numeric bool    // the ids in the sample are integers, so others get a note
	numbers [2]bool // the source, or the target, is a column of whole numbers
	wholes  bool    // in such a column, 2.0 is the id 2
	missing bool    // NA and the like are no ids
	dashes  bool    // nor is "-", which tables with a header use so, and texts use as a word
	codes   bool    // but ids are short codes, among which NA is Namibia
}

// isLiteral reports whether the options leave nothing to detect. Then ids are taken as
// they are, so that the output of gconv export is read back exactly.
func (o Options) isLiteral() bool {
	return o.Format != "" && o.Source != "" && o.Header != decide.HeaderAuto
}

// newIDRule judges by the ends in the sample.
func newIDRule(c columns, h decide.Heading, literal bool) (rule idRule) {
	body := h.Body
	if c.paired {
		return rule
	}
	isWhole := func(text string) bool {
		_, whole := cell.Whole(text)
		return whole || cell.IsInteger(text)
	}
	var ids []string
	for side, column := range []int{c.src, c.dst} {
		var texts []string
		for _, r := range body {
			if text := r.Cell(column); !cell.IsNoValue(text) {
				texts = append(texts, text)
			}
		}
		rule.numbers[side], ids = decide.Most(texts, isWhole) && !literal, append(ids, texts...)
	}
	isFraction := func(text string) bool {
		_, number := cell.Number(text)
		return number && !isWhole(text) && text[0] != '+'
	}
	// Where all ids are written as floats, or some are fractions, they stay as written.
	rule.wholes = !literal && slices.ContainsFunc(ids, cell.IsInteger) && !slices.ContainsFunc(ids, isFraction)
	rule.numeric = decide.Most(body, func(r decide.Row) bool { return cell.IsInteger(r.Cell(c.src)) && cell.IsInteger(r.Cell(c.dst)) })
	rule.missing, rule.dashes = !literal, !literal && h.Header != nil
	rule.codes = decide.Most(ids, func(id string) bool { return len(id) <= 3 && id[0]-'A' < 26 && id[len(id)-1] < 'a' })
	return rule
}

// isPlain reports whether text that is no number is an id as it stands. The side is 0 for
// the source and 1 for the target.
func (r *idRule) isPlain(side int, text []byte) bool {
	return !r.numeric && !(r.wholes && r.numbers[side]) && (len(text) > cell.LongestMissing || !r.isMissing(side, text))
}

func (r *idRule) isMissing(side int, text []byte) bool {
	if r.numbers[side] {
		return cell.IsNoValue(text)
	}
	return r.missing && cell.IsMissing(text) && !(r.codes && string(text) == "NA") || r.dashes && string(text) == "-"
}

// storeID returns the id of a cell in the row on the line after c.lines.
func (r *idRule) storeID(c *chunk, side int, text []byte) (ID, error) {
	if id, ok := ParseID(text); ok {
		return id, nil
	}
	if r.isMissing(side, text) {
		if r.numbers[side] {
			return 0, fmt.Errorf("%s marks a missing id", quote(string(text)))
		}
		return 0, fmt.Errorf("%s marks a missing id (a real id of that name needs all of --format, --columns, and --header or --no-header)", quote(string(text)))
	}
	if r.wholes && r.numbers[side] {
		if n, ok := cell.Whole(text); ok {
			c.tallies[wholeFloat].add(c.lines+1, text)
			var digits [24]byte
			return c.batch.store(strconv.AppendInt(digits[:0], n, 10)), nil
		}
	}
	if r.numeric && !cell.IsInteger(text) {
		if bytes.IndexByte(text, 0) >= 0 {
			return 0, errZeroByte
		}
		if r.missing && cell.IsNumeric(text) && bytes.Contains(text, []byte("E+")) {
			return 0, holdsEdge{fmt.Errorf("a spreadsheet has rounded the id %s; export the column again as text", quote(string(text)))}
		}
		c.tallies[oddID].add(c.lines+1, text)
	}
	return c.batch.storeText(text), nil
}
