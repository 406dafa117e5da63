package reader

import (
	"bytes"
	"slices"
)

// An ID names a vertex within one Batch. An id that is written as a canonical
// decimal number below 2⁶³ (no sign, no leading zero) is that number. Any other
// has the top bit set and points into the batch's Text.
type ID uint64

const (
	textBit    = 1 << 63
	lengthBits = 24
	maxDigits  = 19 // of 2⁶³; a number this long cannot overflow 64 bits
)

// IsNumber reports whether the id is its own value.
func (id ID) IsNumber() bool { return id&textBit == 0 }

// ParseID returns the id of text that is a canonical decimal number below 2⁶³,
// and false for any other text.
func ParseID(text []byte) (ID, bool) {
	if len(text) == 0 || len(text) > maxDigits || text[0] == '0' && len(text) > 1 {
		return 0, false
	}
	var id ID
	for _, c := range text {
		c -= '0'
		if c > 9 {
			return 0, false
		}
		id = id*10 + ID(c)
	}
	if !id.IsNumber() {
		return 0, false
	}
	return id, true
}

// A Batch is a run of edges in the order of the input. It is valid only until
// the function that receives it returns.
type Batch struct {
	Src, Dst []ID
	Label    []uint32 // indexes Summary.Labels; empty if edges have no labels
	Text     []byte

	// Bipartite says that Src and Dst are separate sets of ids. It is the same
	// for all batches of a run.
	Bipartite bool
}

// Bytes returns the text of an id that is not a number.
func (b *Batch) Bytes(id ID) []byte {
	start := uint64(id&^textBit) >> lengthBits
	return b.Text[start : start+uint64(id)&(1<<lengthBits-1)]
}

// store returns the id of text, and copies text into the batch if need be.
func (b *Batch) store(text []byte) ID {
	if id, ok := ParseID(text); ok {
		return id
	}
	return b.storeText(text)
}

func (b *Batch) storeText(text []byte) ID {
	start := len(b.Text)
	b.Text = append(b.Text, text...)
	return textID(start, len(b.Text))
}

// textID returns the id of Text[start:end].
func textID(start, end int) ID { return textBit | ID(start)<<lengthBits | ID(end-start) }

func (b *Batch) add(src, dst ID) {
	b.Src, b.Dst = append(b.Src, src), append(b.Dst, dst)
}

func (b *Batch) reset() {
	b.Src, b.Dst, b.Label, b.Text = b.Src[:0], b.Dst[:0], b.Label[:0], b.Text[:0]
}

func (b *Batch) isLoop(i int) bool {
	src, dst := b.Src[i], b.Dst[i]
	return src == dst || !src.IsNumber() && !dst.IsNumber() && bytes.Equal(b.Bytes(src), b.Bytes(dst))
}

// mirror follows each edge from index first on with its reverse, unless it is a
// loop.
func (b *Batch) mirror(first int) {
	n, end := len(b.Src), len(b.Src)
	for i := first; i < n; i++ {
		if !b.isLoop(i) {
			end++
		}
	}
	b.Src, b.Dst = slices.Grow(b.Src, end-n)[:end], slices.Grow(b.Dst, end-n)[:end]
	labelled := len(b.Label) > 0
	if labelled {
		b.Label = slices.Grow(b.Label, end-n)[:end]
	}
	put := func(src, dst ID, from int) {
		end--
		b.Src[end], b.Dst[end] = src, dst
		if labelled {
			b.Label[end] = b.Label[from]
		}
	}
	for i := n - 1; i >= first; i-- {
		src, dst := b.Src[i], b.Dst[i]
		if !b.isLoop(i) {
			put(dst, src, i)
		}
		put(src, dst, i)
	}
}
