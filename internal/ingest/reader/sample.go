package reader

import (
	"bytes"
	"io"

	"github.com/gmotif/gmotif/internal/ingest/reader/cell"
	"github.com/gmotif/gmotif/internal/ingest/reader/decide"
	"github.com/gmotif/gmotif/internal/ingest/reader/limit"
	"github.com/gmotif/gmotif/internal/ingest/reader/source"
)

const (
	firstRead  = 16 << 10 // enough for a tiny file
	sampleSize = 128 << 10
)

// A sample is the start of a text, from which its format and layout are judged.
type sample struct {
	text     []byte
	complete bool // text is the whole file
	rest     *source.Text
}

// takeSample reads on through long comments and long lines, up to a limit, to
// see some rows.
func takeSample(rest *source.Text) (*sample, error) {
	text, err := fill(rest, nil, firstRead)
	if err == nil {
		text, err = fill(rest, text, sampleSize-len(text))
	}
	for err == nil && len(text) <= limit.Line && len(contentLines(text, decide.MaxTitles+2)) < decide.MaxTitles+2 {
		text, err = fill(rest, text, min(len(text), limit.Line+2-len(text)))
	}
	if err != nil && err != io.EOF {
		return nil, err
	}
	return &sample{text, err == io.EOF, rest}, nil
}

// from returns the whole text from an offset within the sample.
func (s *sample) from(offset int) io.Reader {
	return io.MultiReader(bytes.NewReader(s.text[offset:]), s.rest)
}

// whole returns the complete lines of the sample.
func (s *sample) whole() []byte {
	if s.complete {
		return s.text
	}
	return s.text[:wholeLines(s.text)]
}

// contentLines returns the first lines that are neither blank nor marked.
func contentLines(text []byte, most int) [][]byte {
	var found [][]byte
	for _, line := range lines(text) {
		if len(found) == most {
			break
		}
		if len(line) > 0 && !cell.IsMark(line[0]) {
			found = append(found, line)
		}
	}
	return found
}

// split returns the start of the sample as one delimiter splits it.
func (s *sample) split(delimiter byte) decide.Table {
	t := decide.Table{Delimiter: delimiter}
	split := splitter{delimiter: delimiter}
	text := s.whole()
	var r decide.Row
	for cells := 0; r.End < len(text) && len(t.Rows) < decide.SampleRows && (cells < decide.SampleCells || len(t.Rows) < 4); {
		line, lineSize := cutLine(text[r.End:])
		r = decide.Row{Start: r.End, End: r.End + lineSize, Line: r.Last + 1, Last: r.Last + 1, Text: trimBlanks(line)}
		if len(r.Text) == 0 {
			continue
		}
		marked, scope := cell.IsMarked(r.Text), text[r.Start:]
		if marked {
			scope = line
		}
		if marked && (len(t.Marked) == decide.SampleRows || cells >= decide.SampleCells) {
			continue
		}
		size, err := split.split(scope, s.complete || marked)
		switch {
		case err == errMoreText:
			return t
		case err != nil:
			r.Cells = []string{string(r.Text)}
		case cell.FilledWidth(split.cells) == 0:
			continue
		default:
			r.Cells, r.End, r.Last = toStrings(split.cells), r.Start+max(size, lineSize), r.Last+split.breaks
		}
		cells += len(r.Cells)
		if marked {
			t.Marked = append(t.Marked, r)
		} else {
			t.Rows = append(t.Rows, r)
		}
	}
	t.Complete = s.complete && r.End == len(text)
	return t
}

func toStrings(cells [][]byte) []string {
	out := make([]string, len(cells))
	for i, text := range cells {
		out[i] = string(text)
	}
	return out
}
