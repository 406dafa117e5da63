package markup

import (
	"bufio"
	"errors"
	"io"

	"github.com/gmotif/gmotif/internal/ingest/reader/limit"
	"github.com/gmotif/gmotif/internal/ingest/reader/source"
)

// A scanner reads the bytes of GML or DOT, counts the lines, and collects a token.
type scanner struct {
	r     *bufio.Reader
	line  int64
	last  byte
	token []byte
	err   error // the first one; then nothing more is read
}

func newScanner(text io.Reader) scanner { return scanner{r: bufio.NewReader(text), line: 1} }

func (s *scanner) readByte() (byte, bool) {
	if s.err != nil {
		return 0, false
	}
	c, err := s.r.ReadByte()
	if c == '\r' || c == '\n' && s.last != '\r' {
		s.line++
	}
	s.last, s.err = c, err
	return c, err == nil
}

// peek returns the next byte without reading it, and 0 at the end.
func (s *scanner) peek() byte {
	if next, _ := s.r.Peek(1); len(next) > 0 {
		return next[0]
	}
	return 0
}

func (s *scanner) skipLine() {
	for c, ok := s.readByte(); ok && c != '\n' && c != '\r'; {
		c, ok = s.readByte()
	}
}

func (s *scanner) keep(c byte) {
	s.token = append(s.token, c)
	if len(s.token) > limit.Token {
		s.err = limit.ErrToken
	}
}

// ended returns the error for text that ends before it should.
func (s *scanner) ended(inside string) error {
	if _, fromSource := errors.AsType[*source.Error](s.err); fromSource {
		return s.err
	}
	if s.err == limit.ErrToken {
		return source.Faultf(s.line, "%v", s.err)
	}
	return source.Faultf(s.line, "the file ends inside %s; it is cut short", inside)
}
