package alias

import (
	"errors"
	"math"
	"math/bits"
	"math/rand/v2"
)

// A Table has one column for each weight. Every column is Total units high, and
// index i owns weights[i] × len(Columns) units over all columns.
type Table struct {
	Total   uint64 // the sum of the weights
	Columns []Column
}

// A Column gives its lowest Keep units to its own index and the rest to Alias.
type Column struct {
	Keep  uint64
	Alias uint32
}

// New builds the table of weights in linear time. There must be fewer than 2³²
// of them, and their sum must be positive and below 2⁶⁴.
func New(weights []uint64) (Table, error) {
	if uint64(len(weights)) > math.MaxUint32 {
		return Table{}, errors.New("alias: more than 2^32 - 1 weights")
	}
	var total, carry uint64
	for _, w := range weights {
		total, carry = bits.Add64(total, w, 0)
		if carry != 0 {
			return Table{}, errors.New("alias: the sum of the weights overflows 64 bits")
		}
	}
	if total == 0 {
		return Table{}, errors.New("alias: no weight is positive")
	}

	// The units that index i has yet to place are high[i]<<64 | Keep.
	columns := make([]Column, len(weights))
	high := make([]uint32, len(weights))
	short := make([]uint32, 0, len(weights))
	isShort := func(i uint32) bool { return high[i] == 0 && columns[i].Keep < total }
	for i, w := range weights {
		hi, lo := bits.Mul64(w, uint64(len(weights)))
		columns[i], high[i] = Column{Keep: lo, Alias: uint32(i)}, uint32(hi)
		if isShort(uint32(i)) {
			short = append(short, uint32(i))
		}
	}
	// The units add up exactly, so the last tall index ends with a full column.
	for tall := uint32(0); len(short) > 0; {
		if isShort(tall) {
			tall++
			continue
		}
		filled := &columns[short[len(short)-1]]
		short = short[:len(short)-1]
		filled.Alias = tall
		var borrow uint64
		columns[tall].Keep, borrow = bits.Sub64(columns[tall].Keep, total-filled.Keep, 0)
		high[tall] -= uint32(borrow)
		if isShort(tall) {
			short = append(short, tall)
		}
	}
	return Table{Total: total, Columns: columns}, nil
}

// Pick returns the owner of a unit. With column uniform below len(t.Columns)
// and unit uniform below t.Total, that is a draw.
func (t Table) Pick(column int, unit uint64) int {
	c := t.Columns[column]
	owner := int(c.Alias)
	if unit < c.Keep {
		owner = column
	}
	return owner
}

// Draw returns an index with chance proportional to its weight.
func (t Table) Draw(r *rand.Rand) int {
	return t.Pick(r.IntN(len(t.Columns)), r.Uint64N(t.Total))
}
