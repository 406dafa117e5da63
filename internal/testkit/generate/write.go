package generate

import (
	"encoding/binary"
	"io"
	"math/bits"
	"strconv"
)

const (
	batchIDs  = 1 << 13
	longestID = 20 + 1 // with its tab or newline
)

// Write prints the edges as tab-separated lines.
func (g Graph) Write(w io.Writer) error {
	ids, text := new([batchIDs]uint64), make([]byte, batchIDs*longestID)
	put := putShortIDs
	if g.Vertices > 1e8 {
		put = putIDs
	}
	var n int
	var err error
	flush := func() {
		_, err = w.Write(put(text, ids[:n]))
		n = 0
	}
	g.Edges(func(u, v uint64) bool {
		ids[n], ids[n+1] = u, v
		n += 2
		if n == batchIDs {
			flush()
		}
		return err == nil
	})
	if err == nil {
		flush()
	}
	return err
}

// separator returns the byte after the i-th id: a tab and a newline in turn.
func separator(i int) byte { return '\t' + byte(i&1) }

func putIDs(text []byte, ids []uint64) []byte {
	text = text[:0]
	for i, id := range ids {
		text = append(strconv.AppendUint(text, id, 10), separator(i))
	}
	return text
}

// fourDigits holds the digits of 0 to 9999, the first in the lowest byte.
var fourDigits = func() (table [1e4]uint32) {
	for i := range table {
		table[i] = uint32(i/1000 | i/100%10<<8 | i/10%10<<16 | i%10<<24)
	}
	return table
}()

// putShortIDs is putIDs for ids of up to 8 digits, which it overwrites. Finding
// the digits has a loop of its own so that it need not wait for the lengths.
func putShortIDs(text []byte, ids []uint64) []byte {
	for i, id := range ids {
		ids[i] = uint64(fourDigits[uint32(id)/1e4]) | uint64(fourDigits[uint32(id)%1e4])<<32
	}
	var n int
	for i, digits := range ids {
		zeros := bits.TrailingZeros64(digits|1<<56) >> 3
		binary.LittleEndian.PutUint64(text[n:], (digits|0x3030303030303030)>>(8*zeros&63))
		n += 9 - zeros
		text[n-1] = separator(i)
	}
	return text[:n]
}
