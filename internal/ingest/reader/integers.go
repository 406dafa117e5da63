package reader

import (
	"encoding/binary"
	"math/bits"
	"slices"

	"github.com/gmotif/gmotif/internal/ingest/reader/limit"
)

const (
	// integerWindow is more than the bytes that are read for two ids.
	integerWindow = 64

	// integerRun is the number of edges that the batch grows by at a time.
	integerRun = 1024
)

// parseIntegerRows is the fastest path. It appends to b the rows at the start of
// text that consist of a number, the delimiter, a number, and perhaps more
// cells with no quote in them. It returns their size in bytes, and leaves the
// first other row and the end of the text to the general path.
func parseIntegerRows(b *Batch, text []byte, delimiter byte) (size int) {
	for {
		n := len(b.Src)
		b.Src, b.Dst = slices.Grow(b.Src, integerRun), slices.Grow(b.Dst, integerRun)
		rows, used := integerRows(b.Src[n:n+integerRun], b.Dst[n:n+integerRun], text[size:], delimiter)
		b.Src, b.Dst, size = b.Src[:n+rows], b.Dst[:n+rows], size+used
		if rows < integerRun {
			return size
		}
	}
}

// integerRows finds where both numbers of a row end from one mask, so that the
// start of the next row does not wait for their values.
func integerRows(src, dst []ID, text []byte, delimiter byte) (rows, size int) {
	other := otherBlank(delimiter)
	dst = dst[:len(src)]
	for ; rows < len(src) && size+integerWindow <= len(text); rows++ {
		row := (*[integerWindow]byte)(text[size:])
		stops := nonDigits(row[0:]) | nonDigits(row[8:])<<8 | nonDigits(row[16:])<<16 | 3<<24
		i := uint(bits.TrailingZeros64(stops|1<<31)) & 31
		end := uint(bits.TrailingZeros64(stops&(stops-1)|1<<31)) & 31
		j := end - i - 1

		var u, v uint64
		if (i-1)|(j-1) < 8 {
			u, v = leadingDigits(row[0:], i), leadingDigits(row[i+1:], j)
		} else {
			u, i = longNumber(row[:])
			v, j = longNumber(row[i+1:])
			end = i + 1 + j
			if i == 0 || j == 0 {
				break
			}
		}
		if row[i] != delimiter && row[i] != other || row[0] == '0' && i > 1 || row[i+1] == '0' && j > 1 {
			break
		}

		next := size + int(end) + 1
		if c := row[end]; c != '\n' {
			if next--; c == delimiter || c == other {
				next = findStop(text, next, '"', '"')
			}
			if next == len(text) || !atLineEnd(text, next) || next-size >= limit.Columns {
				break
			}
			next = skipLineEnd(text, next)
		}
		src[rows], dst[rows], size = ID(u), ID(v), next
	}
	return rows, size
}

// nonDigits returns a bit for each of the first eight bytes that is not a digit.
func nonDigits(text []byte) uint64 {
	w := binary.LittleEndian.Uint64(text) ^ '0'*eachByte
	// A byte above 9 overflows into its high bit. Only one that is not ASCII also
	// carries into the next byte, and it ends the fast path anyway.
	return (w + 0x76*eachByte | w) & highBits * 0x0002040810204081 >> 56
}

// leadingDigits returns the value of the first n digits of text, for n from 1
// to 8. It has no branch, so that the lengths of ids need not be predictable.
func leadingDigits(text []byte, n uint) uint64 {
	w := binary.LittleEndian.Uint64(text) & (0x0f * eachByte) << ((64 - 8*n) & 63)
	w = w * (10<<8 + 1) >> 8 & 0x00ff00ff00ff00ff
	w = w * (100<<16 + 1) >> 16 & 0x0000ffff0000ffff
	return w * (10000<<32 + 1) >> 32
}

var powersOfTen = [...]uint64{1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8}

// longNumber returns the value and the count of the digits that text starts
// with. It finds none in a number that is too large for an ID. It reads up to 24
// bytes.
func longNumber(text []byte) (value uint64, digits uint) {
	for n := uint(8); n == 8 && digits <= maxDigits; digits += n {
		n = uint(bits.TrailingZeros64(nonDigits(text[digits:]) | 1<<8))
		if n > 0 {
			value = value*powersOfTen[n] + leadingDigits(text[digits:], n)
		}
	}
	if digits > maxDigits || !ID(value).IsNumber() {
		return 0, 0
	}
	return value, digits
}
