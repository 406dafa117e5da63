package decide

import (
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/gmotif/gmotif/internal/ingest/reader/cell"
)

// A Matrix is a table with a row for each source and a column for each target.
type Matrix struct {
	Header      *Row     // nil if no row names the columns
	Titles      []Row    // above the header, or above the first row
	ColumnNames []string // nil if there is no header
	RowNames    bool     // the first cell of each row is its name
	Margin      int      // empty columns on the left, which the rows here lack
	Columns     int      // of values
	Body        []Row

	// Incidence says that the rows and the columns are separate sets of vertices.
	Incidence bool
	// ByName says that a row and a column are the same vertex if they have the same
	// name. Otherwise they are if they have the same place.
	ByName bool

	NamesAgree bool // in the sample, row i has the name of column i
	Rewritten  bool // the names of the columns are made up, or are R's forms of those of the rows
	Asymmetric bool // the sample shows an entry whose mirror image is zero
}

// Entry returns the value of a cell of a matrix, where a missing value is 0.
func Entry[T cell.Text](text T) (float64, bool) {
	if value, ok := cell.Number(text); ok {
		return value, true
	}
	switch string(text) {
	case "TRUE", "True", "true":
		return 1, true
	case "FALSE", "False", "false":
		return 0, true
	}
	return 0, cell.IsNoValue(text)
}

func isEntry(text string) bool {
	_, ok := Entry(text)
	return ok
}

// A MatrixQuestion asks whether a table is a matrix.
type MatrixQuestion struct {
	Table
	Header    HeaderMode
	Forced    bool // the user says that it is one
	Bipartite bool // the user says that sources and targets are separate sets
}

// FindMatrix returns nil if the table is no matrix. Its error is a *Doubt.
func FindMatrix(q MatrixQuestion) (*Matrix, error) {
	margin := q.cutMargin()
	m := outline(q)
	if m == nil {
		return nil, nil
	}
	m.Margin = margin
	e := m.examine()
	square := len(m.Body) == m.Columns || !q.Complete && len(m.Body) < m.Columns
	// A header of numbers repeats the index of a data frame of any kind, so it proves little.
	repeated := m.RowNames && m.Header != nil && e.repeatedNames >= 0.8 && (square || !e.numbered)
	m.ByName, m.NamesAgree = repeated && !e.inOrder, repeated && e.inOrder
	m.Incidence = q.Bipartite || !repeated && (!square || m.RowNames && m.Header != nil && !e.symmetric && !isGeneric(m.ColumnNames))
	m.Rewritten = !m.ByName && !e.verbatim
	m.Asymmetric = e.oneWay && !m.Incidence && !m.ByName
	if q.Forced {
		return m, nil
	}
	switch m.judge(q, e, square, repeated) {
	case wins:
		return m, nil
	case ties:
		return nil, m.doubt(square)
	}
	return nil, nil
}

// value returns the entry in a row and a column of values.
func (m *Matrix) value(row, column int) float64 {
	if m.RowNames {
		column++
	}
	value, _ := Entry(m.Body[row].Cell(column))
	return value
}

// The matrixEvidence is what the sample shows of a Matrix.
type matrixEvidence struct {
	zeros     float64 // the share of the entries that are 0
	leadZeros float64 // the same in the first two columns
	binary    bool    // all are 0 or 1
	negative  bool    // some are below 0

	// Of the leading square:
	symmetric, oneWay, emptyDiagonal bool

	repeatedNames float64 // the share of the row names that name a column too
	inOrder       bool    // row i has the name of column i
	verbatim      bool    // and exactly so
	numbered      bool    // the names of the columns are integers
}

func (m *Matrix) examine() matrixEvidence {
	side := min(len(m.Body), m.Columns)
	e := matrixEvidence{binary: true, symmetric: side > 2, emptyDiagonal: true, inOrder: true, verbatim: true, numbered: All(m.ColumnNames, cell.IsInteger)}
	zeros, leadZeros := 0, 0
	for i := range m.Body {
		for j := range m.Columns {
			value := m.value(i, j)
			if value == 0 {
				zeros++
				leadZeros += min(max(2-j, 0), 1)
			}
			e.binary, e.negative = e.binary && (value == 0 || value == 1), e.negative || value < 0
			if i < side && j < side {
				mirror := m.value(j, i)
				e.symmetric, e.oneWay = e.symmetric && value == mirror, e.oneWay || value != 0 && mirror == 0
				e.emptyDiagonal = e.emptyDiagonal && (i != j || value == 0)
			}
		}
	}
	e.zeros, e.leadZeros = share(zeros, len(m.Body)*m.Columns), share(leadZeros, 2*len(m.Body))
	columns := map[string]bool{}
	for _, name := range m.ColumnNames {
		columns[name] = true
	}
	repeated := 0
	for i, r := range m.Body {
		inPlace := i < len(m.ColumnNames) && SameName(r.Cell(0), m.ColumnNames[i])
		e.inOrder, e.verbatim = e.inOrder && inPlace, e.verbatim && inPlace && r.Cell(0) == m.ColumnNames[i]
		if inPlace || columns[r.Cell(0)] {
			repeated++
		}
	}
	e.repeatedNames = share(repeated, len(m.Body))
	return e
}

// SameName reports whether the name of a column is that of a row, perhaps as R
// rewrites it: "X2.b" for "2 b".
func SameName(row, column string) bool {
	plain := func(name string) string {
		return strings.Map(func(r rune) rune {
			if unicode.IsLetter(r) || unicode.IsDigit(r) {
				return r
			}
			return '.'
		}, name)
	}
	return row == column || plain(row) == column || "X"+plain(row) == column
}

// judge holds the matrix against a list of edges.
func (m *Matrix) judge(q MatrixQuestion, e matrixEvidence, square, repeated bool) verdict {
	const (
		wide      = 5   // columns; "u v weight time" has four
		veryWide  = 12  // more than the numbers that follow an edge in practice
		manyZeros = 0.3 // in the first two columns, which a list of edges would fill with ids
	)
	named := m.Header != nil && !e.numbered
	sparse := e.leadZeros >= manyZeros && e.zeros >= manyZeros
	adjacency := e.symmetric && (e.emptyDiagonal || m.Columns >= wide) || e.binary || sparse && e.emptyDiagonal && m.Columns >= wide
	switch {
	case repeated && named:
		return wins
	case named && !isGeneric(m.ColumnNames) && slices.ContainsFunc(findNamedPairs(m.Header.Cells), func(p namedPair) bool { return p.standing >= mutual || p.soundsLikeNames() }),
		named && m.Columns < veryWide && slices.ContainsFunc(m.ColumnNames, isAttributeName),
		m.RowNames && 10*len(values(m.Body, 0)) < 9*len(m.Body),
		len(m.Body) < 3 && m.Columns < wide:
		return loses
	case square && !m.Incidence && (adjacency || repeated && m.Columns >= wide):
		return wins
	case len(m.Body) == 2 && m.Header == nil && !sparse:
		return loses // see CheckShape
	case m.RowNames && named:
		// A table of vertices and their measures has this form too, but few zeros.
		if q.Bipartite || !square && !e.negative && (sparse || e.binary || e.zeros >= 0.5) {
			return wins
		}
		return ties
	case m.Columns >= wide && (e.binary || sparse || e.zeros >= 0.5 && m.Columns >= veryWide):
		// A square matrix that has lost rows must not pass for one of two sets.
		if q.Bipartite || !square && !e.negative && !e.emptyDiagonal && !e.symmetric {
			return wins
		}
		return ties
	}
	small := e.binary && len(m.Body) > 3 || square && q.Complete && e.emptyDiagonal
	return tieIf(small || m.Columns >= wide && (square && q.Complete || m.Columns >= veryWide && !named && m.hasEvenColumns()))
}

// hasEvenColumns reports whether the first two columns are of a kind with the last,
// unlike two ids before a row of measures.
func (m *Matrix) hasEvenColumns() bool {
	kindAt := func(i int) kind { return newColumn(i, "", m.Body).kind }
	return m.RowNames || kindAt(1) == kindAt(m.Columns-1)
}

func (m *Matrix) doubt(square bool) error {
	reading := Candidate{Flags: "--format matrix"}
	for i := range m.Body {
		for j := 0; j < m.Columns && len(reading.Edges) < previewEdges; j++ {
			if m.value(i, j) == 0 {
				continue
			}
			src, dst := "row "+strconv.Itoa(i+1), "column "+strconv.Itoa(j+1)
			if m.RowNames {
				src = m.Body[i].Cell(0)
			}
			if m.Header != nil {
				dst = m.ColumnNames[j]
			}
			reading.Edges = append(reading.Edges, [2]string{src, dst})
		}
	}
	d := &Doubt{Cause: "this could be a matrix, in which each value but 0 is an edge, or a table with one edge a row"}
	if square && !m.Incidence {
		reading.Meaning = "row i and column i are one vertex"
		d.Readings = append(d.Readings, reading)
	}
	reading.Flags, reading.Meaning = "--format matrix --bipartite", "rows and columns are two sets of vertices"
	d.Readings = append(d.Readings, reading)
	if square && m.Incidence {
		d.Cause = "this looks like a matrix, but its rows and columns have different names; " +
			"if they are the same vertices, give them the same names"
	}
	// Columns that are mostly 0 are no ends, so that reading is not offered.
	if ends := newLink(newColumn(0, "", m.Body), newColumn(1, "", m.Body)); ends.a.kind == ends.b.kind && ends.a.isWhole() && 2*ends.pairs > len(m.Body) {
		d.Readings = append(d.Readings, ByColumns(nil, m.Body, 0, 1))
	}
	return d
}
