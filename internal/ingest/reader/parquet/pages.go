package parquet

import (
	"cmp"
	"errors"
	"fmt"
	"hash/crc32"
	"io"
	"slices"
)

// maxPage bounds a page, packed or not. Writers aim at 1 MiB, but some put a whole column of
// a row group in one.
const maxPage = 1 << 30

// The kinds of page.
const (
	dataPage       = 0
	dictionaryPage = 2
	dataPageV2     = 3
)

var errPage = errors.New("a page is malformed")

// A pageHeader holds the fields of all kinds of page.
type pageHeader struct {
	kind, size, packedSize int64
	checksum               int64
	hasChecksum            bool
	values, encoding       int64
	levelEncoding          int64 // of a dataPage
	levelSize              int64 // of a dataPageV2, whose levels are not packed
	stored                 bool  // the values of a dataPageV2 are not packed either
}

func readPageHeader(d *decoder) (h pageHeader) {
	d.readStruct(func(member field) {
		switch member.id {
		case 1:
			h.kind = member.integer()
		case 2:
			h.size = member.integer()
		case 3:
			h.packedSize = member.integer()
		case 4:
			h.checksum, h.hasChecksum = member.integer(), true
		case 5, 7, 8:
			isV2 := member.id == 8
			member.members(func(part field) {
				switch {
				case part.id == 1:
					h.values = part.integer()
				case part.id == 2 && !isV2 || part.id == 4 && isV2:
					h.encoding = part.integer()
				case part.id == 3 && member.id == 5:
					h.levelEncoding = part.integer()
				case part.id == 5 && isV2:
					h.levelSize = part.integer()
				case part.id == 7 && isV2:
					h.stored = !part.truth()
				}
			})
		}
	})
	return h
}

// A column is the reading position in one column.
type column struct {
	*leaf
	place  int
	codecs *codecs

	pages            *io.SectionReader // of the current chunk
	at               int64             // the offset of the next page in it
	codec            int64
	packed, unpacked []byte

	dictionary []byte // the text of its values
	entryEnds  []int  // value i is dictionary[entryEnds[i]:entryEnds[i+1]]

	left    int64 // rows of the current page
	levels  hybrid
	values  valueReader // nil if the page has indexes into the dictionary
	indexes hybrid
}

func (c *column) start(content *io.SectionReader, chunk chunk) {
	c.pages, c.at, c.codec = io.NewSectionReader(content, chunk.start, max(content.Size()-chunk.start, 0)), 0, chunk.codec
	c.left, c.entryEnds = 0, c.entryEnds[:0]
}

// next appends the text of the next value.
func (c *column) next(text []byte) ([]byte, error) {
	for c.left == 0 {
		if err := c.readPage(); err != nil {
			return nil, err
		}
	}
	c.left--
	if c.definition > 0 && c.levels.next() != uint64(c.definition) || c.levels.err != nil {
		return text, c.levels.err
	}
	if c.values != nil {
		value, err := c.values.next()
		if err != nil {
			return nil, err
		}
		return c.appendText(text, value), nil
	}
	i := c.indexes.next()
	if c.indexes.err != nil || i+1 >= uint64(len(c.entryEnds)) {
		return nil, errPage
	}
	return append(text, c.dictionary[c.entryEnds[i]:c.entryEnds[i+1]]...), nil
}

// readHeader reads ever more until the header fits, since its size is not stored.
func (c *column) readHeader() (pageHeader, error) {
	const longestHeader = 16 << 20
	for size := int64(256); ; size *= 16 {
		available := min(size, c.pages.Size()-c.at)
		if available <= 0 {
			return pageHeader{}, errRowCount
		}
		if err := c.readPacked(available); err != nil {
			return pageHeader{}, err
		}
		d := decoder{data: c.packed}
		h := readPageHeader(&d)
		if d.err == errShort && available == size && size < longestHeader {
			continue
		}
		c.at += available - int64(len(d.data))
		if d.err != nil || h.values < 0 || h.size < 0 || h.packedSize < 0 || h.packedSize > c.pages.Size()-c.at ||
			h.levelSize < 0 || h.levelSize > min(h.size, h.packedSize) {
			return h, errPage
		}
		if max(h.size, h.packedSize) > maxPage {
			return h, fmt.Errorf("a page is larger than the limit of %d MiB", maxPage>>20)
		}
		return h, nil
	}
}

func (c *column) readPacked(size int64) error {
	c.packed = slices.Grow(c.packed[:0], int(size))[:size]
	if size == 0 {
		return nil
	}
	_, err := c.pages.ReadAt(c.packed, c.at)
	return err
}

func (c *column) readPage() error {
	h, err := c.readHeader()
	if err == nil {
		err = c.readPacked(h.packedSize)
	}
	if err != nil {
		return err
	}
	c.at += h.packedSize
	if h.hasChecksum && crc32.ChecksumIEEE(c.packed) != uint32(h.checksum) {
		return errors.New("the checksum of a page is wrong")
	}
	if h.kind != dataPage && h.kind != dictionaryPage && h.kind != dataPageV2 {
		return nil
	}
	levels, data := c.packed[:h.levelSize], c.packed[h.levelSize:]
	if c.codec != uncompressed && !h.stored && h.size > h.levelSize {
		if c.unpacked, err = c.codecs.unpack(c.codec, c.unpacked, data, int(h.size-h.levelSize)); err != nil {
			return err
		}
		data = c.unpacked
	}
	d := decoder{data: data}
	if h.kind == dictionaryPage {
		return c.readDictionary(d, h.values)
	}
	if h.kind == dataPage && c.definition > 0 {
		if h.levelEncoding != encodingRLE {
			return errors.New("its nulls have the obsolete encoding BIT_PACKED")
		}
		levels = d.bytes(d.length())
	}
	c.left, c.levels = h.values, newHybrid(levels, bitWidth(c.definition))
	if h.encoding == encodingPlainDictionary || h.encoding == encodingDictionary {
		width := d.byte() // absent from a page of nulls alone
		c.values, c.indexes = nil, newHybrid(d.data, int(width))
		return nil
	}
	c.values, err = newValueReader(c.leaf, h.encoding, d.data)
	return cmp.Or(d.err, err)
}

func (c *column) readDictionary(d decoder, count int64) error {
	values, err := newValueReader(c.leaf, encodingPlain, d.data)
	c.dictionary, c.entryEnds = c.dictionary[:0], append(c.entryEnds[:0], 0)
	for i := int64(0); i < count && err == nil; i++ {
		var value []byte
		if value, err = values.next(); err == nil {
			c.dictionary = c.appendText(c.dictionary, value)
			c.entryEnds = append(c.entryEnds, len(c.dictionary))
		}
		if len(c.dictionary)+8*len(c.entryEnds) > maxPage {
			return fmt.Errorf("a dictionary is larger than the limit of %d MiB", maxPage>>20)
		}
	}
	return err
}
