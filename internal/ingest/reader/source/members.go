package source

import (
	"bytes"
	"path"
	"slices"
	"strings"

	"github.com/gmotif/gmotif/internal/ingest/reader/pattern"
)

// A role is what a member of an archive or a folder is, to judge by its name.
type role int

const (
	data     role = iota
	litter        // of an operating system or a tool; passed over in silence
	document      // passed over, and listed in a note
	vertices      // a table of vertices, which is a document beside the edges
	unclear       // named like a document, but perhaps a table: its content decides
)

var (
	// Published archives keep tables of vertices and of graphs beside the edges.
	vertexTable = pattern.Lazy(`(^|[-_. ])(nodes|vertices|node_?list|gprops|graph_indicator|(graph|node|edge)_(labels|attributes))$`)

	tableExtensions    = []string{".csv", ".tsv", ".tab", ".edges", ".edgelist", ".el", ".parquet", ".mtx", ".gz", ".cites"}
	documentExtensions = []string{".md", ".html", ".htm", ".pdf", ".bib", ".cff", ".png", ".jpg", ".svg", ".db", ".ini", ".py", ".ipynb", ".r"}
)

func roleOf(name string) role {
	name = strings.ToLower(name)
	base := path.Base(name)
	extension := path.Ext(base)
	first, _, _ := strings.Cut(base, ".")
	hidden := func(part string) bool {
		return part == "__macosx" || strings.HasPrefix(part, ".") && part != "." && part != ".."
	}
	switch {
	case hidden(base) || strings.HasPrefix(name, "__macosx/") || slices.Contains([]string{"_success", "_metadata", "_common_metadata"}, first):
		return litter
	case slices.ContainsFunc(strings.Split(name, "/"), hidden), slices.Contains(documentExtensions, extension), first == "readme":
		return document
	case first != "out" && vertexTable().MatchString(strings.TrimSuffix(base, extension)):
		return vertices
	case slices.Contains(tableExtensions, extension):
		return data
	case slices.Contains([]string{"meta", "ent", "rel"}, first) && extension != "" && extension != ".txt": // KONECT's
		return document
	case slices.Contains([]string{"license", "licence", "copying", "citation", "meta", "ent"}, first):
		return unclear
	}
	return data
}

// looksLikeTable reports whether the lines of head all have the same few fields, which
// prose does not.
func looksLikeTable(head []byte) bool {
	const mostFields = 4
	lines := bytes.Split(head, []byte("\n"))
	widths := map[int]bool{}
	for _, line := range lines[:max(len(lines)-1, 1)] { // the last may be cut
		fields := bytes.FieldsFunc(line, func(r rune) bool { return strings.ContainsRune(" \t\r,;", r) })
		if len(fields) == 1 || len(fields) > mostFields {
			return false
		}
		if len(fields) > 0 {
			widths[len(fields)] = true
		}
	}
	return len(widths) == 1
}

// A memberWalk visits the members of one archive or folder that hold data.
type memberWalk struct {
	parent File
	visit  func(*File) error
	found  bool
}

// wants reports whether a member must be opened, and records it if it is passed over.
func (w *memberWalk) wants(name string) bool {
	r := roleOf(name)
	if r == document || r == vertices && !w.parent.opener.WantsVertices {
		w.parent.opener.passOver(name)
		return false
	}
	return r != litter
}

// visitor returns the function that takes the content of a wanted member.
func (w *memberWalk) visitor(name string) func(*File) error {
	return func(f *File) error {
		if roleOf(name) == unclear && !looksLikeTable(f.Head()) {
			f.opener.passOver(name)
			return nil
		}
		w.found = true
		return w.visit(f)
	}
}

func (w *memberWalk) finish() error {
	if !w.found {
		return describe(w.parent.Name, errNoMember)
	}
	return nil
}

func (f File) member(name string) File {
	f.Name, f.Base, f.Member, f.inPlace, f.Package = f.Name+":"+name, path.Base(name), true, nil, nil
	return f
}
