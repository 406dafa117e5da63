package table

import "encoding/binary"

// Parquet's metadata is in Thrift's compact protocol. The numbers of the fields, and
// these values of its enumerations, are those of parquet.thrift.
const (
	typeInt64     = 2
	typeByteArray = 6
	required      = 0
	convertedUTF8 = 0
	encodingPlain = 0
	encodingRLE   = 3
	codecSnappy   = 1
	dataPage      = 0
)

func pageHeader(rows, fullBytes, packedBytes int) []byte {
	var data thriftStruct
	data.int32(1, rows)
	data.int32(2, encodingPlain)
	data.int32(3, encodingRLE) // of the definition and repetition levels, of which there are none
	data.int32(4, encodingRLE)
	var header thriftStruct
	header.int32(1, dataPage)
	header.int32(2, fullBytes)
	header.int32(3, packedBytes)
	header.add(5, thriftStructType, data.end())
	return header.end()
}

// fileMetadata returns the footer of a file whose groups have so many rows.
func fileMetadata(columns []parquetColumn, groups []int) []byte {
	var root thriftStruct
	root.add(4, thriftBinary, thriftString("schema"))
	root.int32(5, len(columns))
	schema := [][]byte{root.end()}
	for i := range columns {
		schema = append(schema, columns[i].schemaElement())
	}
	var rowGroups [][]byte
	var allRows int64
	for group, rows := range groups {
		rowGroups = append(rowGroups, rowGroup(columns, group, rows))
		allRows += int64(rows)
	}
	var file thriftStruct
	file.int32(1, 1) // the version
	file.list(2, thriftStructType, schema...)
	file.int64(3, allRows)
	file.list(4, thriftStructType, rowGroups...)
	file.add(6, thriftBinary, thriftString("gmotif"))
	return file.end()
}

func (c *parquetColumn) physicalType() int {
	if c.isText {
		return typeByteArray
	}
	return typeInt64
}

func (c *parquetColumn) schemaElement() []byte {
	var element thriftStruct
	element.int32(1, c.physicalType())
	element.int32(3, required)
	element.add(4, thriftBinary, thriftString(c.name))
	if c.isText {
		element.int32(6, convertedUTF8)
	}
	return element.end()
}

func rowGroup(columns []parquetColumn, group, rows int) []byte {
	var chunks [][]byte
	var fullBytes int64
	for i := range columns {
		c, p := &columns[i], columns[i].pages[group]
		var about thriftStruct
		about.int32(1, c.physicalType())
		about.list(2, thriftInt32, binary.AppendVarint(nil, encodingPlain))
		about.list(3, thriftBinary, thriftString(c.name))
		about.int32(4, codecSnappy)
		about.int64(5, int64(rows))
		about.int64(6, int64(p.headerBytes+p.fullBytes))
		about.int64(7, int64(p.headerBytes+p.packedBytes))
		about.int64(9, p.offset)
		var chunk thriftStruct
		chunk.int64(2, 0) // an offset that is required, and no longer used
		chunk.add(3, thriftStructType, about.end())
		chunks = append(chunks, chunk.end())
		fullBytes += int64(p.headerBytes + p.fullBytes)
	}
	var g thriftStruct
	g.list(1, thriftStructType, chunks...)
	g.int64(2, fullBytes)
	g.int64(3, int64(rows))
	return g.end()
}

// The types of Thrift's compact protocol.
const (
	thriftInt32      = 5
	thriftInt64      = 6
	thriftBinary     = 8
	thriftList       = 9
	thriftStructType = 12
)

// A thriftStruct encodes fields whose numbers ascend in steps of at most 15.
type thriftStruct struct {
	encoded   []byte
	lastField byte
}

func (s *thriftStruct) add(field, kind byte, value []byte) {
	s.encoded = append(append(s.encoded, (field-s.lastField)<<4|kind), value...)
	s.lastField = field
}

func (s *thriftStruct) int32(field byte, value int) {
	s.add(field, thriftInt32, binary.AppendVarint(nil, int64(value)))
}

func (s *thriftStruct) int64(field byte, value int64) {
	s.add(field, thriftInt64, binary.AppendVarint(nil, value))
}

func (s *thriftStruct) list(field, kind byte, elements ...[]byte) {
	const longList = 15 // from this length on, the length follows the type
	value := []byte{byte(min(len(elements), longList))<<4 | kind}
	if len(elements) >= longList {
		value = binary.AppendUvarint(value, uint64(len(elements)))
	}
	for _, element := range elements {
		value = append(value, element...)
	}
	s.add(field, thriftList, value)
}

func (s *thriftStruct) end() []byte { return append(s.encoded, 0) }

func thriftString(text string) []byte {
	return append(binary.AppendUvarint(nil, uint64(len(text))), text...)
}
