package reader

import (
	"fmt"
	"io"
	"os"
	"runtime"
	"slices"
	"strconv"
	"strings"

	"github.com/gmotif/gmotif/internal/ingest/reader/decide"
	"github.com/gmotif/gmotif/internal/ingest/reader/limit"
	"github.com/gmotif/gmotif/internal/ingest/reader/source"
	"github.com/gmotif/gmotif/internal/ingest/reader/where"
	"github.com/gmotif/gmotif/internal/kernel/machine"
	"github.com/gmotif/gmotif/internal/text/escape"
)

// maxThreads bounds the parsers: beyond it they would only wait for the input.
const maxThreads = 16

// A HeaderMode says whether the first row of a table names its columns.
type HeaderMode = decide.HeaderMode

// The header modes.
const (
	HeaderAuto = decide.HeaderAuto
	HeaderYes  = decide.HeaderYes
	HeaderNo   = decide.HeaderNo
)

// Options say how to read the inputs. The zero value detects everything.
type Options struct {
	Format    string // one of Formats; empty or "auto" detects it
	Delimiter string // one character, or comma, semicolon, tab, pipe or space
	Header    HeaderMode
	Encoding  string // for --encoding: a code page such as windows-1251 or gbk; empty detects it

	// Source and Target are the endpoint columns, and EdgeLabel is the label's
	// column or attribute. Each is a header name or a number from 1.
	Source, Target string
	EdgeLabel      string

	Where      []string // conditions that every edge must meet, such as score>=700
	VertexName string   // the attribute of the vertices that gives their ids
	Sheet      string   // of a workbook, or the array of an .npz file
	IgnoreCase bool     // ids that differ only in letter case or Unicode form are one

	LabelByFile  bool // label edges by their file's base name
	Directed     bool // emit both directions of an edge that is declared undirected
	Bipartite    bool
	SkipBadLines bool

	Memory  int64     // the limit, of which a reader may hold half; 0 means half of the machine's
	Threads int       // goroutines that parse; 0 means one for each processor
	TempDir string    // for Parquet and zip data that cannot be read in place
	Stdin   io.Reader // the input "-"; nil means os.Stdin

	// Progress is told how many bytes of the inputs, as stored, have been read.
	// The total is 0 if it is unknown. It is called from the goroutine that
	// called Read.
	Progress func(bytesRead, bytesTotal int64)

	conditions []where.Condition // Where, once it is checked
}

// A UsageError reports options that are wrong, as opposed to bad input.
type UsageError struct{ Message string }

func (e *UsageError) Error() string { return e.Message }

// Check returns the UsageError that Read would return before it opens a file.
func (o Options) Check() error {
	_, err := o.normalize()
	return err
}

// WithTable returns o with the values of --columns, --header and --no-header,
// and checks the result.
func (o Options) WithTable(columns string, header, noHeader bool) (Options, error) {
	source, target, _ := strings.Cut(columns, ",")
	o.Source, o.Target = strings.TrimSpace(source), strings.TrimSpace(target)
	switch {
	case columns != "" && (o.Source == "" || o.Target == "" || strings.Contains(target, ",")):
		return o, &UsageError{fmt.Sprintf("--columns %q does not name two columns; write it as 1,2 or from,to", columns)}
	case header && noHeader:
		return o, &UsageError{"--header and --no-header contradict each other; give one"}
	case header:
		o.Header = HeaderYes
	case noHeader:
		o.Header = HeaderNo
	}
	return o, o.Check()
}

// normalize checks the options, fills in defaults, and spells the format in
// lower case and the delimiter as one byte.
func (o Options) normalize() (_ Options, err error) {
	if o.Format, err = parseFormat(o.Format); err != nil {
		return o, err
	}
	if o.Delimiter, err = parseDelimiter(o.Delimiter); err != nil {
		return o, err
	}
	if o.Format == formatTSV && o.Delimiter == "" {
		o.Delimiter = "\t"
	}
	if o.Threads <= 0 {
		o.Threads = runtime.GOMAXPROCS(0)
	}
	o.Threads = min(o.Threads, maxThreads)
	if o.Memory == 0 {
		o.Memory = machine.Memory() / 2
	}
	o.conditions = nil
	columns := []string{o.Source, o.Target, o.EdgeLabel}
	for _, text := range o.Where {
		c, err := where.Parse(text)
		if err != nil {
			return o, &UsageError{err.Error()}
		}
		o.conditions, columns = append(o.conditions, c), append(columns, c.Name)
	}
	if o.Stdin == nil {
		o.Stdin = os.Stdin
	}
	switch {
	case o.Encoding != "" && !source.KnownEncoding(o.Encoding):
		return o, &UsageError{"unknown --encoding " + quote(o.Encoding) + "; use a name such as utf-8, windows-1251, gbk or shift_jis"}
	case (o.Source == "") != (o.Target == ""):
		return o, &UsageError{"--columns takes two columns, such as 1,2 or Source,Target"}
	case o.EdgeLabel != "" && o.LabelByFile:
		return o, &UsageError{"--edge-label and --label-by-file exclude each other; give one"}
	}
	for _, column := range columns {
		if n, err := strconv.Atoi(column); err == nil && (n < 1 || n > limit.Columns) {
			return o, &UsageError{fmt.Sprintf("there is no column %d; columns are numbered from 1 to %d", n, limit.Columns)}
		}
	}
	return o, nil
}

func parseFormat(name string) (string, error) {
	switch name = strings.ToLower(name); {
	case name == "" || name == "auto":
		return "", nil
	case name == "matrixmarket" || name == "matrix-market":
		return formatMatrixMarket, nil
	case name == "cyjs":
		return "json", nil
	case slices.Contains(Formats(), name):
		return name, nil
	}
	return "", &UsageError{"unknown --format " + quote(name) + "; use one of " + strings.Join(Formats(), ", ")}
}

// delimiterNames holds the delimiters that are detected. A space stands for any
// run of spaces and tabs.
var delimiterNames = map[string]string{"\t": "tab", ";": "semicolon", "|": "pipe", ",": "comma", " ": "space"}

func parseDelimiter(name string) (string, error) {
	for delimiter, word := range delimiterNames {
		if strings.EqualFold(name, word) {
			return delimiter, nil
		}
	}
	switch {
	case name == "" || name == "auto":
		return "", nil
	case name == `\t`:
		return "\t", nil
	case name == "whitespace":
		return " ", nil
	case len(name) == 1 && name[0] < 0x80 && !strings.Contains("\"\r\n0123456789", name):
		return name, nil
	}
	return "", &UsageError{"cannot use --delimiter " + quote(name) +
		"; give comma, semicolon, tab, pipe, space, or one ASCII character that is not a digit, a quote or a line end"}
}

func quote(text string) string { return escape.Quote([]byte(text)) }
