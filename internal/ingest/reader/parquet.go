package reader

import (
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/gmotif/gmotif/internal/ingest/reader/parquet"
	"github.com/gmotif/gmotif/internal/text/escape"
)

// A value that package parquet cuts short must be too long for an id.
const _ = uint(parquet.MaxValue - maxID - 1)

// readParquet reads one edge a row. Its errors count rows from 1.
func (in *input) readParquet() error {
	return in.eachParquetRow(
		func(names []string) (columns, error) { return in.chooseColumns(names, nil) },
		func(number int64, cells [][]byte) error {
			var label []byte
			if len(cells) > 2 {
				label = cells[2]
			}
			return in.addEdge(number, cells[0], cells[1], label, unstated)
		})
}

// eachParquetRow passes the chosen columns of each row to visit, as text. A null
// is empty.
func (in *input) eachParquetRow(choose func(names []string) (columns, error), visit func(int64, [][]byte) error) error {
	return in.file.RandomAccess(func(content *io.SectionReader) error {
		file, err := parquet.Open(content)
		if err != nil {
			return in.parquetFault(err)
		}
		c, err := choose(file.Names)
		if err != nil {
			return err
		}
		if c.need() > len(file.Names) {
			return &UsageError{fmt.Sprintf("%s: no column %d: the columns are %s", in.report.Name, c.need(), listNames(file.Names))}
		}
		in.report.Columns, in.report.Header = c.describe(file.Names), true
		in.layout = strings.Join(file.Names, "\n")
		rows, err := file.Rows(slices.DeleteFunc([]int{c.src, c.dst, c.label}, func(i int) bool { return i == noColumn }))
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
	})
}

func (in *input) parquetFault(err error) error {
	if in.ctx.Err() != nil {
		return in.ctx.Err()
	}
	if unfit, ok := errors.AsType[*parquet.TypeError](err); ok {
		return in.faultf(0, "column %s holds %s, which cannot be ids; choose others with --columns", quote(unfit.Column), unfit.Type)
	}
	cause := err.Error()
	return in.faultf(0, "the Parquet data is damaged, truncated or of a kind that cannot be read (%s); get a sound copy, or save it as CSV", escape.String(cause[:min(len(cause), 200)]))
}
