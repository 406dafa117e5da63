package parquet

import (
	"encoding/binary"
	"errors"
)

// The types of Thrift's compact protocol, in which Parquet writes its footer and the
// headers of its pages.
const (
	thriftTrue = 1 + iota
	thriftFalse
	thriftByte
	thriftI16
	thriftI32
	thriftI64
	thriftDouble
	thriftBinary
	thriftList
	thriftSet
	thriftMap
	thriftStruct

	maxThriftDepth = 32
)

var (
	errShort  = errors.New("a structure ends too soon")
	errThrift = errors.New("a structure is malformed")
)

// A decoder reads from a slice. Its first error sticks, and later reads give zeros.
type decoder struct {
	data  []byte
	err   error
	depth int
}

func (d *decoder) fail(err error) {
	if d.err == nil {
		d.err, d.data = err, nil
	}
}

func (d *decoder) bytes(n uint64) []byte {
	if n > uint64(len(d.data)) {
		d.fail(errShort)
		return nil
	}
	taken := d.data[:n]
	d.data = d.data[n:]
	return taken
}

func (d *decoder) byte() byte {
	if b := d.bytes(1); b != nil {
		return b[0]
	}
	return 0
}

// length reads four bytes, lowest first.
func (d *decoder) length() uint64 {
	if b := d.bytes(4); b != nil {
		return uint64(binary.LittleEndian.Uint32(b))
	}
	return 0
}

func (d *decoder) unsigned() uint64 {
	value, size := binary.Uvarint(d.data)
	if size <= 0 {
		d.fail(errShort)
		return 0
	}
	d.data = d.data[size:]
	return value
}

// signed reads a varint in zigzag form.
func (d *decoder) signed() int64 {
	value := d.unsigned()
	return int64(value>>1) ^ -int64(value&1)
}

// A field is a member of a struct or an item of a list, whose value is next to be read.
// A method that does not fit its type fails the decoder.
type field struct {
	*decoder
	id   int64
	kind byte
	read *bool // set once the value is taken
}

func (f field) take(kinds ...byte) bool {
	for _, kind := range kinds {
		if f.kind == kind {
			*f.read = true
			return true
		}
	}
	f.fail(errThrift)
	return false
}

func (f field) integer() int64 {
	if f.take(thriftI16, thriftI32, thriftI64) {
		return f.signed()
	}
	return 0
}

func (f field) text() string {
	if f.take(thriftBinary) {
		return string(f.bytes(f.unsigned()))
	}
	return ""
}

func (f field) truth() bool { return f.take(thriftTrue, thriftFalse) && f.kind == thriftTrue }

func (f field) members(visit func(field)) {
	if f.take(thriftStruct) {
		f.readStruct(visit)
	}
}

func (f field) items(visit func(field)) {
	if !f.take(thriftList, thriftSet) {
		return
	}
	header := f.byte()
	count, kind := uint64(header>>4), header&15
	if count == 15 {
		count = f.unsigned()
	}
	for i := uint64(0); i < count && f.err == nil; i++ {
		f.visit(int64(i), itemKind(kind), visit)
	}
}

// itemKind gives the size of a truth value in a list, where it takes a byte of its own.
func itemKind(kind byte) byte {
	if kind == thriftTrue || kind == thriftFalse {
		return thriftByte
	}
	return kind
}

// readStruct calls visit for each member, and passes over those that it does not read.
func (d *decoder) readStruct(visit func(field)) {
	var id int64
	for header := d.byte(); header != 0; header = d.byte() {
		if step := int64(header >> 4); step != 0 {
			id += step
		} else {
			id = d.signed()
		}
		d.visit(id, header&15, visit)
	}
}

func (d *decoder) visit(id int64, kind byte, visit func(field)) {
	d.depth++
	if d.depth > maxThriftDepth {
		d.fail(errThrift)
	}
	f := field{d, id, kind, new(bool)}
	if d.err == nil {
		visit(f)
	}
	if !*f.read && d.err == nil {
		f.skip()
	}
	d.depth--
}

func ignore(field) {}

func (f field) skip() {
	switch f.kind {
	case thriftTrue, thriftFalse:
	case thriftByte:
		f.byte()
	case thriftI16, thriftI32, thriftI64:
		f.unsigned()
	case thriftDouble:
		f.bytes(8)
	case thriftBinary:
		f.bytes(f.unsigned())
	case thriftList, thriftSet:
		f.items(ignore)
	case thriftStruct:
		f.members(ignore)
	default: // Parquet has no maps
		f.fail(errThrift)
	}
}
