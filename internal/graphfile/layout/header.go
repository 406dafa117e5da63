// Package layout is the inside of package format: the only code that knows the
// bytes of a graph file. docs/format.md specifies them.
//
// A file is a header with a table of sections, the sections, and a checksum for
// each 4 KiB block. Vertices are numbered by ascending degree, and a list's
// size depends only on its length, so a small table of the distinct degrees
// gives every vertex's degree and address.
//
// Readers check each block the first time they read it. On damage they panic
// with a *CorruptError, which File.Guard turns into an error, so that inner
// loops carry no error values.
package layout

import (
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"

	"github.com/cespare/xxhash/v2"
)

const (
	// Magic opens every graph file.
	Magic = "\x89GMOTIF\n"
	// Version is the format that this release writes, and the newest it reads.
	Version = 1
	// MaxVertices leaves one 32-bit value free for None.
	MaxVertices = 1<<32 - 1
	// None is no vertex.
	None = 1<<32 - 1
	// BlockSize is the number of bytes under one checksum.
	BlockSize = 4096

	headerSize = 512
	// padding is how far a wide load may reach past the bytes that it wants. So
	// many bytes follow the last section before the checksums.
	padding = 128
)

var le = binary.LittleEndian

// Errors of files that cannot be opened.
var (
	ErrNotGraph = errors.New("not a gmotif graph file")
	ErrVersion  = errors.New("the graph file is of a newer format")
	ErrCorrupt  = errors.New("the graph file is damaged")
)

// A CorruptError says where a file is damaged. It matches ErrCorrupt.
type CorruptError struct {
	Offset int64 // -1 if only the effect of the damage was seen
	Cause  string
}

func (e *CorruptError) Error() string {
	if e.Offset < 0 {
		return fmt.Sprintf("%v: %s; convert it again", ErrCorrupt, e.Cause)
	}
	return fmt.Sprintf("%v at offset %d: %s; convert it again", ErrCorrupt, e.Offset, e.Cause)
}

func (e *CorruptError) Unwrap() error { return ErrCorrupt }

// FileOffset makes e a format.CorruptError.
func (e *CorruptError) FileOffset() int64 { return e.Offset }

func corrupt(offset uint64, cause string) *CorruptError {
	return &CorruptError{Offset: int64(offset), Cause: cause}
}

// Flags say what a graph has beyond plain edges.
type Flags uint32

const (
	Directed Flags = 1 << iota
	Bipartite
	EdgeLabels
	VertexLabels
	knownFlags = 1<<iota - 1
)

// A section is an index into the header's table. An absent one has length 0.
type section int

const (
	sectionDegrees section = iota
	sectionDegreeAlias
	sectionLists
	sectionSetData
	sectionSets
	sectionIDs
	sectionIDText
	sectionSides
	sectionVertexLabels
	sectionVertexLabelEnds
	sectionVertexLabelText
	sectionEdgeLabelEnds
	sectionEdgeLabelText
	sectionChecksums
	sectionCount
)

// An extent places a section. Width is the bits a value if it is packed.
type extent struct {
	offset, length uint64
	width          uint32
}

// A Header describes a graph.
type Header struct {
	Version          int // of the format, as read from the file; a writer ignores it
	Flags            Flags
	Size             uint64 // of the file
	Vertices         uint64
	Pairs            uint64 // adjacent pairs of distinct vertices
	Edges            uint64 // distinct by direction and label, without loops
	Loops            uint64 // distinct by label
	Fingerprint      uint64 // the hash of the checksums, which names the graph
	EdgeLabelCount   uint32
	VertexLabelCount uint32

	sections [sectionCount]extent
}

const (
	sectionTableAt = 80
	extentSize     = 24
	headerSumAt    = headerSize - 8
)

func (h *Header) marshal() []byte {
	b := append(make([]byte, 0, headerSize), Magic...)
	b = le.AppendUint32(b, Version)
	b = le.AppendUint32(b, uint32(h.Flags))
	for _, x := range []uint64{h.Size, h.Vertices, h.Pairs, h.Edges, h.Loops, h.Fingerprint} {
		b = le.AppendUint64(b, x)
	}
	b = le.AppendUint32(b, h.EdgeLabelCount)
	b = le.AppendUint32(b, h.VertexLabelCount)
	b = le.AppendUint64(b, uint64(sectionCount))
	for _, s := range h.sections {
		b = le.AppendUint64(b, s.offset)
		b = le.AppendUint64(b, s.length)
		b = le.AppendUint64(b, uint64(s.width))
	}
	b = b[:headerSumAt]
	return le.AppendUint64(b, xxhash.Sum64(b))
}

// HasMagic reports whether a file that starts with prefix means to be a graph
// file, even one that is cut short inside the magic number.
func HasMagic(prefix []byte) bool {
	n := min(len(prefix), len(Magic))
	return n > 0 && bytes.Equal(prefix[:n], []byte(Magic[:n]))
}

// parseHeader checks the header of the whole file b against b's size.
func parseHeader(b []byte) (Header, error) {
	size := uint64(len(b))
	switch {
	case !HasMagic(b):
		return Header{}, ErrNotGraph
	case size < headerSize:
		return Header{}, corrupt(size, "the file ends inside its header")
	case xxhash.Sum64(b[:headerSumAt]) != le.Uint64(b[headerSumAt:]):
		return Header{}, corrupt(0, "the header fails its checksum")
	case le.Uint32(b[8:]) > Version:
		return Header{}, fmt.Errorf("%w: version %d, and this release reads up to %d; upgrade gmotif",
			ErrVersion, le.Uint32(b[8:]), Version)
	}
	h := Header{
		Version: int(le.Uint32(b[8:])), Flags: Flags(le.Uint32(b[12:])), Size: le.Uint64(b[16:]),
		Vertices: le.Uint64(b[24:]), Pairs: le.Uint64(b[32:]),
		Edges: le.Uint64(b[40:]), Loops: le.Uint64(b[48:]), Fingerprint: le.Uint64(b[56:]),
		EdgeLabelCount: le.Uint32(b[64:]), VertexLabelCount: le.Uint32(b[68:]),
	}
	if h.Size != size {
		return Header{}, corrupt(min(size, h.Size), fmt.Sprintf("the file has %d bytes, and its header says %d", size, h.Size))
	}
	if h.Version == 0 || h.Flags&^knownFlags != 0 || h.Vertices > MaxVertices || le.Uint64(b[72:]) != uint64(sectionCount) {
		return Header{}, corrupt(8, "the header has impossible values")
	}
	return h, h.parseSections(b)
}

func (h *Header) parseSections(b []byte) error {
	for i := range h.sections {
		at := sectionTableAt + extentSize*i
		offset, length, width := le.Uint64(b[at:]), le.Uint64(b[at+8:]), le.Uint64(b[at+16:])
		if offset > h.Size || length > h.Size-offset || width > 64 {
			return corrupt(uint64(at), "a section lies outside the file")
		}
		h.sections[i] = extent{offset, length, uint32(width)}
	}
	sums := h.sections[sectionChecksums]
	if sums.offset < headerSize+padding || sums.length != 4*blocksIn(sums.offset) || sums.offset+sums.length != h.Size {
		return corrupt(sums.offset, "the checksums do not cover the file")
	}
	for _, s := range h.sections[:sectionChecksums] {
		if s.offset+s.length > sums.offset-padding {
			return corrupt(s.offset, "a section runs into the checksums")
		}
	}
	return nil
}
