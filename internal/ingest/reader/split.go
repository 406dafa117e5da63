package reader

import (
	"bytes"
	"errors"

	"github.com/gmotif/gmotif/internal/ingest/reader/cell"
	"github.com/gmotif/gmotif/internal/ingest/reader/limit"
	"github.com/gmotif/gmotif/internal/text/escape"
)

var (
	errMoreText   = errors.New("the row goes on in the next chunk")
	errOpenQuote  = holdsEdge{errors.New("a quote is opened but not closed")}
	errAfterQuote = holdsEdge{errors.New(`a quote is not closed at the end of its field (write a quote inside quotes as "")`)}
)

// A splitter cuts rows into cells by the rules of RFC 4180, with blanks around
// a cell dropped.
type splitter struct {
	delimiter byte // a space stands for any run of blanks

	cells    [][]byte
	breaks   int64  // line ends inside the row's quotes
	unquoted []byte // holds the cells that had doubled quotes
}

// split cuts the first row off text into s.cells and returns its size, with its
// line end. Unless text is final, it may ask for more with errMoreText.
func (s *splitter) split(text []byte, final bool) (size int, err error) {
	s.cells, s.unquoted, s.breaks = s.cells[:0], s.unquoted[:0], 0
	other := otherBlank(s.delimiter)
	for i := 0; ; i++ {
		i = s.skipBlanks(text, i)
		var field []byte
		switch {
		case len(s.cells) == limit.Columns:
			return 0, limit.ErrColumns
		case s.delimiter == ' ' && s.endsWords(text, i):
			return s.finishWords(text, i), nil
		case i < len(text) && text[i] == '"':
			if field, i, err = s.quotedCell(text, i, final); err != nil {
				return 0, err
			}
		default:
			end := findStop(text, i, s.delimiter, other)
			field, i = trimBlanks(text[i:end]), end
			if s.delimiter == '\t' && len(field) > 0 && field[0] == '$' {
				field = escape.Undo(field)
			}
		}
		s.cells = append(s.cells, field)
		if atLineEnd(text, i) {
			return skipLineEnd(text, i), nil
		}
	}
}

// otherBlank returns the tab that a space as delimiter also stands for. Any
// other delimiter stands for itself alone.
func otherBlank(delimiter byte) byte {
	if delimiter == ' ' {
		return '\t'
	}
	return delimiter
}

func atLineEnd(text []byte, i int) bool { return i == len(text) || text[i] == '\n' || text[i] == '\r' }

// skipBlanks stops at a tab if that is the delimiter.
func (s *splitter) skipBlanks(text []byte, i int) int {
	for i < len(text) && text[i] <= ' ' && cell.IsBlank(text[i]) && (text[i] != s.delimiter || text[i] == ' ') {
		i++
	}
	return i
}

// endsWords reports whether the words of a row end at i. After two words, so
// does a comment or the dictionary of attributes that NetworkX writes.
func (s *splitter) endsWords(text []byte, i int) bool {
	if atLineEnd(text, i) {
		return true
	}
	return len(s.cells) >= 2 && (text[i] == '{' || cell.IsMark(text[i]) && (atLineEnd(text, i+1) || cell.IsBlank(text[i+1])))
}

func (s *splitter) finishWords(text []byte, i int) int {
	rest, size := cutLine(text[i:])
	if len(rest) > 0 && rest[0] == '{' {
		s.cells = append(s.cells, trimBlanks(rest))
	}
	return i + size
}

// quotedCell reads the cell whose opening quote is at start, and returns the
// position of the delimiter or line end after it. A cell that merely begins
// with a quote, as in `"Weird Al" Yankovic`, is taken as written if it is clear
// where it ends.
func (s *splitter) quotedCell(text []byte, start int, final bool) (field []byte, end int, err error) {
	stop := min(len(text), limit.Line)
	if s.delimiter == ' ' {
		stop, final = findStop(text, start, '\n', '\n'), true
	}
	if first := bytes.IndexByte(text[start+1:max(stop, start+1)], '"'); first > 0 && text[start+first] == '\\' {
		if field, end, ok := s.escapedCell(text, start); ok {
			return field, end, nil
		}
	}
	closing := closingQuote(text[:stop], start+1)
	if closing < 0 && !final && len(text) <= limit.Line {
		return nil, 0, errMoreText
	}
	if closing >= 0 {
		if end, ok := s.endOfCell(text, closing+1); ok {
			return s.unquote(text[start+1 : closing]), end, nil
		}
	}
	plain := s.delimiter == '\t' || s.delimiter == ' ' // such files often have no quoting at all
	end = findStop(text, start, s.delimiter, otherBlank(s.delimiter))
	switch {
	case plain || 0 <= closing && closing < end:
		return trimBlanks(text[start:end]), end, nil
	case closing < 0:
		return nil, 0, errOpenQuote
	}
	return nil, 0, errAfterQuote
}

// escapedCell reads a cell in which a quote is written as \", as R's write.table does. It
// fails if the cell does not end properly on its line that way, as "C:\" does not.
func (s *splitter) escapedCell(text []byte, start int) (field []byte, end int, ok bool) {
	from := len(s.unquoted)
	i := start + 1
	for ; !atLineEnd(text, i) && text[i] != '"'; i++ {
		if text[i] == '\\' && i+1 < len(text) && text[i+1] == '"' {
			i++
		}
		s.unquoted = append(s.unquoted, text[i])
	}
	if !atLineEnd(text, i) {
		end, ok = s.endOfCell(text, i+1)
	}
	if !ok {
		s.unquoted = s.unquoted[:from]
	}
	return s.unquoted[from:], end, ok
}

// endOfCell reports whether only blanks lie between i and the end of a cell.
func (s *splitter) endOfCell(text []byte, i int) (end int, ok bool) {
	if s.delimiter == ' ' {
		return i, atLineEnd(text, i) || cell.IsBlank(text[i])
	}
	i = s.skipBlanks(text, i)
	return i, atLineEnd(text, i) || text[i] == s.delimiter
}

// closingQuote returns the position of the first quote from i on that is not
// doubled, or -1.
func closingQuote(text []byte, i int) int {
	for i < len(text) {
		n := bytes.IndexByte(text[i:], '"')
		if n < 0 {
			break
		}
		i += n
		if i+1 == len(text) || text[i+1] != '"' {
			return i
		}
		i += 2
	}
	return -1
}

func (s *splitter) unquote(inner []byte) []byte {
	if findStop(inner, 0, '"', '"') == len(inner) {
		return inner
	}
	start := len(s.unquoted)
	for i := 0; i < len(inner); i++ {
		c := inner[i]
		s.unquoted = append(s.unquoted, c)
		if c == '"' {
			i++
		} else if c == '\n' || c == '\r' && skipLineEnd(inner, i) == i+1 {
			s.breaks++
		}
	}
	return s.unquoted[start:]
}
