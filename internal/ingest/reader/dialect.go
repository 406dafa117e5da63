package reader

import (
	"bytes"
	"slices"
	"strings"

	"github.com/gmotif/gmotif/internal/ingest/reader/cell"
	"github.com/gmotif/gmotif/internal/ingest/reader/decide"
)

// A dialect is the sample as one delimiter splits it.
type dialect struct {
	decide.Table
	width int
	start int   // the offset after Excel's "sep=" line, if there is one
	line  int64 // the lines before start
}

func (s *sample) dialect(delimiter byte) dialect {
	d := dialect{Table: s.split(delimiter)}
	if _, stated := s.statedDelimiter(); stated {
		_, d.start = cutLine(s.text)
		d.line = 1
		d.Rows = slices.DeleteFunc(d.Rows, func(r decide.Row) bool { return r.Line == 1 })
	}
	if len(d.Rows) == 0 { // every row may start with a hashtag
		d.Rows = slices.DeleteFunc(slices.Clone(d.Marked), func(r decide.Row) bool { return cell.IsProse(r.Text, delimiter) })
	}
	d.width = decide.UsualWidth(d.Rows)
	return d
}

// statedDelimiter reads a first line such as "sep=;".
func (s *sample) statedDelimiter() (byte, bool) {
	line, _ := cutLine(s.text)
	if len(line) != len("sep=;") || !hasPrefixFold(line, "sep=") {
		return 0, false
	}
	delimiter, err := parseDelimiter(string(line[len("sep="):]))
	if err != nil {
		return 0, false
	}
	return delimiter[0], true
}

// findDialect chooses the delimiter. The evidence, from strong to weak, is a
// header with known names, rows that start with two integers, and the number of
// rows that the delimiter splits evenly.
func (in *input) findDialect() (dialect, error) {
	s := in.sample
	if in.Delimiter != "" {
		return s.dialect(in.Delimiter[0]), nil
	}
	if delimiter, stated := s.statedDelimiter(); stated {
		return s.dialect(delimiter), nil
	}
	var candidates []dialect
	for _, delimiter := range []byte("\t;|,") {
		if bytes.IndexByte(s.text, delimiter) >= 0 {
			candidates = append(candidates, s.dialect(delimiter))
		}
	}
	blanks := s.dialect(' ')
	for _, telling := range []func(dialect) bool{dialect.HasKnownHeader, dialect.hasIntegers} {
		if i := slices.IndexFunc(candidates, telling); i >= 0 {
			return candidates[i], nil
		}
		if telling(blanks) && (blanks.hasIntegers() || !isEvenlyTabbed(candidates)) {
			return blanks, nil
		}
	}
	d, err := in.chooseByShape(candidates, blanks)
	if err != nil || d.Delimiter == ' ' {
		return d, err
	}
	return in.checkFirstCell(d, blanks)
}

// isEvenlyTabbed reports whether tabs split every row alike. Then words such as "from"
// and "to" between blanks are free text in a cell.
func isEvenlyTabbed(candidates []dialect) bool {
	return len(candidates) > 0 && candidates[0].Delimiter == '\t' && candidates[0].evenRows() == len(candidates[0].Rows)
}

// checkFirstCell looks for both ends inside the first cell, with only numbers after it, as
// in "a b<tab>weight".
func (in *input) checkFirstCell(d, blanks dialect) (dialect, error) {
	body := d.Rows[min(1, len(d.Rows)-1):] // the first row may be a header
	if !decide.All(body, func(r decide.Row) bool { return len(r.Cells) > 1 && decide.All(r.Cells[1:], cell.IsNumeric) }) {
		return d, nil
	}
	for _, inner := range []string{" ", ",", ";", "|", "\t"} {
		var halves []decide.Row
		for _, r := range body {
			halves = append(halves, decide.Row{Cells: strings.Split(r.Cells[0], inner)})
		}
		if !decide.All(halves, func(r decide.Row) bool { return len(r.Cells) == 2 }) || !decide.LookLikeEnds(halves) {
			continue
		}
		if inner == " " && d.Delimiter == '\t' {
			in.notef("spaces and tabs were both taken for delimiters; use --delimiter tab if %s is one id", quote(body[0].Cells[0]))
			return blanks, nil
		}
		return d, in.faultf(body[0].Line, "%s looks like both ends of an edge, in rows that mix %s and %s; save the file with one delimiter, "+
			"or use --delimiter %[3]s if it is one id", quote(body[0].Cells[0]), delimiterName(inner[0]), delimiterName(d.Delimiter))
	}
	return d, nil
}

func (d dialect) hasIntegers() bool {
	return decide.Most(d.Rows, decide.Row.StartsWithIntegers)
}

func isSplit(r decide.Row) bool { return len(r.Cells) > 1 }

func (d dialect) evenRows() int {
	return decide.Count(d.Rows, func(r decide.Row) bool { return len(r.Cells) == d.width })
}

func (in *input) chooseByShape(candidates []dialect, blanks dialect) (dialect, error) {
	// Where blanks split nothing more, even a few split rows show the delimiter.
	candidates = slices.DeleteFunc(candidates, func(d dialect) bool {
		split := decide.Count(d.Rows, isSplit)
		return split == 0 || !decide.Most(d.Rows, isSplit) && split < decide.Count(blanks.Rows, isSplit)
	})
	if len(candidates) == 0 || decide.All(blanks.Rows, hasDictionary) && candidates[0].Delimiter != '\t' {
		return blanks, nil
	}
	if candidates[0].Delimiter == '\t' && decide.Most(candidates[0].Rows, isSplit) {
		return candidates[0], nil // a tab is hardly ever part of a name
	}
	slices.SortStableFunc(candidates, func(a, b dialect) int { return b.evenRows() - a.evenRows() })
	best, rival := candidates[0], byte(0)
	switch {
	case len(candidates) > 1 && candidates[1].evenRows() == best.evenRows() && !candidates[1].isPunctuation():
		rival = candidates[1].Delimiter
	case decide.All(blanks.Rows, func(r decide.Row) bool { return joinsEqualParts(r, best.Delimiter) }):
		rival = ' '
	}
	switch {
	case rival == 0:
	case in.Format == formatCSV && slices.Contains([]byte{best.Delimiter, rival}, ','):
		return in.sample.dialect(','), nil
	default:
		return best, in.faultf(best.Rows[0].Line, "the delimiter could be %s or %s; choose it with --delimiter",
			delimiterName(best.Delimiter), delimiterName(rival))
	}
	return best, nil
}

// hasDictionary reports whether a row ends in a dictionary, as in NetworkX.
func hasDictionary(r decide.Row) bool {
	last := r.Cells[len(r.Cells)-1]
	return len(r.Cells) > 2 && strings.HasPrefix(last, "{") && strings.HasSuffix(last, "}")
}

// isPunctuation reports whether the delimiter is a comma that only ever stands
// as in "Smith, J" or in "0,5".
func (d dialect) isPunctuation() bool {
	return d.Delimiter == ',' && decide.All(d.Rows, func(r decide.Row) bool {
		for i, c := range r.Text[:len(r.Text)-1] {
			decimal := i > 0 && r.Text[i-1]-'0' <= 9 && r.Text[i+1]-'0' <= 9
			if c == ',' && r.Text[i+1] != ' ' && !decimal {
				return false
			}
		}
		return true
	})
}

// joinsEqualParts reports whether a row is two words that are built alike
// around the delimiter, such as "(0,1) (0,2)" or "gi|7 gi|9".
func joinsEqualParts(r decide.Row, delimiter byte) bool {
	inside := func(word string) int {
		return strings.Count(strings.Trim(word, string(delimiter)), string(delimiter))
	}
	return len(r.Cells) == 2 && inside(r.Cells[0]) > 0 && inside(r.Cells[0]) == inside(r.Cells[1])
}
