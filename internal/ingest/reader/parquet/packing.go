package parquet

import (
	"encoding/binary"
	"math/bits"
)

func bitWidth(largest int) int { return bits.Len(uint(largest)) }

// bitsAt returns a number of up to 64 bits that starts at a bit, lowest first. Bits past the
// end are 0.
func bitsAt(data []byte, at uint64, width int) uint64 {
	data = data[min(at/8, uint64(len(data))):]
	if len(data) < 9 {
		var padded [9]byte
		copy(padded[:], data)
		return wordAt(padded[:], at%8, width)
	}
	return wordAt(data, at%8, width)
}

func wordAt(data []byte, shift uint64, width int) uint64 {
	word := binary.LittleEndian.Uint64(data)>>shift | uint64(data[8])<<(64-shift)
	return word & (1<<width - 1)
}

// A hybrid reads small numbers in runs, each of one repeated value or of packed bits.
type hybrid struct {
	decoder
	width int

	left   uint64 // in the run
	packed []byte // nil in a run of one value
	at     uint64 // the bit in packed
	value  uint64
}

func newHybrid(data []byte, width int) hybrid {
	h := hybrid{decoder: decoder{data: data}, width: width}
	if width > 32 {
		h.fail(errPage)
	}
	return h
}

func (h *hybrid) next() uint64 {
	for h.left == 0 {
		if h.err != nil {
			return 0
		}
		h.startRun()
	}
	h.left--
	if h.packed == nil {
		return h.value
	}
	h.at += uint64(h.width)
	return bitsAt(h.packed, h.at-uint64(h.width), h.width)
}

func (h *hybrid) startRun() {
	header := h.unsigned()
	count, width := min(header>>1, 1<<32), uint64(h.width)
	if header&1 == 0 || width == 0 {
		h.packed, h.value, h.left = nil, bitsAt(h.bytes((width+7)/8), 0, h.width), count<<(3*(header&1))
		return
	}
	// Some writers leave out the padding of the last group of eight.
	h.packed, h.at = h.bytes(min(count*width, uint64(len(h.data)))), 0
	h.left = 8 * uint64(len(h.packed)) / width
}

// deltas reads integers as differences, in blocks that each have a least difference, and
// miniblocks that each have a width.
type deltas struct {
	decoder
	miniblocks, perMiniblock uint64
	left                     uint64 // in all
	value                    int64
	started                  bool

	least       int64
	widths      []byte // of the block's further miniblocks
	packed      []byte
	width       int
	inMiniblock uint64 // values left in it
}

func newDeltas(data []byte) deltas {
	d := deltas{decoder: decoder{data: data}}
	blockSize := d.unsigned()
	d.miniblocks, d.left, d.value = d.unsigned(), d.unsigned(), d.signed()
	d.perMiniblock = blockSize / max(d.miniblocks, 1)
	if d.miniblocks == 0 || d.perMiniblock == 0 || d.perMiniblock%8 != 0 || blockSize > 1<<24 {
		d.fail(errPage)
	}
	return d
}

func (d *deltas) next() int64 {
	if d.left == 0 {
		d.fail(errShort)
	}
	if d.started && d.inMiniblock == 0 && d.err == nil {
		d.startMiniblock()
	}
	if d.err != nil {
		return 0
	}
	if d.started {
		d.value += d.least + int64(bitsAt(d.packed, (d.perMiniblock-d.inMiniblock)*uint64(d.width), d.width))
		d.inMiniblock--
	}
	d.started, d.left = true, d.left-1
	return d.value
}

func (d *deltas) startMiniblock() {
	if len(d.widths) == 0 {
		d.least = d.signed()
		d.widths = d.bytes(d.miniblocks)
	}
	if d.err != nil || d.widths[0] > 64 {
		d.fail(errPage)
		return
	}
	d.width, d.widths, d.inMiniblock = int(d.widths[0]), d.widths[1:], d.perMiniblock
	size, needed := d.perMiniblock*uint64(d.width)/8, (min(d.left, d.perMiniblock)*uint64(d.width)+7)/8
	d.packed = d.bytes(max(min(size, uint64(len(d.data))), needed))
}

// rest returns the bytes that follow the last integer.
func (d deltas) rest() []byte {
	for d.left -= min(d.left, 1); d.left > 0 && d.err == nil; d.left -= min(d.left, d.perMiniblock) {
		d.startMiniblock()
	}
	return d.data
}
