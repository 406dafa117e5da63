package reader

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/gmotif/gmotif/internal/ingest/reader/decide"
	"github.com/gmotif/gmotif/internal/ingest/reader/numpy"
	"github.com/gmotif/gmotif/internal/ingest/reader/source"
)

func (in *input) isNPY() bool { return bytes.HasPrefix(in.file.Head(), []byte(numpy.Magic)) }
func (in *input) isNPZ() bool { return in.file.Package != nil && !in.isWorkbook() }

// withArray calls read with the array of an .npy file.
func (in *input) withArray(file *source.File, read func(*numpy.Table) error) error {
	return file.RandomAccess(func(content *io.SectionReader) error {
		array, err := numpy.Open(content)
		if err != nil {
			return in.arrayFault(err)
		}
		return read(array)
	})
}

// arrayFault gives the file's name to an error of package numpy.
func (in *input) arrayFault(err error) error {
	if _, named := errors.AsType[*source.Error](err); named || err == nil || in.ctx.Err() != nil {
		return err
	}
	return in.faultf(0, "%v", err)
}

// passThrough calls run, which reads an array and passes the errors of its visitor to keep.
// Those come back as they are, and the array's own with the file's name.
func (in *input) passThrough(run func(keep func(error) error) error) error {
	var kept error
	err := run(func(err error) error {
		kept = err
		return err
	})
	if kept != nil {
		return kept
	}
	return in.arrayFault(err)
}

func (in *input) gridOf(array *numpy.Table) grid {
	return grid{names: array.Names, width: int(array.Columns), typed: true, each: func(columns []int, visit rowVisitor) error {
		return in.passThrough(func(keep func(error) error) error {
			return array.Each(columns, func(row int64, cells [][]byte) error { return keep(visit(row, cells)) })
		})
	}}
}

func (in *input) readNPY() error { return in.withArray(in.file, in.readArray) }

// readArray takes two or three long rows for the transposed form that PyTorch Geometric
// calls edge_index. With --columns, a row is always an edge.
func (in *input) readArray(array *numpy.Table) error {
	const longestEdge = 4 // u, v, a weight and a time
	in.declaresVertices = true
	if array.Names == nil && in.Source == "" && in.Format != formatMatrix {
		switch rows, columns := array.Rows, array.Columns; {
		case columns == 1:
			return in.faultf(0, "the array has one value a row; save the edges in the shape (m, 2)")
		case (rows == 2 || rows == 3) && columns > longestEdge:
			array.Transpose()
			in.report.Format += ", one edge a column"
		case rows == 2 && columns > 2:
			return in.faultf(0, "an array of the shape (2, %d) could have one edge a row or one a column; "+
				"use --columns 1,2 for rows, or save its transpose and use that flag", columns)
		}
	}
	return in.readGrid(in.gridOf(array), func(t *table) (bool, error) {
		if !t.arePlain() || !array.Type(t.src).IsInteger() || !array.Type(t.dst).IsInteger() {
			return false, nil
		}
		return true, in.passThrough(func(keep func(error) error) error {
			return array.Blocks(func(b *numpy.Block) error { return keep(in.addIntegerBlock(array, b, t)) })
		})
	})
}

// addIntegerBlock is the fast path, which never turns the ends into text.
func (in *input) addIntegerBlock(array *numpy.Table, block *numpy.Block, t *table) error {
	b := &in.batch
	b.Src = appendIntegerIDs(b, b.Src, block, t.src, array.Type(t.src))
	b.Dst = appendIntegerIDs(b, b.Dst, block, t.dst, array.Type(t.dst))
	if t.label == decide.NoColumn {
		return in.flush(b)
	}
	values, stride := block.Column(t.label)
	var label []byte
	kept := 0
	for i := range block.Rows {
		label = array.Type(t.label).AppendText(label[:0], values[i*stride:])
		if err := checkLabel(label); err != nil {
			if err := in.badLine(block.First+int64(i)+1, err); err != nil {
				return err
			}
			continue
		}
		number, err := in.labelNumber(label)
		if err != nil {
			return in.faultf(0, "%v", err)
		}
		b.Src[kept], b.Dst[kept], b.Label = b.Src[i], b.Dst[i], append(b.Label, number)
		kept++
	}
	b.Src, b.Dst = b.Src[:kept], b.Dst[:kept]
	return in.flush(b)
}

func appendIntegerIDs(b *Batch, ids []ID, block *numpy.Block, column int, t numpy.Type) []ID {
	values, stride := block.Column(column)
	for i := range block.Rows {
		id := ID(t.Integer(values[i*stride:]))
		if !id.IsNumber() { // it is negative, or too large
			var digits [24]byte
			id = b.storeText(t.AppendText(digits[:0], values[i*stride:]))
		}
		ids = append(ids, id)
	}
	return ids
}

// readNPZ reads a sparse matrix, or one of several arrays, which --sheet may name.
func (in *input) readNPZ() error {
	var arrays []string
	for _, name := range in.file.Package.Names {
		arrays = append(arrays, strings.TrimSuffix(name, ".npy"))
	}
	matrices := numpy.FindSparse(arrays)
	// A part is a matrix, under its prefix, or an array that belongs to none.
	parts := slices.Concat(matrices, slices.DeleteFunc(slices.Clone(arrays), func(name string) bool {
		return slices.ContainsFunc(matrices, func(prefix string) bool { return strings.HasPrefix(name, prefix) })
	}))
	var names []string
	for _, part := range parts {
		names = append(names, strings.TrimRight(part, "_."))
	}
	chosen, err := in.choosePart(names)
	if err != nil {
		return err
	}
	if names[chosen] != "" {
		in.report.Format += ", " + quote(names[chosen])
	}
	if chosen >= len(matrices) {
		return in.file.Package.Visit(parts[chosen]+".npy", func(f *source.File) error { return in.withArray(f, in.readArray) })
	}
	m, err := numpy.OpenSparse(arrays, parts[chosen], func(name string) (io.Reader, error) { return in.file.Package.Open(name + ".npy") })
	if err != nil {
		return in.arrayFault(err)
	}
	return in.readSparse(m)
}

func (in *input) choosePart(names []string) (int, error) {
	if in.Sheet != "" {
		if i := decide.FindName(names, in.Sheet); i != decide.NoColumn {
			return i, nil
		}
		return 0, in.usagef("no array %s: the arrays are %s", quote(in.Sheet), decide.ListNames(names))
	}
	isGraph := func(name string) bool {
		return slices.Contains([]string{"adj", "adj_matrix", "adjacency", "edges", "edge_index", "edge_list", "edgelist"}, strings.ToLower(name))
	}
	if len(names) == 1 {
		return 0, nil
	}
	if decide.Count(names, isGraph) != 1 {
		return 0, in.faultf(0, "the archive has the arrays %s; choose the graph with --sheet", decide.ListNames(names))
	}
	return slices.IndexFunc(names, isGraph), nil
}

// readSparse takes no stored zero for an edge, since assigning 0 is how SciPy's users
// remove one.
func (in *input) readSparse(m *numpy.Sparse) error {
	if in.Source != "" {
		return in.usagef("--columns does not apply to a sparse matrix")
	}
	in.report.Format += fmt.Sprintf(", sparse matrix of %d by %d", m.Rows, m.Columns)
	in.declaresVertices = true
	if m.Rows != m.Columns {
		in.bipartite = true
		in.notef("the matrix is not square, so its rows and columns are separate sets of ids")
	}
	var entry, zeros int64
	var imbalance uint64 // as in METIS
	err := in.passThrough(func(keep func(error) error) error {
		return m.Each(func(row, column int64, value []byte) error {
			entry++
			if number, ok := decide.Entry(value); ok && number == 0 {
				zeros++
				return nil
			}
			imbalance += hashPair(uint64(row), uint64(column)) - hashPair(uint64(column), uint64(row))
			return keep(in.addValued(entry, ID(row), ID(column), value, unstated))
		})
	})
	if zeros > 0 {
		in.notef("passed over %s that the matrix stores", plural(zeros, "zero"))
	}
	if imbalance != 0 && !in.Directed && !in.bipartite {
		in.notef("the matrix is not symmetric; use --directed for edges from row to column")
	}
	return err
}
