package markup

import (
	"io"
	"strings"
)

// A dotKind is a kind of token. Punctuation is its own character.
type dotKind byte

const (
	dotEnd    dotKind = iota // of the file
	dotBroken                // the file ends inside a string or a comment
	dotWord                  // a name or a number, which may be a keyword
	dotString                // in quotes or angle brackets
	dotEdge                  // -> or --
)

// A dotScanner holds one token of DOT at a time.
type dotScanner struct {
	scanner
	kind dotKind
}

// advance reads the next token.
func (s *dotScanner) advance() {
	s.token = s.token[:0]
	for {
		c, ok := s.readByte()
		switch next := s.peek(); {
		case !ok && s.err == io.EOF:
			s.kind = dotEnd
		case !ok:
			s.kind = dotBroken
		case c <= ' ':
			continue
		case c == '#' || c == '/' && next == '/':
			s.skipLine()
			continue
		case c == '/' && next == '*':
			if s.skipComment() {
				continue
			}
			s.kind = dotBroken
		case c == '"':
			s.kind = s.scanString()
		case c == '<':
			s.kind = s.scanHTML()
		case c == '-' && (next == '>' || next == '-'):
			s.readByte()
			s.kind, s.token = dotEdge, append(s.token, c, next)
		case c == '-' || isDOTLetter(c):
			s.kind = s.scanWord(c)
		default:
			s.kind, s.token = dotKind(c), append(s.token, c)
		}
		return
	}
}

func isDOTLetter(c byte) bool {
	return c >= 0x80 || c == '_' || c == '.' || c-'0' <= 9 || (c|0x20)-'a' < 26
}

func (s *dotScanner) skipComment() (closed bool) {
	s.readByte()
	for last := byte(0); ; {
		c, ok := s.readByte()
		if !ok || last == '*' && c == '/' {
			return ok
		}
		last = c
	}
}

func (s *dotScanner) scanWord(c byte) dotKind {
	for ok := true; ok; c, ok = s.readByte() {
		s.keep(c)
		// Writers put numbers such as 1e-05 without quotes.
		exponent := c|0x20 == 'e' && s.token[0]-'0' <= 9 && s.startsExponent()
		if !isDOTLetter(s.peek()) && !exponent {
			return dotWord
		}
	}
	return dotBroken
}

func (s *dotScanner) startsExponent() bool {
	next, _ := s.r.Peek(2)
	return len(next) == 2 && (next[0] == '-' || next[0] == '+') && next[1]-'0' <= 9
}

// scanString knows the escapes of DOT: \" is a quote, and a backslash before a line
// end joins the lines. Any other backslash stays, with the character after it.
func (s *dotScanner) scanString() dotKind {
	for {
		c, ok := s.readByte()
		if c == '"' {
			return dotString
		}
		if c == '\\' {
			c, ok = s.readByte()
			if c == '\r' && s.peek() == '\n' {
				c, ok = s.readByte()
			}
			if c == '\n' {
				continue
			}
			if c != '"' {
				s.keep('\\')
			}
		}
		if !ok {
			return dotBroken
		}
		s.keep(c)
	}
}

func (s *dotScanner) scanHTML() dotKind {
	for depth := 1; ; {
		c, ok := s.readByte()
		switch {
		case !ok:
			return dotBroken
		case c == '<':
			depth++
		case c == '>':
			depth--
		}
		if depth == 0 {
			return dotString
		}
		s.keep(c)
	}
}

func (s *dotScanner) isID() bool { return s.kind == dotWord || s.kind == dotString }

func (s *dotScanner) isKeyword(word string) bool {
	return s.kind == dotWord && strings.EqualFold(string(s.token), word)
}

// accept passes over the token if it is of the kind.
func (s *dotScanner) accept(kind dotKind) bool {
	if s.kind != kind {
		return false
	}
	s.advance()
	return true
}
