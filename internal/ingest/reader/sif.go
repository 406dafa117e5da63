package reader

import (
	"bytes"
	"errors"
	"slices"

	"github.com/gmotif/gmotif/internal/ingest/reader/cell"
	"github.com/gmotif/gmotif/internal/ingest/reader/decide"
	"github.com/gmotif/gmotif/internal/ingest/reader/limit"
)

// isSIF goes by the name, or by rows of triples that vary in length. If they
// all have three cells, they give the same graph as a table.
func (in *input) isSIF() bool {
	if in.wantsTable() {
		return false
	}
	if in.hasExtension(".sif") { // Pathway Commons gives that name to tables with a header
		h := decide.FindHeading(in.sample.split(in.sample.listDelimiter()), HeaderAuto, nil)
		return h.Header == nil || !decide.NamesEnds(h.Names)
	}
	first := contentLines(in.sample.whole(), decide.MaxTitles)
	if !slices.ContainsFunc(first, func(line []byte) bool { return !cell.IsInteger(bytes.Join(bytes.Fields(line), nil)) }) {
		return false
	}
	d := in.sample.dialect(in.sample.listDelimiter())
	varied := !decide.All(d.Rows, func(r decide.Row) bool { return len(r.Cells) == d.width })
	unnumbered := decide.All(d.Rows, func(r decide.Row) bool {
		return len(r.Cells) != 2 && !bytes.ContainsAny(r.Text, ",;|") && !slices.ContainsFunc(r.Cells[min(3, len(r.Cells)):], cell.IsNumeric)
	})
	return varied && unnumbered && decide.AreTriples(d.Rows) && decide.FindHeading(d.Table, HeaderAuto, nil).Header == nil
}

// listDelimiter follows Cytoscape: if there is a tab, then spaces belong to names.
func (s *sample) listDelimiter() byte {
	if bytes.IndexByte(s.text, '\t') >= 0 {
		return '\t'
	}
	return ' '
}

// nextName returns the next name of a list, or nothing at its end.
func (w *words) nextName(delimiter byte) []byte {
	if delimiter == ' ' {
		return w.next()
	}
	name, rest, _ := bytes.Cut(trimBlanks(*w), []byte{delimiter})
	*w = rest
	return trimBlanks(name)
}

// readSIF reads lines of "source interaction target...", or of a lone vertex.
func (in *input) readSIF() error {
	delimiter := in.sample.listDelimiter()
	if rows := in.sample.split(delimiter).Rows; in.Format == "" && !decide.AreFurtherTargets(rows) {
		return in.doubt(&decide.Doubt{
			Cause:    "in SIF the cells after the third are further targets, but here they look like columns of a table",
			Readings: []decide.Candidate{decide.ByColumns(nil, rows, 0, 2), decide.ByLists("--format sif", "further targets", rows, 1)},
		})
	}
	return in.eachLine(limit.List, func(number int64, text []byte) error {
		line := words(text)
		if len(text) == 0 || text[0] == '#' && cell.IsProse(text, delimiter) {
			return nil
		}
		src, interaction := line.nextName(delimiter), line.nextName(delimiter)
		switch {
		case delimiter == ' ' && bytes.IndexByte(text, '\t') >= 0:
			return in.badLine(number, errors.New("a tab, where the lines before are separated by spaces"))
		case len(interaction) > 0 && len(line) == 0:
			return in.badLine(number, errors.New("an interaction with no target"))
		case len(interaction) == 0 && bytes.Count(src, []byte(" ")) > 1 && looksLikeSpacedSIF(src):
			return in.badLine(number, errors.New("spaces, where other lines are separated by tabs"))
		}
		return in.addList(number, src, interaction, line, delimiter)
	})
}

// looksLikeSpacedSIF reports whether a lone name is rather an interaction of
// one of the usual types.
func looksLikeSpacedSIF(name words) bool {
	name.next()
	return slices.Contains([]string{"pp", "pd", "pr", "rc", "cr", "gl", "pm", "mp"}, string(name.next()))
}

func (in *input) addList(number int64, src, interaction []byte, targets words, delimiter byte) error {
	in.attributes = append(in.attributes[:0], attribute{Name: "interaction", Alias: "2", Value: interaction}, attribute{Name: "type", Value: interaction})
	for len(targets) > 0 {
		dst := targets.nextName(delimiter)
		label, keep, err := in.selectEdge(number, in.attributes)
		if keep {
			err = in.addEdge(number, src, dst, label, unstated)
		}
		if err != nil {
			return err
		}
	}
	return nil
}
