package layout

import (
	"math/bits"

	"github.com/cespare/xxhash/v2"

	"github.com/gmotif/gmotif/internal/kernel/prefetch"
)

func blocksIn(size uint64) uint64 { return (size + BlockSize - 1) / BlockSize }

// blockRange returns the bytes under checksum i, in a file whose checksums
// start at end. The header has a checksum of its own.
func blockRange(i, end uint64) (from, to uint64) {
	return max(i*BlockSize, headerSize), min((i+1)*BlockSize, end)
}

func blockSum(b []byte) uint32 { return uint32(xxhash.Sum64(b)) }

// Checked reports whether the block that holds offset was read before.
func (f *File) Checked(offset uint64) bool {
	i := offset / BlockSize
	return f.checked[i/32].Load()&(1<<(i%32)) != 0
}

// check must come before each read of the bytes [offset, offset+length).
func (f *File) check(offset, length uint64) {
	for at := offset &^ (BlockSize - 1); at < offset+length; at += BlockSize {
		if !f.Checked(at) {
			f.checkBlock(at / BlockSize)
		}
	}
}

const cacheLine = 64

// blockLines are the offsets of a block's cache lines.
var blockLines = func() (offsets [BlockSize / cacheLine]uint64) {
	for i := range offsets {
		offsets[i] = uint64(i) * cacheLine
	}
	return offsets
}()

func (f *File) checkBlock(i uint64) {
	if f.verify {
		from, to := blockRange(i, f.sections[sectionChecksums].offset)
		// The processor would take much of the block to notice that it is read in order.
		sum := f.data[f.ChecksumAt(from):]
		prefetch.Lines(sum, blockLines[:1])
		prefetch.Lines(f.data[from:], blockLines[:])
		if blockSum(f.data[from:to]) != le.Uint32(sum) {
			panic(corrupt(from, "a block fails its checksum"))
		}
	}
	f.checked[i/32].Or(1 << (i % 32))
}

// ChecksumAt returns where the checksum of the byte at offset lies.
func (f *File) ChecksumAt(offset uint64) uint64 {
	return f.sections[sectionChecksums].offset + 4*(offset/BlockSize)
}

// read returns checked bytes.
func (f *File) read(offset, length uint64) []byte {
	if end := f.sections[sectionChecksums].offset; offset > end || length > end-offset {
		panic(corrupt(min(offset, end), "a table points outside the file"))
	}
	f.check(offset, length)
	return f.data[offset : offset+length]
}

func (f *File) readSection(s section) []byte {
	return f.read(f.sections[s].offset, f.sections[s].length)
}

// Touched returns the bytes in the blocks that were read so far.
func (f *File) Touched() uint64 {
	blocks := 0
	for i := range f.checked {
		blocks += bits.OnesCount32(f.checked[i].Load())
	}
	return min(uint64(blocks)*BlockSize, f.Size)
}
