package reader

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/gmotif/gmotif/internal/ingest/reader/cell"
	"github.com/gmotif/gmotif/internal/ingest/reader/decide"
	"github.com/gmotif/gmotif/internal/ingest/reader/where"
	"github.com/gmotif/gmotif/internal/text/escape"
)

// columns says where in a row an edge is, counting from 0.
type columns struct {
	src, dst, label int

	paired   bool   // the one cell src holds both ends
	labelKey string // the label is this entry of a dictionary in its cell
	filters  []filter
}

// A filter is a condition on a column, or on an entry of the dictionary in it.
type filter struct {
	*where.Condition
	column int
	key    string
}

// used returns the columns that are read.
func (c *columns) used() []int {
	used := []int{c.src, c.dst, c.label}
	for _, f := range c.filters {
		used = append(used, f.column)
	}
	slices.Sort(used)
	return slices.DeleteFunc(slices.Compact(used), func(i int) bool { return i == decide.NoColumn })
}

// need returns the number of cells that a row must have.
func (c *columns) need() int {
	last := max(c.src, c.dst, c.label)
	for _, f := range c.filters {
		last = max(last, f.column)
	}
	return last + 1
}

// arePlain reports whether the cells are taken whole, and every row is kept.
func (c *columns) arePlain() bool { return !c.paired && c.labelKey == "" && len(c.filters) == 0 }

func (c *columns) describe(names []string) string {
	one := func(i int) string {
		if i < len(names) && names[i] != "" {
			return fmt.Sprintf("%d (%.60s)", i+1, escape.String(names[i]))
		}
		return strconv.Itoa(i + 1)
	}
	s := one(c.src) + " and " + one(c.dst)
	if c.label != decide.NoColumn {
		s += ", labels in " + one(c.label)
	}
	return s
}

// wantedNames returns the columns that the options give by name.
func (o Options) wantedNames() []string {
	names := []string{o.Source, o.Target, o.EdgeLabel}
	for _, c := range o.conditions {
		names = append(names, c.Name)
	}
	return slices.DeleteFunc(names, func(column string) bool { return column == "" || cell.IsInteger(column) })
}

// findColumn resolves a name or a number from the options.
func (in *input) findColumn(h decide.Heading, column string) (int, error) {
	if column == "" {
		return decide.NoColumn, nil
	}
	if n, err := strconv.Atoi(column); err == nil {
		return n - 1, nil
	}
	if i := decide.FindName(h.Names, column); i != decide.NoColumn {
		return i, nil
	}
	found := "no header with that name was found; give its number"
	if h.Names != nil {
		found = "the columns are " + decide.ListNames(h.Names)
	}
	return 0, in.usagef("no column %s: %s", quote(column), found)
}

// findAttribute is findColumn for a name that may also be a key in the dictionaries that
// NetworkX writes after the ends.
func (in *input) findAttribute(h decide.Heading, name string) (column int, key string, err error) {
	column, err = in.findColumn(h, name)
	const dictionary = 2
	if err != nil && slices.ContainsFunc(h.Body, func(r decide.Row) bool { return cell.Entry([]byte(r.Cell(dictionary)), name) != nil }) {
		return dictionary, name, nil
	}
	return column, "", err
}

// chooseColumns follows the options, and where they are silent, the evidence.
func (in *input) chooseColumns(t decide.Table, h decide.Heading) (c columns, err error) {
	if c.label, c.labelKey, err = in.findAttribute(h, in.EdgeLabel); err != nil {
		return c, err
	}
	for i := range in.conditions {
		f := filter{Condition: &in.conditions[i]}
		if f.column, f.key, err = in.findAttribute(h, f.Name); err != nil {
			return c, err
		}
		c.filters = append(c.filters, f)
	}
	if in.Source != "" {
		if c.src, err = in.findColumn(h, in.Source); err == nil {
			c.dst, err = in.findColumn(h, in.Target)
		}
	} else {
		var ends decide.Ends
		ends, err = in.findEnds(t, h, c.label)
		c.src, c.dst, c.paired = ends.Src, ends.Dst, ends.Src == ends.Dst
	}
	if err == nil {
		in.findSides(h, c)
	}
	return c, err
}

// findEnds decides once for all the tables that have the same header, since they are parts
// of one, and a small part has little evidence.
func (in *input) findEnds(t decide.Table, h decide.Heading, label int) (decide.Ends, error) {
	if in.endsFixed {
		return decide.Ends{Src: 0, Dst: 1}, nil
	}
	header := strings.Join(h.Names, "\n")
	if ends, decided := in.endsByHeader[header]; decided {
		return ends, nil
	}
	if h.Names == nil && in.Format != formatEdgeList && len(h.Body) > 0 {
		if err := decide.CheckShape(t, h.Body); err != nil {
			return decide.Ends{}, in.doubt(err)
		}
	}
	ends, err := decide.FindEnds(decide.Question{Heading: h, Complete: t.Complete, Label: label})
	if err != nil {
		return ends, in.doubt(err)
	}
	if ends.Note != "" {
		in.notef("%s", ends.Note)
	}
	if h.Names != nil && len(h.Body) > 0 {
		in.endsByHeader[header] = ends
	}
	return ends, nil
}

// findSides keeps apart the ids of users and of movies. Among several tables, ids are what
// joins them, so there it only tells the user.
func (in *input) findSides(h decide.Heading, c columns) {
	if in.bipartite {
		return
	}
	sides, src, dst := decide.FindSides(h.Names, h.Body, decide.Ends{Src: c.src, Dst: c.dst})
	alone := in.inputs == 1 && !in.LabelByFile
	switch {
	case sides == decide.OneSet:
	case sides == decide.Declared && alone:
		in.bipartite = true
		in.notef("the header declares the id spaces %s and %s, so the two columns are separate sets of ids", quote(src), quote(dst))
	case sides == decide.Separate && alone && in.Source == "" && !in.file.Member:
		in.bipartite = true
		in.notef("%s and %s number different things, so they were read as separate sets of ids, as with --bipartite; "+
			"use --columns %d,%d to read them as one set", quote(src), quote(dst), c.src+1, c.dst+1)
	default:
		in.sidesNoted = true
		in.notef("%s and %s were read as one set of ids; if they are numbered apart, use --bipartite", quote(src), quote(dst))
	}
}

// doubt gives the file's name to an error of package decide.
func (in *input) doubt(err error) error {
	if d, ok := errors.AsType[*decide.Doubt](err); ok {
		return in.faultf(0, "%v", d)
	}
	return err
}
