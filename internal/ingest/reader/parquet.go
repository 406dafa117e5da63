package reader

import (
	"errors"
	"io"
	"slices"

	"github.com/gmotif/gmotif/internal/ingest/reader/limit"
	"github.com/gmotif/gmotif/internal/ingest/reader/parquet"
	"github.com/gmotif/gmotif/internal/text/escape"
)

// A value that package parquet cuts short must be too long for an id.
const _ = uint(parquet.MaxValue - limit.ID - 1)

func (in *input) isParquet() bool { return in.file.IsParquet() }

func (in *input) readParquet() error {
	return in.withParquet(func(g grid) error { return in.readGrid(g, nil) })
}

// withParquet calls read with the table of a Parquet file. A null is empty, and rows count
// from 1.
func (in *input) withParquet(read func(grid) error) error {
	return in.file.RandomAccess(func(content *io.SectionReader) error {
		file, err := parquet.Open(content)
		if err != nil {
			return in.parquetFault(err)
		}
		g := grid{names: file.Names, width: len(file.Names), typed: true, index: file.Index}
		g.each = func(columns []int, visit rowVisitor) error {
			if columns == nil {
				columns = file.Readable()
			}
			rows, err := file.Rows(slices.Clone(columns))
			for number := int64(1); err == nil; number++ {
				var cells [][]byte
				if cells, err = rows.Next(); err == nil {
					if err := visit(number, cells); err != nil {
						return err
					}
				}
			}
			if err == io.EOF {
				return nil
			}
			return in.parquetFault(err)
		}
		return read(g)
	})
}

func (in *input) parquetFault(err error) error {
	if in.ctx.Err() != nil {
		return in.ctx.Err()
	}
	if unfit, ok := errors.AsType[*parquet.TypeError](err); ok {
		return in.faultf(0, "column %s holds %s, which cannot be read; choose others with --columns", quote(unfit.Column), unfit.Type)
	}
	cause := err.Error()
	return in.faultf(0, "the Parquet data is damaged, truncated or of a kind that cannot be read (%s); get a sound copy, or save it as CSV", escape.String(cause[:min(len(cause), 200)]))
}
