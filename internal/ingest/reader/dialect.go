package reader

import (
	"bytes"
	"slices"
	"strings"
)

// A dialect is the sample as one delimiter splits it.
type dialect struct {
	delimiter byte
	rows      []row // those that are taken for data or a header
	marked    []row // those that start with # or %
	width     int
	start     int   // the offset after Excel's "sep=" line, if there is one
	line      int64 // the lines before start
}

func (s *sample) dialect(delimiter byte) dialect {
	d := dialect{delimiter: delimiter}
	d.rows, d.marked = s.rows(delimiter)
	if _, stated := s.statedDelimiter(); stated {
		_, d.start = cutLine(s.text)
		d.line = 1
		d.rows = slices.DeleteFunc(d.rows, func(r row) bool { return r.line == 1 })
	}
	if len(d.rows) == 0 { // every row may start with a hashtag
		d.rows = slices.DeleteFunc(slices.Clone(d.marked), func(r row) bool { return isProse(r.text, delimiter) })
	}
	d.width = usualWidth(d.rows)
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
	for _, telling := range []func(dialect) bool{dialect.hasKnownHeader, dialect.hasIntegers} {
		if i := slices.IndexFunc(candidates, telling); i >= 0 {
			return candidates[i], nil
		}
		if telling(blanks) {
			return blanks, nil
		}
	}
	return in.chooseByShape(candidates, blanks)
}

func (d dialect) hasKnownHeader() bool {
	for i, r := range d.rows[:min(len(d.rows), maxTitles)] {
		if c, certainty := findPair(r.cells); certainty == sure && d.fitsRows(r, c, d.rows[i+1:]) {
			return len(d.rows) == i+1 || 2*countFunc(d.rows[i+1:], isSplit) >= len(d.rows[i+1:])
		}
	}
	return false
}

// fitsRows reports whether the columns that a header names can be those of the
// rows. Between blanks, a name of two words would shift the ones after it.
func (d dialect) fitsRows(header row, c columns, body []row) bool {
	width := usualWidth(body)
	return c.need() == 2 || width == 0 && d.delimiter != ' ' ||
		c.need() <= width && (d.delimiter != ' ' || len(header.cells) <= width)
}

func (d dialect) hasIntegers() bool {
	return most(d.rows, row.startsWithIntegers)
}

func isSplit(r row) bool { return len(r.cells) > 1 }

func (d dialect) evenRows() int {
	return countFunc(d.rows, func(r row) bool { return len(r.cells) == d.width })
}

func (in *input) chooseByShape(candidates []dialect, blanks dialect) (dialect, error) {
	// Where blanks split nothing more, even a few split rows show the delimiter.
	candidates = slices.DeleteFunc(candidates, func(d dialect) bool {
		split := countFunc(d.rows, isSplit)
		return split == 0 || !most(d.rows, isSplit) && split < countFunc(blanks.rows, isSplit)
	})
	if len(candidates) == 0 || all(blanks.rows, hasAttributes) && candidates[0].delimiter != '\t' {
		return blanks, nil
	}
	if candidates[0].delimiter == '\t' && most(candidates[0].rows, isSplit) {
		return candidates[0], nil // a tab is hardly ever part of a name
	}
	slices.SortStableFunc(candidates, func(a, b dialect) int { return b.evenRows() - a.evenRows() })
	best, rival := candidates[0], byte(0)
	switch {
	case len(candidates) > 1 && candidates[1].evenRows() == best.evenRows() && !candidates[1].isPunctuation():
		rival = candidates[1].delimiter
	case all(blanks.rows, func(r row) bool { return joinsEqualParts(r, best.delimiter) }):
		rival = ' '
	}
	switch {
	case rival == 0:
	case in.Format == formatCSV && slices.Contains([]byte{best.delimiter, rival}, ','):
		return in.sample.dialect(','), nil
	default:
		return best, in.faultf(best.rows[0].line, "the delimiter could be %s or %s; choose it with --delimiter",
			delimiterName(best.delimiter), delimiterName(rival))
	}
	return best, nil
}

// hasAttributes reports whether a row ends in a dictionary, as in NetworkX.
func hasAttributes(r row) bool {
	last := r.cells[len(r.cells)-1]
	return len(r.cells) > 2 && strings.HasPrefix(last, "{") && strings.HasSuffix(last, "}")
}

// isPunctuation reports whether the delimiter is a comma that only ever stands
// as in "Smith, J" or in "0,5".
func (d dialect) isPunctuation() bool {
	return d.delimiter == ',' && all(d.rows, func(r row) bool {
		for i, c := range r.text[:len(r.text)-1] {
			decimal := i > 0 && r.text[i-1]-'0' <= 9 && r.text[i+1]-'0' <= 9
			if c == ',' && r.text[i+1] != ' ' && !decimal {
				return false
			}
		}
		return true
	})
}

// joinsEqualParts reports whether a row is two words that are built alike
// around the delimiter, such as "(0,1) (0,2)" or "gi|7 gi|9".
func joinsEqualParts(r row, delimiter byte) bool {
	inside := func(word string) int {
		return strings.Count(strings.Trim(word, string(delimiter)), string(delimiter))
	}
	return len(r.cells) == 2 && inside(r.cells[0]) > 0 && inside(r.cells[0]) == inside(r.cells[1])
}
