package reader

import (
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/gmotif/gmotif/internal/text/escape"
)

const noColumn = -1

// columns says where in a row an edge is, counting from 0.
type columns struct{ src, dst, label int }

// need returns the number of cells that a row must have.
func (c columns) need() int { return max(c.src, c.dst, c.label) + 1 }

func (c columns) describe(names []string) string {
	one := func(i int) string {
		if i < len(names) && names[i] != "" {
			return fmt.Sprintf("%d (%.60s)", i+1, escape.String(names[i]))
		}
		return strconv.Itoa(i + 1)
	}
	s := one(c.src) + " and " + one(c.dst)
	if c.label != noColumn {
		s += ", labels in " + one(c.label)
	}
	return s
}

// wantedNames returns the columns that the options give by name.
func (o Options) wantedNames() []string {
	return slices.DeleteFunc([]string{o.Source, o.Target, o.EdgeLabel}, func(column string) bool {
		return column == "" || isInteger(column)
	})
}

// findName prefers a name that matches exactly to one in another case.
func findName(names []string, name string) int {
	if i := slices.Index(names, name); i >= 0 {
		return i
	}
	name = strings.TrimLeft(strings.TrimSpace(name), "#%")
	return slices.IndexFunc(names, func(other string) bool {
		return strings.EqualFold(strings.TrimLeft(strings.TrimSpace(other), "#%"), name)
	})
}

// findColumn resolves a name or a number from the options.
func (in *input) findColumn(names []string, column string) (int, error) {
	if column == "" {
		return noColumn, nil
	}
	if n, err := strconv.Atoi(column); err == nil {
		return n - 1, nil
	}
	if i := findName(names, column); i >= 0 {
		return i, nil
	}
	found := "no header with that name was found; give its number"
	if names != nil {
		found = "the columns are " + listNames(names)
	}
	return 0, &UsageError{fmt.Sprintf("%s: no column %s: %s", in.report.Name, quote(column), found)}
}

func listNames(names []string) string {
	const shown = 20
	var quoted []string
	for _, name := range names[:min(len(names), shown)] {
		quoted = append(quoted, quote(name))
	}
	if len(names) > shown {
		quoted = append(quoted, "...")
	}
	return strings.Join(quoted, ", ")
}

// chooseColumns follows the options, then the names, then the look of the rows.
func (in *input) chooseColumns(names []string, body []row) (c columns, err error) {
	if c.label, err = in.findColumn(names, in.EdgeLabel); err != nil {
		return c, err
	}
	switch {
	case in.Source != "":
		if c.src, err = in.findColumn(names, in.Source); err == nil {
			c.dst, err = in.findColumn(names, in.Target)
		}
		return c, err
	case names != nil:
		return in.columnsByName(names, c.label, body)
	case c.label != noColumn:
		rest := slices.DeleteFunc([]int{0, 1, 2}, func(i int) bool { return i == c.label })
		return columns{rest[0], rest[1], c.label}, nil
	}
	return in.columnsByContent(body)
}

func (in *input) columnsByName(names []string, label int, body []row) (columns, error) {
	if c, certainty := findPair(names); certainty != unknown {
		return columns{c.src, c.dst, label}, nil
	}
	var rest []int
	for i, name := range names {
		if i != label && name != "" && !isAttributeName(name) && !strings.HasPrefix(name, "__index") {
			rest = append(rest, i)
		}
	}
	if len(rest) > 2 && simplify(names[rest[0]]) == "id" && len(values(body, rest[0])) == len(body) {
		rest = rest[1:] // it numbers the edges
	}
	if len(rest) < 2 || len(rest) > 2 && thirdIsLinked(body, rest) {
		return columns{}, in.faultf(0, "cannot tell the two endpoints among the columns %s; choose them with --columns", listNames(names))
	}
	return columns{rest[0], rest[1], label}, nil
}

// thirdIsLinked reports whether the first two of the columns have no word in
// common while the third shares words with one of them.
func thirdIsLinked(body []row, columns []int) bool {
	first, second, third := values(body, columns[0]), values(body, columns[1]), values(body, columns[2])
	maps.DeleteFunc(third, func(cell string, _ bool) bool { return !couldBeName(cell) })
	return overlap(first, second) == 0 && overlap(third, first)+overlap(third, second) > len(third)/10
}

// columnsByContent takes the first two columns, unless the rows look like
// something else than pairs.
func (in *input) columnsByContent(body []row) (columns, error) {
	c := columns{0, 1, noColumn}
	if len(body) == 0 || in.Format == formatEdgeList {
		return c, nil
	}
	for c.dst < usualWidth(body)-1 && len(values(body, c.src)) == 0 && c.src < maxTitles { // a spreadsheet's empty margin
		c.src, c.dst = c.src+1, c.dst+1
	}
	switch triples := looksLikeTriples(body); {
	case triples == sure:
		in.notef("column 2 looks like the type of each edge, so columns 1 and 3 were read; " +
			"use --edge-label 2 to keep the types, or --columns to read other columns")
		return columns{0, 2, noColumn}, nil
	case triples == likely:
		return c, in.faultf(body[0].line, "column 2 could hold targets or types of edges; "+
			"choose with --columns 1,2 or --columns 1,3 (and --edge-label 2 to keep the types)")
	case looksLikeNeighbours(body):
		return c, in.faultf(body[0].line, "the rows differ in length, as lists of neighbours do; "+
			"use --format adjlist or --format metis for such lists, or --columns 1,2 for one edge a row")
	case looksLikeMatrix(body):
		return c, in.faultf(body[0].line, "this looks like an adjacency matrix; "+
			"save it as an edge list or in Matrix Market format, or use --columns 1,2 for one edge a row")
	}
	return c, nil
}

// looksLikeTriples judges whether the rows are (subject, relation, object):
// column 2 has few words, which are no subjects, and column 3 shares the ids of
// column 1.
func looksLikeTriples(body []row) certainty {
	body = slices.DeleteFunc(slices.Clone(body), func(r row) bool { return len(r.cells) == 1 })
	isTriple := func(r row) bool { return r.cell(2) != "" && r.cell(2)[0] != '{' && !isNumeric(r.cell(1)) }
	if !nearlyAll(body, isTriple) {
		return unknown
	}
	subjects, relations, objects := values(body, 0), values(body, 1), values(body, 2)
	if overlap(relations, subjects) > overlap(objects, subjects)/10 {
		return unknown
	}
	linked, fewer := overlap(objects, subjects) > 0, len(relations) < len(objects)
	weights := most(body, func(r row) bool { return isNumeric(r.cell(2)) })
	integers := most(body, func(r row) bool { return isInteger(r.cell(0)) })
	switch {
	case all(body, func(r row) bool { return r.cell(1) == "pp" || r.cell(1) == "pd" }): // the usual types in SIF
		return sure
	case weights && !integers:
		return unknown
	case linked && fewer && (!weights || 2*overlap(objects, subjects) > len(objects) && 2*len(relations) <= len(objects)):
		return sure
	case linked && (fewer || !weights) || !weights && 2*len(relations) <= len(objects):
		return likely
	}
	return unknown
}

func overlap(a, b map[string]bool) (n int) {
	for value := range a {
		if b[value] {
			n++
		}
	}
	return n
}

// looksLikeNeighbours reports whether each row is a vertex of its own followed
// by a varying number of others.
func looksLikeNeighbours(body []row) bool {
	heads, widths := values(body, 0), map[int]bool{}
	listed, known := 0, 0
	for _, r := range body {
		cells := r.cells[:filledWidth(r.cells)]
		if slices.ContainsFunc(cells, func(cell string) bool { return isInteger(cell) != isInteger(cells[0]) }) {
			return false
		}
		widths[len(cells)] = true
		extra := cells[min(2, len(cells)):]
		listed, known = listed+len(extra), known+countFunc(extra, func(cell string) bool { return heads[cell] })
	}
	return len(heads) == len(body) && len(widths) > 2 && (isInteger(body[0].cell(0)) || 2*known > listed)
}

func looksLikeMatrix(body []row) bool {
	return len(body) > 2 && all(body, func(r row) bool {
		isBit := func(cell string) bool { return cell == "0" || cell == "1" || cell == "0.0" || cell == "1.0" }
		return (len(r.cells) == len(body) || len(r.cells) > maxTitles) && countFunc(r.cells, isBit) == len(r.cells)
	})
}
