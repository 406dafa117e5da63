package parquet

import (
	"encoding/binary"
	"fmt"
	"math"
	"math/big"
	"slices"
	"strconv"
	"time"
)

// MaxValue is the length at which a value is cut, so that one long entry of a
// dictionary cannot fill the memory. Callers must refuse values this long.
const MaxValue = 64<<10 + 1

// A TypeError reports a column whose values have no plain form as text.
type TypeError struct{ Column, Type string }

func (e *TypeError) Error() string { return fmt.Sprintf("column %q holds %s", e.Column, e.Type) }

// The physical types.
const (
	typeBoolean = iota
	typeInt32
	typeInt64
	typeInt96
	typeFloat
	typeDouble
	typeBytes
	typeFixed
)

// A meaning is what a logical type adds to a physical one.
type meaning int

const (
	plain meaning = iota
	unsigned
	decimal
	date
	timestamp
	uuid
	opaque // half floats, intervals and shapes
)

// setConvertedType reads the older form of a logical type.
func (l *leaf) setConvertedType(converted int64) {
	switch converted {
	case 5:
		l.meaning = decimal
	case 6:
		l.meaning = date
	case 9:
		l.meaning, l.scale = timestamp, 3
	case 10:
		l.meaning, l.scale = timestamp, 6
	case 11, 12, 13, 14:
		l.meaning = unsigned
	case 21:
		l.meaning = opaque
	}
}

func (l *leaf) setLogicalType(logical field) {
	logical.members(func(part field) {
		switch {
		case logical.id == 5 && part.id == 1:
			l.meaning, l.scale = decimal, part.integer()
		case logical.id == 8 && part.id == 2: // milliseconds, microseconds or nanoseconds
			part.members(func(unit field) { l.meaning, l.scale = timestamp, 3*min(max(unit.id, 1), 3) })
		case logical.id == 10 && part.id == 2 && !part.truth():
			l.meaning = unsigned
		}
	})
	switch logical.id {
	case 6:
		l.meaning = date
	case 14:
		l.meaning = uuid
	case 15, 17, 18:
		l.meaning = opaque
	}
}

// valueSize returns the bytes of a value, and 0 if they vary.
func (l *leaf) valueSize() int {
	return [...]int{typeBoolean: 1, typeInt32: 4, typeInt64: 8, typeInt96: 12, typeFloat: 4, typeDouble: 8, typeBytes: 0, typeFixed: l.size}[l.physical]
}

func (l *leaf) check() error {
	const mostPlaces = 76
	switch {
	case l.repeated:
		return &TypeError{l.name, "lists"}
	case l.meaning == opaque || l.physical < 0 || l.physical > typeFixed || l.physical == typeFixed && (l.size <= 0 || l.size >= MaxValue),
		l.scale < 0 || l.scale > mostPlaces:
		return &TypeError{l.name, "values of an unusual type"}
	}
	return nil
}

// appendText appends a value as a cell.
func (l *leaf) appendText(text, value []byte) []byte {
	order := binary.LittleEndian
	switch l.physical {
	case typeBoolean:
		return strconv.AppendBool(text, value[0] != 0)
	case typeInt32:
		if l.meaning == unsigned {
			return strconv.AppendUint(text, uint64(order.Uint32(value)), 10)
		}
		return l.appendInteger(text, int64(int32(order.Uint32(value))))
	case typeInt64:
		return l.appendInteger(text, int64(order.Uint64(value)))
	case typeInt96: // nanoseconds of the day, and the Julian day
		const unixEpoch = 2440588
		return appendTime(text, time.Unix((int64(order.Uint32(value[8:]))-unixEpoch)*secondsPerDay, int64(order.Uint64(value))))
	case typeFloat:
		return appendFloat(text, float64(math.Float32frombits(order.Uint32(value))), 32)
	case typeDouble:
		return appendFloat(text, math.Float64frombits(order.Uint64(value)), 64)
	}
	const longestDecimal = 32
	switch {
	case l.meaning == uuid && len(value) == 16:
		return fmt.Appendf(text, "%x-%x-%x-%x-%x", value[:4], value[4:6], value[6:8], value[8:10], value[10:])
	case l.meaning == decimal && len(value) <= longestDecimal: // big-endian, in two's complement
		n := new(big.Int).SetBytes(value)
		if len(value) > 0 && value[0] >= 0x80 {
			n.Sub(n, new(big.Int).Lsh(big.NewInt(1), 8*uint(len(value))))
		}
		return l.placePoint(n.Append(text, 10), len(text))
	}
	return append(text, value[:min(len(value), MaxValue)]...)
}

const secondsPerDay = 24 * 60 * 60

func (l *leaf) appendInteger(text []byte, n int64) []byte {
	switch l.meaning {
	case unsigned:
		return strconv.AppendUint(text, uint64(n), 10)
	case decimal:
		return l.placePoint(strconv.AppendInt(text, n, 10), len(text))
	case date:
		return time.Unix(n*secondsPerDay, 0).UTC().AppendFormat(text, time.DateOnly)
	case timestamp:
		perSecond := int64(math.Pow10(int(min(l.scale, 9))))
		return appendTime(text, time.Unix(n/perSecond, n%perSecond*(1e9/perSecond)))
	}
	return strconv.AppendInt(text, n, 10)
}

func appendTime(text []byte, t time.Time) []byte {
	return t.UTC().AppendFormat(text, time.DateTime+".999999999")
}

// placePoint divides the integer at text[start:] by ten to the column's scale.
func (l *leaf) placePoint(text []byte, start int) []byte {
	if l.scale == 0 {
		return text
	}
	if text[start] == '-' {
		start++
	}
	for len(text)-start <= int(l.scale) {
		text = slices.Insert(text, start, '0')
	}
	return slices.Insert(text, len(text)-int(l.scale), '.')
}

// appendFloat writes 7.0 as 7 and NaN as a null, since pandas stores a column of
// integers with gaps that way.
func appendFloat(text []byte, value float64, bits int) []byte {
	if math.IsNaN(value) {
		return text
	}
	return strconv.AppendFloat(text, value, 'f', -1, bits)
}
