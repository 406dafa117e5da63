package parquet

import (
	"fmt"
	"math"
	"math/big"
	"strconv"

	"github.com/parquet-go/parquet-go"
	"github.com/parquet-go/parquet-go/format"
)

// MaxValue is the length at which a value is cut, so that one long entry of a
// dictionary cannot fill the memory. Callers must refuse values this long.
const MaxValue = 64<<10 + 1

// A TypeError reports a column whose values have no plain form as text.
type TypeError struct{ Column, Type string }

func (e *TypeError) Error() string { return fmt.Sprintf("column %q holds %s", e.Column, e.Type) }

// A formatter appends a value that is not null to text.
type formatter func(text []byte, v parquet.Value) []byte

func formatterFor(name string, leaf parquet.LeafColumn) (formatter, error) {
	if leaf.MaxRepetitionLevel > 0 {
		return nil, &TypeError{name, "lists"}
	}
	kind := leaf.Node.Type().Kind()
	if logical := leaf.Node.Type().LogicalType(); logical != nil {
		switch t := logical.Value.(type) {
		case *format.IntType:
			if !t.IsSigned {
				return appendUnsigned, nil
			}
		case *format.UUIDType:
			return appendUUID, nil
		case *format.DecimalType:
			if t.Scale != 0 {
				return nil, &TypeError{name, "decimal fractions"}
			}
			if kind == parquet.ByteArray || kind == parquet.FixedLenByteArray {
				return appendDecimal, nil
			}
		}
	}
	switch kind {
	case parquet.Int32:
		return func(text []byte, v parquet.Value) []byte { return strconv.AppendInt(text, int64(v.Int32()), 10) }, nil
	case parquet.Int64:
		return func(text []byte, v parquet.Value) []byte { return strconv.AppendInt(text, v.Int64(), 10) }, nil
	case parquet.Float:
		return func(text []byte, v parquet.Value) []byte { return appendFloat(text, float64(v.Float()), 32) }, nil
	case parquet.Double:
		return func(text []byte, v parquet.Value) []byte { return appendFloat(text, v.Double(), 64) }, nil
	case parquet.Boolean:
		return func(text []byte, v parquet.Value) []byte { return strconv.AppendBool(text, v.Boolean()) }, nil
	case parquet.ByteArray, parquet.FixedLenByteArray:
		return func(text []byte, v parquet.Value) []byte { return append(text, bounded(v)...) }, nil
	}
	return nil, &TypeError{name, "timestamps"}
}

func bounded(v parquet.Value) []byte { return v.ByteArray()[:min(len(v.ByteArray()), MaxValue)] }

func appendUnsigned(text []byte, v parquet.Value) []byte {
	if v.Kind() == parquet.Int32 {
		return strconv.AppendUint(text, uint64(v.Uint32()), 10)
	}
	return strconv.AppendUint(text, v.Uint64(), 10)
}

// appendFloat writes 7.0 as 7 and NaN as a null, since pandas stores a column of
// integers with gaps that way.
func appendFloat(text []byte, value float64, bits int) []byte {
	if math.IsNaN(value) {
		return text
	}
	return strconv.AppendFloat(text, value, 'f', -1, bits)
}

func appendUUID(text []byte, v parquet.Value) []byte {
	b := v.ByteArray()
	return fmt.Appendf(text, "%x-%x-%x-%x-%x", b[:4], b[4:6], b[6:8], b[8:10], b[10:16])
}

// appendDecimal reads a big-endian integer in two's complement.
func appendDecimal(text []byte, v parquet.Value) []byte {
	b := bounded(v)
	n := new(big.Int).SetBytes(b)
	if len(b) > 0 && b[0] >= 0x80 {
		n.Sub(n, new(big.Int).Lsh(big.NewInt(1), 8*uint(len(b))))
	}
	return n.Append(text, 10)
}
