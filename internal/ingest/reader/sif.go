package reader

import (
	"bytes"
	"errors"
	"slices"
	"strings"
)

// isSIF goes by the name, or by rows of triples that vary in length. If they
// all have three cells, they give the same graph as a table.
func (in *input) isSIF() bool {
	if in.wantsTable() {
		return false
	}
	if in.hasExtension(".sif") {
		return true
	}
	first := contentLines(in.sample.whole(), maxTitles)
	if !slices.ContainsFunc(first, func(line []byte) bool { return !isInteger(bytes.Join(bytes.Fields(line), nil)) }) {
		return false
	}
	d := in.sample.dialect(in.sample.listDelimiter())
	varied := !all(d.rows, func(r row) bool { return len(r.cells) == d.width })
	unnumbered := all(d.rows, func(r row) bool {
		return len(r.cells) != 2 && !bytes.ContainsAny(r.text, ",;|") && !slices.ContainsFunc(r.cells[min(3, len(r.cells)):], isNumeric[string])
	})
	return varied && unnumbered && looksLikeTriples(d.rows) == sure && headerSearch{dialect: d}.find().header == nil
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
	if !slices.Contains([]string{"", "2", "interaction", "type"}, strings.ToLower(in.EdgeLabel)) {
		return &UsageError{in.report.Name + ": SIF edges can be labelled only with --edge-label interaction"}
	}
	delimiter := in.sample.listDelimiter()
	return in.eachLine(maxList, func(number int64, text []byte) error {
		line := words(text)
		if len(text) == 0 || text[0] == '#' && isProse(text, delimiter) {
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

func (in *input) addList(number int64, src, label []byte, targets words, delimiter byte) error {
	for len(targets) > 0 {
		if err := in.addEdge(number, src, targets.nextName(delimiter), label, unstated); err != nil {
			return err
		}
	}
	return nil
}

func (in *input) isAdjacencyList() bool { return !in.wantsTable() && in.hasExtension(".adjlist") }

// readAdjacencyList reads lines of "source target...", as NetworkX writes them.
func (in *input) readAdjacencyList() error {
	delimiter := byte(' ')
	if in.Delimiter != "" {
		delimiter = in.Delimiter[0]
	}
	return in.eachLine(maxList, func(number int64, text []byte) error {
		if len(text) == 0 || text[0] == '#' {
			return nil
		}
		line := words(text)
		src := line.nextName(delimiter)
		return in.addList(number, src, nil, line, delimiter)
	})
}
