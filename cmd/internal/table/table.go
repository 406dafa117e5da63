// Package table writes a table of ids and counts, a few rows at a time, as TSV, CSV,
// JSON lines or Parquet.
package table

import (
	"io"
	"math/big"
	"slices"
)

// Columns name the columns of a table.
type Columns struct {
	IDs, Counts []string
	Side        bool // a last column, called side, holds Rows.Side
}

// Names returns the names of all columns.
func (c Columns) Names() []string {
	names := slices.Concat(c.IDs, c.Counts)
	if c.Side {
		names = append(names, "side")
	}
	return names
}

// Rows are some rows of a table, as samplers.OrbitRows are.
type Rows interface {
	Len() int
	ID(row, column int) []byte
	Counts(row int) []uint64 // samplers.LargeCount stands for a count that only Count gives
	Count(row, column int) *big.Int
	Side(row int) int
}

// A Writer writes one table.
type Writer interface {
	Write(Rows) error
	// Finish completes the table, which may have no rows. It does not close the file.
	Finish() error
}

// A File is where a table goes. Only Parquet reads it back.
type File interface {
	io.Writer
	io.ReaderAt
}
