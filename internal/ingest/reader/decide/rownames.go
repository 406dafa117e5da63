package decide

import (
	"slices"

	"github.com/gmotif/gmotif/internal/ingest/reader/cell"
)

// NameRows handles a header that is one name short. R writes the names of the rows
// as a first column with no name above it, while other writers leave a last column
// of weights unnamed. In the first case the heading gets an empty first name. If
// both fit, the error is a *Doubt.
func (h *Heading) NameRows() error {
	n := len(h.Names)
	isLonger := func(r Row) bool { return cell.FilledWidth(r.Cells) == n+1 || len(r.Cells) == n+1 && r.Cells[n] != "" }
	if n < 2 || h.Names[0] == "" || !NearlyAll(h.Body, isLonger) {
		return nil
	}
	lead := newColumn(0, "", h.Body)
	if lead.distinct() < lead.filled {
		return nil
	}
	src, dst := 0, 1
	if pairs := findNamedPairs(h.Names); len(pairs) > 0 {
		src, dst = pairs[0].src, pairs[0].dst
	}
	plain := newLink(newColumn(src, "", h.Body), newColumn(dst, "", h.Body))
	shifted := newLink(newColumn(src+1, "", h.Body), newColumn(dst+1, "", h.Body))
	// R puts names in quotes unless told not to, and no numbers but those of the rows.
	quoted := lead.isWhole() && h.Body[0].Text[0] == '"'
	counted := lead.consecutive && lead.least == 1
	switch {
	case quoted,
		plain.a.kind != plain.b.kind && shifted.a.kind == shifted.b.kind && (counted || shifted.shared > 0),
		plain.shared == 0 && shifted.shared > 0 && shifted.loops == 0,
		counted && shifted.b.kind == word && plain.b.kind == word:
		h.Names = slices.Insert(slices.Clone(h.Names), 0, "")
	case counted && shifted.b.kind == shifted.a.kind && shifted.loops == 0 && shifted.overlap() >= plain.overlap():
		return &Doubt{"the header is one name short, so either the first column numbers the rows, as R writes, or the last has no name",
			[]Candidate{ByColumns(nil, h.Body, src+1, dst+1), ByColumns(nil, h.Body, src, dst)}}
	}
	return nil
}
