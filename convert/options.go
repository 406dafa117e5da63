package convert

import (
	"errors"
	"fmt"
	"io"
	"sync"

	"github.com/gmotif/gmotif/internal/ingest/reader"
	"github.com/gmotif/gmotif/internal/text/spelling"
)

// Errors that Convert's error may match under errors.Is.
var (
	// ErrOptions says that the call is wrong, as opposed to the input.
	ErrOptions = errors.New("bad options")
	// ErrOutputExists says that something is at the output's path that Convert
	// will not replace.
	ErrOutputExists = errors.New("the output exists")
)

// Options say how to convert. The zero value detects the format, and builds an
// undirected graph. Each field but the last two is a flag of gconv.
type Options struct {
	Directed  bool // keep direction; otherwise "a b" and "b a" are one edge
	Bipartite bool // the two columns are separate sets of ids

	Columns      string // the endpoints as "SRC,DST", each a header name or a number from 1
	EdgeLabel    string // the column or attribute that labels the edges
	LabelByFile  bool   // label edges by their file's base name
	VertexLabels string // the path of a table of id and label
	Vertices     string // the path of a list of ids that are vertices even if no edge has them

	// Where keeps the rows or edges that meet every condition. A condition is a column or
	// attribute, one of = != < <= > >=, and a value, as in "score>=700".
	Where      []string
	IgnoreCase bool   // ids that differ only in letter case or Unicode form are one vertex, spelled as first met
	VertexName string // the attribute of the vertices that gives their ids, in formats that have one
	Sheet      string // the sheet of a workbook, or the array of an .npz file

	Format       string // empty detects it
	Delimiter    string // one character, or comma, semicolon, tab, pipe or space; empty detects it
	Encoding     string // a code page such as windows-1251; empty detects it
	Header       bool   // the first row names the columns
	NoHeader     bool   // the first row is an edge
	SkipBadLines bool   // count lines that cannot be read, and go on

	Memory  int64  // the limit in bytes; 0 means half of the machine's memory
	TempDir string // for scratch files; empty means the output's folder
	Threads int    // 0 means one for each processor
	Force   bool   // replace an output that is not a graph file

	// Stdin is the input "-". If it is nil, that is os.Stdin.
	Stdin io.Reader
	// Progress, if not nil, is told how far the current phase has come. The
	// first phase is "reading", and counts bytes. A total of 0 is unknown. Calls
	// do not overlap, but may come from any goroutine.
	Progress func(phase string, done, total int64)
}

// optionNames turns the flags in the engine's messages into fields of Options.
var optionNames = sync.OnceValue(func() spelling.Names {
	return spelling.Of[Options](spelling.Names{"tmp": "Options.TempDir"})
})

// A refusal is a message that matches one of the package's errors.
type refusal struct {
	kind    error
	message string
}

func (r *refusal) Error() string { return r.message }
func (r *refusal) Unwrap() error { return r.kind }

func refuse(kind error, format string, args ...any) error {
	return &refusal{kind, fmt.Sprintf(format, args...)}
}

// forReader checks the options, and returns those that say how to read.
func (o Options) forReader() (reader.Options, error) {
	r, err := reader.Options{
		Format: o.Format, Delimiter: o.Delimiter, Encoding: o.Encoding,
		EdgeLabel: o.EdgeLabel, LabelByFile: o.LabelByFile,
		Directed: o.Directed, Bipartite: o.Bipartite, SkipBadLines: o.SkipBadLines,
		Where: o.Where, IgnoreCase: o.IgnoreCase, VertexName: o.VertexName, Sheet: o.Sheet,
		Memory: max(o.Memory, 0), Stdin: o.Stdin,
	}.WithTable(o.Columns, o.Header, o.NoHeader)
	switch {
	case err != nil:
		return r, refuse(ErrOptions, "%v", err)
	case o.Memory < 0 || o.Threads < 0:
		return r, refuse(ErrOptions, "--memory and --threads cannot be negative")
	}
	return r, nil
}
