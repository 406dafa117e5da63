package reader

import (
	"fmt"
	"strings"

	"github.com/gmotif/gmotif/internal/text/escape"
)

// A Summary says what Read found.
type Summary struct {
	Inputs    []Input  // one for each file, and for each member of an archive
	Labels    []string // edge labels, by first appearance
	Bipartite bool     // as in Batch, but also known when there are no edges

	// OneSet says that some input is not a table, so that its sources and targets are known
	// to be ids of one kind even if they share none.
	OneSet bool

	VertexLabels []VertexLabel // that the input itself has
	Spellings    *Spellings    // of the ids; nil without Options.IgnoreCase
	HeldMuch     bool          // the reading left megabytes on the heap, in these or as garbage
}

// A VertexLabel is the label of one vertex.
type VertexLabel struct{ ID, Label string }

// An Input says how one file was read. Its strings are safe to print.
type Input struct {
	Name        string
	Compression string // such as "gzip" or "zip+xz"; empty if none
	Encoding    string // empty for a binary format
	Format      string
	Delimiter   string // empty unless the input is a table of text
	Columns     string // such as "1 (Source) and 2 (Target)"; empty unless it is a table
	Header      bool   // a row of column names was found

	Edges    int64     // edges emitted
	LeftOut  int64     // rows or edges that failed Options.Where
	BadLines int64     // lines skipped under Options.SkipBadLines
	FirstBad []BadLine // the first few of them
	Notes    []Note
}

// String describes the input in one line, without its bad lines and notes.
func (in Input) String() string {
	parts := []string{in.Format}
	if in.Compression != "" {
		parts = append(parts, in.Compression)
	}
	if in.Encoding != "" && in.Encoding != "UTF-8" {
		parts = append(parts, in.Encoding)
	}
	if in.Delimiter != "" {
		header := "no header"
		if in.Header {
			header = "header"
		}
		parts = append(parts, in.Delimiter+"-separated", header)
	}
	if in.Columns != "" {
		parts = append(parts, "columns "+in.Columns)
	}
	s := fmt.Sprintf("%s: %s: %s read", in.Name, strings.Join(parts, ", "), plural(in.Edges, "edge"))
	if in.LeftOut > 0 {
		s += fmt.Sprintf(", %d left out by --where", in.LeftOut)
	}
	if in.BadLines > 0 {
		s += ", " + plural(in.BadLines, "bad line") + " skipped"
	}
	return s
}

// Lines returns all that there is to tell the user: a line for each input,
// followed by its notes, which start with "note: ", and its first bad lines.
func (s Summary) Lines() []string {
	var lines []string
	for _, in := range s.Inputs {
		lines = append(lines, in.String())
		for _, note := range in.Notes {
			lines = append(lines, "note: "+note.String())
		}
		for _, bad := range in.FirstBad {
			lines = append(lines, "  skipped "+bad.String())
		}
	}
	return lines
}

// A Note tells of a choice that the reader made and that the user may want to
// change.
type Note string

func (n Note) String() string { return string(n) }

// A BadLine is a line that could not be read, or a row of a Parquet file.
type BadLine struct {
	File  string
	Line  int64 // from 1; 0 if the fault lies with the whole file
	Cause string
}

func (b BadLine) String() string {
	if b.Line == 0 {
		return escape.String(b.File) + ": " + b.Cause
	}
	return fmt.Sprintf("%s:%d: %s", escape.String(b.File), b.Line, b.Cause)
}

// A LineError is a bad line that stopped the run.
type LineError struct {
	BadLine
	Skippable bool // Options.SkipBadLines would go on, and lose no edge
}

func (e *LineError) Error() string {
	if e.Skippable {
		return e.String() + "; use --skip-bad-lines to go on"
	}
	return e.String()
}

func plural[N int | int64 | uint64](n N, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	return fmt.Sprintf("%d %ss", n, noun)
}
