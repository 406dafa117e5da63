package parquet

import (
	"cmp"
	"encoding/binary"
	"fmt"
)

// The encodings of values.
const (
	encodingPlain           = 0
	encodingPlainDictionary = 2
	encodingRLE             = 3
	encodingDelta           = 5
	encodingDeltaLength     = 6
	encodingDeltaPrefix     = 7
	encodingDictionary      = 8
	encodingSplit           = 9
)

// A valueReader returns the bytes of each value that is not null, as the plain encoding has
// them. They are valid until the next call. No reader decodes ahead, so a page of few bytes
// that claims many values takes no memory.
type valueReader interface {
	next() ([]byte, error)
}

func newValueReader(l *leaf, encoding int64, data []byte) (valueReader, error) {
	d, size := decoder{data: data}, l.valueSize()
	switch {
	case l.physical == typeBoolean && encoding == encodingPlain:
		return &truths{bits: hybrid{width: 1, packed: data, left: 8 * uint64(len(data))}}, nil
	case l.physical == typeBoolean && encoding == encodingRLE:
		return &truths{bits: newHybrid(d.bytes(d.length()), 1)}, nil
	case encoding == encodingPlain:
		return &plainValues{d, uint64(size)}, nil
	case encoding == encodingDelta && (l.physical == typeInt32 || l.physical == typeInt64):
		return &deltaValues{deltas: newDeltas(data), size: size}, nil
	case encoding == encodingDeltaLength && l.physical == typeBytes:
		return newLengthValues(data), nil
	case encoding == encodingDeltaPrefix && (l.physical == typeBytes || l.physical == typeFixed):
		prefixes := newDeltas(data)
		return &prefixValues{prefixes: prefixes, suffixes: newLengthValues(prefixes.rest()), size: size}, nil
	case encoding == encodingSplit && size > 0:
		return &splitValues{data: data, count: len(data) / size, value: make([]byte, size)}, nil
	}
	return nil, fmt.Errorf("its encoding, number %d, is not supported", encoding)
}

// plainValues stand one after another, each after its length unless they have a size.
type plainValues struct {
	decoder
	size uint64
}

func (p *plainValues) next() ([]byte, error) {
	size := p.size
	if size == 0 {
		size = p.length()
	}
	return p.bytes(size), p.err
}

type truths struct {
	bits  hybrid
	value [1]byte
}

func (t *truths) next() ([]byte, error) {
	t.value[0] = byte(t.bits.next())
	return t.value[:], t.bits.err
}

// splitValues have all their first bytes, then all their second bytes, and so on.
type splitValues struct {
	data, value []byte
	count, at   int
}

func (s *splitValues) next() ([]byte, error) {
	if s.at == s.count {
		return nil, errShort
	}
	for i := range s.value {
		s.value[i] = s.data[i*s.count+s.at]
	}
	s.at++
	return s.value, nil
}

type deltaValues struct {
	deltas deltas
	size   int
	value  [8]byte
}

func (v *deltaValues) next() ([]byte, error) {
	binary.LittleEndian.PutUint64(v.value[:], uint64(v.deltas.next()))
	return v.value[:v.size], v.deltas.err
}

// lengthValues have all their lengths first.
type lengthValues struct {
	lengths deltas
	text    decoder
}

func newLengthValues(data []byte) *lengthValues {
	lengths := newDeltas(data)
	return &lengthValues{lengths, decoder{data: lengths.rest()}}
}

func (v *lengthValues) next() ([]byte, error) {
	value := v.text.bytes(uint64(uint32(v.lengths.next())))
	return value, cmp.Or(v.lengths.err, v.text.err)
}

// prefixValues each start with so many bytes of the one before.
type prefixValues struct {
	prefixes deltas
	suffixes *lengthValues
	size     int // 0 unless it is fixed
	value    []byte
}

func (v *prefixValues) next() ([]byte, error) {
	prefix := uint64(uint32(v.prefixes.next()))
	suffix, err := v.suffixes.next()
	if prefix > uint64(len(v.value)) || v.size > 0 && int(prefix)+len(suffix) != v.size {
		return nil, errPage
	}
	v.value = append(v.value[:prefix], suffix...)
	return v.value, cmp.Or(v.prefixes.err, err)
}
