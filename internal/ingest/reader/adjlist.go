package reader

import (
	"bytes"
	"slices"

	"github.com/gmotif/gmotif/internal/ingest/reader/cell"
	"github.com/gmotif/gmotif/internal/ingest/reader/decide"
	"github.com/gmotif/gmotif/internal/ingest/reader/limit"
)

func (in *input) isAdjacencyList() bool {
	return in.Source == "" && in.Header == decide.HeaderAuto && in.hasExtension(".adjlist")
}

// readAdjacencyList reads lines of "source target...", as NetworkX writes them. A colon may
// follow the source.
func (in *input) readAdjacencyList() error {
	delimiter, colons := in.adjacencyDelimiter(), in.sourcesEndInColons()
	if delimiter != ' ' {
		in.report.Format += ", " + delimiterName(delimiter) + "-separated"
	}
	if delimiter == ' ' && bytes.Contains(in.sample.text, []byte("\u00a0")) {
		in.notef("a no-break space was read as part of a name; replace it if it stands between two")
	}
	s := splitter{delimiter: delimiter}
	return in.eachLine(limit.List, func(number int64, text []byte) error {
		if len(text) == 0 || text[0] == '#' {
			return nil
		}
		line := words(text)
		var src []byte
		if colons {
			src, line, _ = bytes.Cut(text, []byte(":"))
			src = trimBlanks(src)
		} else {
			src = slices.Clone(line.nextQuoted(&s))
		}
		for len(line) > 0 {
			if dst := line.nextQuoted(&s); len(dst) > 0 { // a spreadsheet pads short rows
				if err := in.addEdge(number, src, dst, nil, unstated); err != nil {
					return err
				}
			}
		}
		return nil
	})
}

// nextQuoted is nextName for a name that may stand in quotes.
func (w *words) nextQuoted(s *splitter) []byte {
	line := trimBlanks(*w)
	if len(line) > 0 && line[0] == '"' {
		s.unquoted = s.unquoted[:0]
		if name, end, err := s.quotedCell(line, 0, true); err == nil {
			*w = line[min(end+1, len(line)):]
			return name
		}
	}
	return w.nextName(s.delimiter)
}

// adjacencyDelimiter is the one that most lines have, and else blanks. A comma inside
// brackets, or in lines that blanks split more often, belongs to the names.
func (in *input) adjacencyDelimiter() byte {
	if in.Delimiter != "" {
		return in.Delimiter[0]
	}
	lines := contentLines(in.sample.whole(), decide.SampleRows)
	having := func(delimiter byte) int {
		return decide.Count(lines, func(line []byte) bool {
			before, _, found := bytes.Cut(line, []byte{delimiter})
			return found && !bytes.ContainsAny(before, "([")
		})
	}
	for _, delimiter := range []byte("\t;|,") {
		spaced := decide.Count(lines, func(line []byte) bool { return bytes.IndexByte(line, ' ') >= 0 && bytes.IndexByte(line, delimiter) < 0 })
		if having(delimiter) > spaced && (delimiter != '\t' || !areSpacedIntegers(lines)) {
			return delimiter
		}
	}
	return ' '
}

// areSpacedIntegers reports whether the lines are integers between tabs and spaces alike.
func areSpacedIntegers(lines [][]byte) bool {
	return decide.Most(lines, func(line []byte) bool { return decide.All(bytes.Fields(line), cell.IsInteger) })
}

func (in *input) sourcesEndInColons() bool {
	return decide.All(contentLines(in.sample.whole(), decide.SampleRows), func(text []byte) bool {
		line := words(text)
		return bytes.HasSuffix(line.next(), []byte(":"))
	})
}
