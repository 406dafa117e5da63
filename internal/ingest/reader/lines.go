package reader

import (
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"iter"
	"math/bits"
	"slices"

	"github.com/gmotif/gmotif/internal/ingest/reader/cell"
	"github.com/gmotif/gmotif/internal/ingest/reader/limit"
	"github.com/gmotif/gmotif/internal/text/escape"
)

// chunkSize lets a chunk and its edges stay in a core's cache.
const chunkSize = 256 << 10

// A chunker cuts a stream into runs of whole lines. A line ends with LF, CR LF
// or CR.
type chunker struct {
	r        io.Reader
	most     int    // on the length of a line
	partial  []byte // the start of the line that follows the last chunk
	skipping bool   // partial is the end of a line that was too long
	done     bool   // the last chunk has been returned
}

// next returns the next chunk, in buffer if it fits. It may be empty. After a
// limit.LineError, which stands for one line, the caller may go on.
func (c *chunker) next(buffer []byte) ([]byte, error) {
	buffer = append(buffer[:0], c.partial...)
	c.partial = c.partial[:0]
	for {
		searched := max(0, len(buffer)-1)
		var err error
		if buffer, err = fill(c.r, buffer, chunkSize); err != nil && err != io.EOF {
			c.done = true
			return buffer[:0], err
		}
		end := len(buffer)
		if err == nil {
			end = wholeLines(buffer[searched:])
			if end > 0 {
				end += searched
			}
		}
		if end > 0 || err == io.EOF {
			c.done = err == io.EOF
			return c.cut(buffer, end)
		}
		if c.skipping || len(buffer) > c.most+1 {
			last := buffer[len(buffer)-1] // it may be a CR
			buffer = append(buffer[:0], last)
			if !c.skipping {
				c.partial, c.skipping = append(c.partial, last), true
				return buffer[:0], limit.LineError(c.most)
			}
		}
	}
}

func (c *chunker) cut(buffer []byte, end int) ([]byte, error) {
	c.partial = append(c.partial, buffer[end:]...)
	buffer = buffer[:end]
	if c.skipping {
		_, size := cutLine(buffer)
		buffer, c.skipping = slices.Delete(buffer, 0, size), false
	}
	return buffer, nil
}

// fill appends n bytes to buffer, or fewer if there is an error.
func fill(r io.Reader, buffer []byte, n int) ([]byte, error) {
	const slack = 4 << 10 // the next partial line should not make the buffer grow
	end := len(buffer) + n
	if cap(buffer) < end {
		buffer = append(make([]byte, 0, max(end+slack, 2*len(buffer))), buffer...)
	}
	for len(buffer) < end {
		size, err := r.Read(buffer[len(buffer):end])
		if buffer = buffer[:len(buffer)+size]; err != nil {
			return buffer, err
		}
	}
	return buffer, nil
}

// wholeLines returns the length of the complete lines in text. A final CR does
// not complete one, since LF may follow.
func wholeLines(text []byte) int {
	for i := len(text) - 1; i >= 0; i-- {
		if text[i] == '\n' || text[i] == '\r' && i < len(text)-1 {
			return i + 1
		}
	}
	return 0
}

// cutLine returns the first line of text, and its size with its line end.
func cutLine(text []byte) (line []byte, size int) {
	end := findStop(text, 0, '\n', '\n')
	return text[:end], skipLineEnd(text, end)
}

// skipLineEnd returns the position after the line end at i.
func skipLineEnd(text []byte, i int) int {
	if i+1 < len(text) && text[i] == '\r' && text[i+1] == '\n' {
		return i + 2
	}
	return min(i+1, len(text))
}

const (
	eachByte = 0x0101010101010101
	highBits = 0x80 * eachByte
)

// findStop returns the position of the first a, b, CR or LF in text from i on,
// or len(text). It looks at eight bytes at a time.
func findStop(text []byte, i int, a, b byte) int {
	for ; i+8 <= len(text); i += 8 {
		w := binary.LittleEndian.Uint64(text[i:])
		found := zeroBytes(w^uint64(a)*eachByte) | zeroBytes(w^uint64(b)*eachByte) |
			zeroBytes(w^'\n'*eachByte) | zeroBytes(w^'\r'*eachByte)
		found &= highBits
		if found != 0 {
			return i + bits.TrailingZeros64(found)/8
		}
	}
	for i < len(text) && text[i] != a && text[i] != b && text[i] != '\n' && text[i] != '\r' {
		i++
	}
	return i
}

// zeroBytes sets the high bit of the lowest zero byte of w, and of no byte
// below it.
func zeroBytes(w uint64) uint64 { return (w - eachByte) &^ w }

const byteOrderMark = "\ufeff"

func trimBlanks(text []byte) []byte {
	for len(text) > 0 && cell.IsBlank(text[0]) {
		text = text[1:]
	}
	for len(text) > 0 && cell.IsBlank(text[len(text)-1]) {
		text = text[:len(text)-1]
	}
	return text
}

// lines yields the lines of text, trimmed, with their numbers from 1.
func lines(text []byte) iter.Seq2[int64, []byte] {
	return func(yield func(int64, []byte) bool) {
		for number, rest := int64(1), text; len(rest) > 0; number++ {
			line, size := cutLine(rest)
			rest = rest[size:]
			if !yield(number, trimBlanks(line)) {
				return
			}
		}
	}
}

// eachLine calls visit with every line of the file, trimmed.
func (in *input) eachLine(most int, visit func(number int64, line []byte) error) error {
	var (
		c      = chunker{r: in.sample.from(0), most: most}
		text   []byte
		number int64
		err    error
	)
	for !c.done {
		text, err = c.next(text)
		if isLongLine(err) {
			number++
			err = in.badLine(number, err)
		}
		if err != nil {
			return err
		}
		for _, line := range lines(text) {
			if number++; len(line) > most {
				err = in.badLine(number, limit.LineError(most))
			} else {
				err = visit(number, line)
			}
			if err != nil {
				return err
			}
		}
	}
	return nil
}

func isLongLine(err error) bool {
	_, ok := errors.AsType[limit.LineError](err)
	return ok
}

// words is the unread part of a line whose words are separated by blanks.
type words []byte

// next returns the next word, which is empty at the end of the line.
func (w *words) next() []byte {
	line := trimBlanks(*w)
	end := findStop(line, 0, ' ', '\t')
	*w = line[end:]
	return line[:end]
}

// count reads a whole number. Unlike an id, it may have leading zeros.
func (w *words) count() (uint64, bool) { return parseCount(w.next()) }

// counts reads the whole line as up to so many numbers.
func (w words) counts(most int) ([]uint64, bool) {
	var numbers []uint64
	for len(w) > 0 {
		n, ok := w.count()
		if !ok || len(numbers) == most {
			return nil, false
		}
		numbers = append(numbers, n)
	}
	return numbers, true
}

// vertex reads the number of one of n vertices that are numbered from 1.
func (w *words) vertex(n uint64) (ID, error) { return parseVertex(w.next(), n) }

func (w *words) pair(n uint64) (u, v ID, err error) {
	if u, err = w.vertex(n); err == nil {
		v, err = w.vertex(n)
	}
	return u, v, err
}

func parseVertex(word []byte, n uint64) (ID, error) {
	v, ok := parseCount(word)
	switch {
	case len(word) == 0:
		return 0, errors.New("a vertex is missing")
	case !ok || v == 0 || v > n:
		return 0, fmt.Errorf("%s is not a number from 1 to %d, as the header requires", escape.Quote(word), n)
	}
	return ID(v), nil
}

func parseCount(word []byte) (uint64, bool) {
	for len(word) > 1 && word[0] == '0' {
		word = word[1:]
	}
	id, ok := ParseID(word)
	return uint64(id), ok
}

func hasPrefixFold(text []byte, prefix string) bool {
	return len(text) >= len(prefix) && bytes.EqualFold(text[:len(prefix)], []byte(prefix))
}
