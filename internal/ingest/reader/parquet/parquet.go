// Package parquet reads columns of a Parquet file as rows of text, one page at a time. It
// reads only what a table of edges needs, and so spares every start of the commands the
// set-up of a general library. The numbers of the fields are those of parquet.thrift.
package parquet

import (
	"encoding/binary"
	"encoding/json"
	"errors"
	"io"
	"slices"

	"github.com/gmotif/gmotif/internal/ingest/reader/limit"
)

const (
	magic     = "PAR1"
	maxFooter = 256 << 20
)

// A File is an open Parquet file.
type File struct {
	Names []string // of the columns; the levels of a nested one are joined by dots
	Index []int    // the columns that pandas recorded as the index of its frame

	content *io.SectionReader
	leaves  []leaf
	groups  []rowGroup
}

// A leaf is a node of the schema, and a column if it has no children.
type leaf struct {
	name       string
	physical   int64
	size       int // of a value of fixed length
	children   int64
	definition int // the level at which a value is not null
	repeated   bool
	meaning    meaning
	scale      int64 // decimal places of a decimal, or of the seconds of a time
}

type rowGroup struct {
	rows   int64
	chunks []chunk
}

// A chunk is the part of one column in one row group.
type chunk struct{ codec, values, start, size int64 }

// Open reads the footer of a file.
func Open(content *io.SectionReader) (*File, error) {
	var tail [8]byte
	if _, err := content.ReadAt(tail[:], content.Size()-8); err != nil || string(tail[4:]) != magic {
		return nil, errors.New("it does not end as an unencrypted Parquet file does")
	}
	size := int64(binary.LittleEndian.Uint32(tail[:]))
	if size > min(content.Size()-8, maxFooter) {
		return nil, errors.New("its footer is too long")
	}
	footer := make([]byte, size)
	if _, err := content.ReadAt(footer, content.Size()-8-size); err != nil {
		return nil, err
	}
	f := &File{content: content}
	return f, f.parseFooter(footer)
}

var errRowCount = errors.New("the number of rows is not the one that the footer declares")

func (f *File) parseFooter(footer []byte) error {
	var (
		d      = decoder{data: footer}
		schema []leaf
		rows   int64
		pandas string
	)
	d.readStruct(func(member field) {
		switch member.id {
		case 2:
			member.items(func(item field) {
				schema = append(schema, readSchemaNode(item))
				if len(schema) > 2*limit.Columns {
					d.fail(limit.ErrColumns)
				}
			})
		case 3:
			rows = member.integer()
		case 4:
			member.items(func(item field) { f.groups = append(f.groups, readRowGroup(item)) })
		case 5:
			member.items(func(item field) {
				var pair [3]string
				item.members(func(part field) { pair[min(uint64(part.id), 2)] = part.text() })
				if pair[1] == "pandas" {
					pandas = pair[2]
				}
			})
		}
	})
	if d.err != nil || len(schema) == 0 {
		return errors.New("its footer is malformed")
	}
	if rest, ok := f.addLeaves(schema[1:], leaf{children: schema[0].children}, 0); !ok || len(rest) > 0 {
		return errors.New("its schema is malformed")
	}
	for _, g := range f.groups {
		if g.rows < 0 || len(g.chunks) != len(f.leaves) {
			return errors.New("a row group does not fit the schema")
		}
		rows -= g.rows
	}
	if rows > 0 {
		return errRowCount
	}
	f.findIndex(pandas)
	return nil
}

// addLeaves takes the children of parent off the schema, which lists its tree depth first.
func (f *File) addLeaves(schema []leaf, parent leaf, depth int) (rest []leaf, ok bool) {
	for range parent.children {
		if len(schema) == 0 || depth > limit.Depth || len(parent.name) > 1<<10 {
			return nil, false
		}
		node := schema[0]
		if depth > 0 {
			node.name = parent.name + "." + node.name
		}
		node.definition, node.repeated = node.definition+parent.definition, node.repeated || parent.repeated
		if node.children <= 0 {
			f.leaves, f.Names, schema = append(f.leaves, node), append(f.Names, node.name), schema[1:]
		} else if schema, ok = f.addLeaves(schema[1:], node, depth+1); !ok {
			return nil, false
		}
	}
	return schema, true
}

func (f *File) findIndex(pandas string) {
	var frame struct {
		Index []any `json:"index_columns"` // a range that is not stored is an object
	}
	_ = json.Unmarshal([]byte(pandas), &frame) // without it there is no index
	for _, column := range frame.Index {
		if name, stored := column.(string); stored && slices.Contains(f.Names, name) {
			f.Index = append(f.Index, slices.Index(f.Names, name))
		}
	}
}

func readSchemaNode(node field) (l leaf) {
	const optional, repeated = 1, 2
	node.members(func(member field) {
		switch member.id {
		case 1:
			l.physical = member.integer()
		case 2:
			l.size = int(member.integer())
		case 3:
			repetition := member.integer()
			if repetition == optional || repetition == repeated {
				l.definition, l.repeated = 1, repetition == repeated
			}
		case 4:
			l.name = member.text()
		case 5:
			l.children = member.integer()
		case 6:
			l.setConvertedType(member.integer())
		case 7:
			if scale := member.integer(); l.meaning == decimal {
				l.scale = scale
			}
		case 10:
			member.members(l.setLogicalType)
		}
	})
	return l
}

func readRowGroup(group field) (g rowGroup) {
	group.members(func(member field) {
		switch member.id {
		case 1:
			member.items(func(item field) { g.chunks = append(g.chunks, readChunk(item)) })
		case 3:
			g.rows = member.integer()
		}
	})
	if len(g.chunks) == 0 {
		group.fail(errThrift)
	}
	return g
}

func readChunk(column field) (c chunk) {
	var dictionary int64
	column.members(func(member field) {
		if member.id != 3 {
			return
		}
		member.members(func(part field) {
			switch part.id {
			case 4:
				c.codec = part.integer()
			case 5:
				c.values = part.integer()
			case 7:
				c.size = part.integer()
			case 9:
				c.start = part.integer()
			case 11:
				dictionary = part.integer()
			}
		})
	})
	if dictionary > 0 && (dictionary < c.start || c.start == 0) {
		c.start = dictionary
	}
	if c.size < 0 || c.start < 0 || c == (chunk{}) {
		column.fail(errThrift)
	}
	return c
}
