// Package numpy reads NumPy's .npy arrays and the sparse matrices that SciPy saves in
// .npz files. It sets no memory aside for the sizes that a header claims.
package numpy

import (
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"math"
	"strconv"
	"strings"

	"github.com/gmotif/gmotif/internal/ingest/reader/limit"
	"github.com/gmotif/gmotif/internal/ingest/reader/pattern"
	"github.com/gmotif/gmotif/internal/text/escape"
)

// Magic starts an .npy file.
const Magic = "\x93NUMPY"

// ErrTruncated says that an array has fewer values than its header declares.
var ErrTruncated = errors.New("the NumPy data is truncated; get a complete copy")

var errHeader = errors.New("the header of the NumPy array is damaged or truncated; get a sound copy")

// A Header describes an array.
type Header struct {
	Shape   []int64
	Fortran bool     // the first index varies fastest
	Fields  []Type   // one, unless the array is structured
	Names   []string // of the fields; nil unless the array is structured
	Size    int64    // bytes before the values
}

// ItemSize returns the bytes of one element, with all its fields.
func (h *Header) ItemSize() (size int) {
	for _, f := range h.Fields {
		size += f.Size
	}
	return size
}

// Items returns the number of elements. With ItemSize it stays within an int64.
func (h *Header) Items() int64 {
	items := int64(1)
	for _, n := range h.Shape {
		items *= n
	}
	return items
}

// The header is a Python dictionary in a fixed form.
var (
	plainType   = pattern.Lazy(`'descr':\s*'([^']*)'`)
	fieldList   = pattern.Lazy(`'descr':\s*\[(.*)\]`)
	fieldEntry  = pattern.Lazy(`^\s*\(\s*(?:u?'([^']*)'|"([^"]*)"),\s*'([^']*)'\s*\),?`)
	shapeEntry  = pattern.Lazy(`'shape':\s*\(([\d\sL,]*)\)`)
	fortranFlag = pattern.Lazy(`'fortran_order':\s*(True|False)`)
)

// ReadHeader reads up to the first value.
func ReadHeader(r io.Reader) (*Header, error) {
	const longestHeader = 1 << 20
	start := make([]byte, len(Magic)+6) // with the version, and a length of two or four bytes
	if _, err := io.ReadFull(r, start[:len(start)-2]); err != nil || string(start[:len(Magic)]) != Magic {
		return nil, orDamage(err, errHeader)
	}
	h := &Header{Size: int64(len(start) - 2)}
	if version := start[len(Magic)]; version > 1 {
		if _, err := io.ReadFull(r, start[h.Size:]); err != nil {
			return nil, orDamage(err, errHeader)
		}
		h.Size += 2
	}
	length := binary.LittleEndian.Uint32(start[len(Magic)+2:])
	if length > longestHeader {
		return nil, errHeader
	}
	text := make([]byte, length)
	if _, err := io.ReadFull(r, text); err != nil {
		return nil, orDamage(err, errHeader)
	}
	h.Size += int64(length)
	return h, h.parse(string(text))
}

// orDamage returns err if it is a failure of the reader, and otherwise damage.
func orDamage(err, damage error) error {
	if err == nil || err == io.EOF || err == io.ErrUnexpectedEOF {
		return damage
	}
	return err
}

func (h *Header) parse(text string) error {
	shape, order := shapeEntry().FindStringSubmatch(text), fortranFlag().FindStringSubmatch(text)
	if shape == nil || order == nil {
		return errHeader
	}
	h.Fortran = order[1] == "True"
	if err := h.parseFields(text); err != nil {
		return err
	}
	room := int64(math.MaxInt64/2) / int64(h.ItemSize())
	for _, word := range strings.FieldsFunc(shape[1], func(r rune) bool { return r < '0' || r > '9' }) {
		n, err := strconv.ParseInt(word, 10, 64)
		if err != nil || n > room {
			return errHeader
		}
		h.Shape, room = append(h.Shape, n), room/max(n, 1)
	}
	return nil
}

func (h *Header) parseFields(text string) error {
	if m := plainType().FindStringSubmatch(text); m != nil {
		t, err := parseType(m[1])
		h.Fields = []Type{t}
		return err
	}
	list := fieldList().FindStringSubmatch(text)
	if list == nil {
		return errHeader
	}
	for rest := list[1]; strings.TrimSpace(rest) != "" || len(h.Fields) == 0; {
		m := fieldEntry().FindStringSubmatch(rest)
		if m == nil {
			return errors.New("the array has fields within fields; save the two ends as plain fields or columns")
		}
		t, err := parseType(m[3])
		if err != nil {
			return err
		}
		h.Fields, h.Names, rest = append(h.Fields, t), append(h.Names, m[1]+m[2]), rest[len(m[0]):]
	}
	if h.ItemSize() > limit.Line {
		return limit.LineError(limit.Line)
	}
	return nil
}

func parseType(code string) (Type, error) {
	if strings.HasSuffix(code, "O") {
		return Type{}, errors.New("the array holds pickled Python objects; save it as numbers or text, with astype(int) or astype(str)")
	}
	unknown := fmt.Errorf("the array holds values of the type %s, which cannot be read; save it as integers, floats or text", escape.Quote([]byte(code)))
	if len(code) < len("<i8") {
		return Type{}, unknown
	}
	digits, _, _ := strings.Cut(code[2:], "[") // the unit of a time
	size, err := strconv.Atoi(digits)
	t := Type{Kind: code[1], Size: size, bigEndian: code[0] == '>'}
	if err != nil || size <= 0 || size > limit.ID {
		return t, unknown
	}
	switch t.Kind {
	case 'M', 'm':
		t.Kind = 'i'
	case 'U':
		t.Size *= 4
	}
	if isWord := size == 1 || size == 2 || size == 4 || size == 8; isWord && strings.IndexByte("iub", t.Kind) >= 0 ||
		isWord && size > 1 && t.Kind == 'f' || strings.IndexByte("SUV", t.Kind) >= 0 {
		return t, nil
	}
	return t, unknown
}
