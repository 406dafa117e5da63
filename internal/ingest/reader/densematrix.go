package reader

import (
	"fmt"
	"strconv"

	"github.com/gmotif/gmotif/internal/ingest/reader/limit"
)

// firstRow returns the first row, from 0, that a dense file lists of a column.
func (m matrix) firstRow(column uint64) uint64 {
	switch m.symmetry {
	case "general":
		return 0
	case "skew-symmetric":
		return column + 1
	}
	return column
}

// readDenseMatrix makes an edge of each value that is not zero.
func (in *input) readDenseMatrix(m matrix, mirror bool) error {
	if in.Source != "" {
		return in.usagef("--columns does not apply to a dense matrix")
	}
	i, j := m.firstRow(0), uint64(0)
	full := func() bool { return j >= m.size[1] || i >= m.size[0] }
	err := in.eachLine(limit.Line, func(number int64, line []byte) error {
		if number <= m.sizeRow.Line || len(line) == 0 || line[0] == '%' {
			return nil
		}
		if full() {
			return in.faultf(number, "more values than a matrix of %d by %d has; correct the header", m.size[0], m.size[1])
		}
		u, v := ID(i+1), ID(j+1)
		i++
		if i == m.size[0] {
			j++
			i = m.firstRow(j)
		}
		return in.addDenseEntry(m, number, line, u, v, mirror)
	})
	if err == nil && !full() {
		return in.faultf(m.sizeRow.Line, "the header declares %d by %d values but the file ends in column %d; it is cut short", m.size[0], m.size[1], j+1)
	}
	return err
}

// addDenseEntry reads a real value, or the two parts of a complex one.
func (in *input) addDenseEntry(m matrix, number int64, line words, u, v ID, mirror bool) error {
	var parts [2]float64
	value := line
	for k := 0; len(line) > 0; k++ {
		if k == len(parts) {
			return in.faultf(number, "several values on a line; a dense matrix has one a line")
		}
		var err error
		if parts[k], err = parseValue(line.next()); err != nil {
			return in.badLine(number, err)
		}
	}
	if parts == [2]float64{} {
		return nil
	}
	return in.addEntry(m, number, u, v, value.next(), mirror)
}

func parseValue(word []byte) (float64, error) {
	value, err := strconv.ParseFloat(string(word), 64)
	if err != nil {
		return 0, fmt.Errorf("%s is not a number", quote(string(word)))
	}
	return value, nil
}
