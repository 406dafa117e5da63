package numpy

import (
	"bytes"
	"encoding/binary"
	"math"
	"math/bits"
	"strconv"
	"unicode/utf8"
)

// A Type is the type of a value.
type Type struct {
	Kind      byte // NumPy's letter: i, u, f, b for truth, S for bytes, U for text, V for padding
	Size      int  // in bytes
	bigEndian bool
}

// IsInteger reports whether Integer applies.
func (t Type) IsInteger() bool { return t.Kind == 'i' || t.Kind == 'u' }

// word returns the bits of a number of the given size.
func (t Type) word(value []byte, size int) uint64 {
	var w uint64
	switch size {
	case 8:
		w = binary.LittleEndian.Uint64(value)
	case 4:
		w = uint64(binary.LittleEndian.Uint32(value))
	case 2:
		w = uint64(binary.LittleEndian.Uint16(value))
	default:
		w = uint64(value[0])
	}
	if t.bigEndian {
		return bits.ReverseBytes64(w) >> (64 - 8*size)
	}
	return w
}

// Integer returns the integer at the start of value. One of 2⁶³ or more comes out
// negative.
func (t Type) Integer(value []byte) int64 {
	w := t.word(value, t.Size)
	if t.Kind == 'u' {
		return int64(w)
	}
	spare := 64 - 8*t.Size
	return int64(w<<spare) >> spare
}

func (t Type) float(value []byte) float64 {
	w := t.word(value, t.Size)
	switch t.Size {
	case 8:
		return math.Float64frombits(w)
	case 4:
		return float64(math.Float32frombits(uint32(w)))
	}
	// Half precision has a sign, five bits of exponent and ten of fraction.
	sign, exponent, fraction := 1-2*float64(w>>15), int(w>>10&31), float64(w&1023)
	switch {
	case exponent == 31 && fraction != 0:
		return math.NaN()
	case exponent == 31:
		return math.Inf(int(sign))
	case exponent == 0:
		return sign * math.Ldexp(fraction, -24)
	}
	return sign * math.Ldexp(1024+fraction, exponent-25)
}

// AppendText appends the value at the start of value as a cell. A float that is whole
// has no point, and NaN is empty.
func (t Type) AppendText(text, value []byte) []byte {
	switch t.Kind {
	case 'i':
		return strconv.AppendInt(text, t.Integer(value), 10)
	case 'u', 'b':
		return strconv.AppendUint(text, t.word(value, t.Size), 10)
	case 'f':
		if number := t.float(value); !math.IsNaN(number) {
			return strconv.AppendFloat(text, number, 'f', -1, 8*max(t.Size, 4))
		}
	case 'S':
		return append(text, bytes.TrimRight(value[:t.Size], "\x00")...)
	case 'U':
		end := t.Size
		for end > 0 && t.word(value[end-4:], 4) == 0 {
			end -= 4
		}
		for i := 0; i < end; i += 4 {
			text = utf8.AppendRune(text, rune(t.word(value[i:], 4)))
		}
	}
	return text
}
