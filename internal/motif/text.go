package motif

import (
	"cmp"
	"slices"
	"strconv"
	"strings"
)

// String returns m as an edge list that Parse reads back with the same order of
// vertices, or a join as ParseJoin reads it. It shows pins, as a="ID", but not Induced.
func (m *Motif) String() string {
	rest := slices.Clone(m.Edges)
	// This order runs along paths and around cycles.
	slices.SortStableFunc(rest, func(e, f Edge) int {
		return cmp.Or(max(e.From, e.To)-max(f.From, f.To), min(f.From, f.To)-min(e.From, e.To))
	})
	w := writer{m: m}
	if m.Join {
		return w.join(rest)
	}
	return w.edgeList(rest)
}

// A writer mentions the vertices in order: those below next have been.
type writer struct {
	m    *Motif
	next int
}

// inOrder reports whether writing u and then v keeps the order of mention.
func (w *writer) inOrder(u, v int) bool {
	return u <= w.next && v <= max(w.next, u+1)
}

func (w *writer) vertex(v int) string {
	text := w.m.VertexNames[v]
	if id, ok := w.m.pinOf(v); ok && v >= w.next {
		text += "=" + strconv.Quote(id)
	}
	if label := w.m.VertexLabels[v]; label != "" && v >= w.next {
		text += ":" + quoteLabel(label)
	}
	w.next = max(w.next, v+1)
	return text
}

func (w *writer) edgeList(rest []Edge) string {
	var items []string
	for len(rest) > 0 {
		e, left, right := rest[0], "-", ""
		rest = rest[1:]
		for !w.inOrder(min(e.From, e.To), max(e.From, e.To)) {
			items = append(items, w.vertex(w.next))
		}
		switch back := slices.Index(rest, e.reversed()); {
		case !e.Directed:
		case back >= 0:
			rest, left, right = slices.Delete(rest, back, back+1), "<-", ">"
		case w.inOrder(e.From, e.To):
			right = ">"
		default:
			e, left = e.reversed(), "<-"
		}
		items = append(items, w.edge(e, left, right))
	}
	for _, e := range w.m.Absent {
		right := ""
		if e.Directed {
			right = ">"
		}
		items = append(items, w.edge(e, "!-", right))
	}
	text := strings.Join(items, ",")
	if describesShape(text) || strings.HasPrefix(text, graph6Prefix) {
		return w.m.VertexNames[0] + "," + text // so that it is not taken for a name
	}
	return text
}

// edge writes e with its label, if it has one, between the two parts of its link.
func (w *writer) edge(e Edge, left, right string) string {
	if e.Label != "" {
		left += "[" + quoteLabel(e.Label) + "]-"
	}
	return w.vertex(e.From) + left + right + w.vertex(e.To)
}

func (w *writer) join(rest []Edge) string {
	var atoms []string
	for len(rest) > 0 {
		i := max(0, slices.IndexFunc(rest, func(e Edge) bool { return w.inOrder(e.From, e.To) }))
		e := rest[i]
		rest = slices.Delete(rest, i, i+1)
		atoms = append(atoms, quoteLabel(e.Label)+"("+w.vertex(e.From)+","+w.vertex(e.To)+")")
	}
	return strings.Join(atoms, ", ")
}

func quoteLabel(label string) string {
	if label == "" || strings.ContainsFunc(label, func(r rune) bool { return !isWord(r) && r != '/' && r != '.' }) {
		return strconv.Quote(label)
	}
	return label
}
