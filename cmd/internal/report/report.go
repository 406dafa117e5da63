// Package report writes the results of a run as one self-contained HTML page,
// with inline SVG and neither scripts nor links.
//
// The Go files compute positions and wording. All markup is in the templates,
// so every id and label passes through the escaping of html/template.
package report

import (
	"bufio"
	"embed"
	"html/template"
	"io"
	"math/big"
	"strings"
)

// MaxCopies is the number of copies of one motif that a page shows.
const MaxCopies = 50

// A Page is what a run has to show. Sections without data are left out.
type Page struct {
	Command []string // the words of a command that repeats the run, unquoted
	Seed    uint64
	Delta   float64 // the chance that an interval misses; 0 if not known
	Graph   Graph
	Results []Result
	Ranking *Ranking // nil unless the results are those of a large census
}

// A Graph describes the input. Sizes that are not known are 0.
type Graph struct {
	Name            string
	Directed        bool
	Vertices, Edges uint64
	Degrees         []Degree // in any order
}

// A Degree is the number of vertices that have one degree.
type Degree struct{ Degree, Vertices uint64 }

// A Result is what was found about one motif.
type Result struct {
	Motif     *Motif
	Algorithm string
	Count     *big.Int // nil if the run only sampled
	Lower     *big.Int // nil for 0; not used if Exact
	Upper     *big.Int // nil for no bound; not used if Exact
	Exact     bool
	Converged bool
	Trace     []Step     // by rising attempts
	Copies    [][]string // ids, in the order of the motif's vertices
}

// A Step is the state of an estimate after some attempts.
type Step struct {
	Attempts               uint64
	Estimate, Lower, Upper float64
}

//go:embed templates
var templateFiles embed.FS

// templates are parsed on demand, since most runs write no page.
func templates() (*template.Template, error) {
	functions := template.FuncMap{"visible": visible, "splitAfter": strings.SplitAfter}
	return template.New("").Funcs(functions).ParseFS(templateFiles, "templates/*")
}

// Write writes the page.
func Write(w io.Writer, p Page) error {
	t, err := templates()
	if err != nil {
		return err
	}
	buffered := bufio.NewWriter(w)
	if err := t.ExecuteTemplate(buffered, "page.html", newPageView(p)); err != nil {
		return err
	}
	return buffered.Flush()
}
