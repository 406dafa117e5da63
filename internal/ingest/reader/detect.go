package reader

import (
	"bytes"
	"path"
	"regexp"
	"slices"
	"strings"

	"github.com/gmotif/gmotif/internal/graphfile/layout"
	"github.com/gmotif/gmotif/internal/ingest/reader/pattern"
)

// The formats that the code refers to by name.
const (
	formatEdgeList     = "edgelist"
	formatCSV          = "csv"
	formatTSV          = "tsv"
	formatMatrixMarket = "mtx"
	formatParquet      = "parquet"
)

// A format is one entry of the table of formats.
type format struct {
	name, title string
	detect      func(*input) bool // nil if it is never chosen by content
	read        func(*input) error
	hasColumns  bool // --columns applies
	hasLabels   bool // --edge-label applies
}

// formats lists the formats in the order in which they are tried.
func formats() []format {
	return []format{
		{formatParquet, "Parquet", nil, (*input).readParquet, true, true},
		{formatMatrixMarket, "Matrix Market", (*input).isMatrixMarket, (*input).readMatrixMarket, true, true},
		{"graphml", "GraphML", (*input).isGraphML, (*input).readGraphML, false, true},
		{"gml", "GML", (*input).isGML, (*input).readGML, false, true},
		{"pajek", "Pajek", (*input).isPajek, (*input).readPajek, false, true},
		{"dimacs", "DIMACS", (*input).isDIMACS, (*input).readDIMACS, false, false},
		{"metis", "METIS", (*input).isMETIS, (*input).readMETIS, false, false},
		{"sif", "SIF", (*input).isSIF, (*input).readSIF, false, true},
		{"adjlist", "adjacency list", (*input).isAdjacencyList, (*input).readAdjacencyList, false, false},
		{formatEdgeList, "edge list", nil, (*input).readEdgeList, true, true},
		{formatCSV, "edge list", nil, (*input).readEdgeList, true, true},
		{formatTSV, "edge list", nil, (*input).readEdgeList, true, true},
	}
}

// Formats returns the values of Options.Format.
func Formats() []string {
	var names []string
	for _, f := range formats() {
		names = append(names, f.name)
	}
	slices.Sort(names)
	return names
}

func formatNamed(name string) format {
	list := formats()
	return list[slices.IndexFunc(list, func(f format) bool { return f.name == name })]
}

// chooseFormat also takes the sample, unless the file is Parquet.
func (in *input) chooseFormat() (f format, err error) {
	if in.Format == formatParquet || in.Format == "" && in.file.IsParquet() {
		return formatNamed(formatParquet), nil
	}
	if err := in.openText(); err != nil {
		return f, err
	}
	if in.Format != "" {
		return formatNamed(in.Format), nil
	}
	for _, f := range formats() {
		if f.detect != nil && f.detect(in) {
			return f, nil
		}
	}
	return formatNamed(formatEdgeList), in.refuseForeign()
}

func (in *input) openText() (err error) {
	if in.sample, err = takeSample(in.file.Text(in.Encoding)); err != nil {
		return err
	}
	if in.Format != "" || !isBinary(in.sample.text) {
		return nil
	}
	// Decoding has turned the magic's first byte into a character of up to three.
	if head := in.sample.text[:min(len(in.sample.text), len(layout.Magic)+2)]; bytes.Contains(head, []byte(layout.Magic[1:])) {
		return in.faultf(0, "this is already a graph file; give gsample its path, unpacked and not through a pipe, or get its edges with gconv export")
	}
	return in.faultf(0, "this is binary data in no format that can be read; if it is text, give its --format and --encoding")
}

func (f format) checkOptions(in *input) error {
	switch {
	case in.Source != "" && !f.hasColumns:
		return &UsageError{in.report.Name + ": --columns does not apply to the " + f.title + " format; use --format edgelist to read the file as a table"}
	case in.EdgeLabel != "" && !f.hasLabels:
		return &UsageError{in.report.Name + ": --edge-label does not apply to the " + f.title + " format"}
	}
	return nil
}

// wantsTable reports whether the options speak of a table. That rules out the
// formats which have no sure mark of their own.
func (in *input) wantsTable() bool {
	return in.Source != "" || in.Delimiter != "" || in.Header != HeaderAuto
}

func (in *input) hasExtension(extensions ...string) bool {
	return slices.Contains(extensions, strings.ToLower(path.Ext(unpacked(in.file.Base))))
}

// isBinary reports whether the start of text is thick with control bytes.
func isBinary(text []byte) bool {
	text = text[:min(len(text), 4<<10)]
	controls := countFunc(text, func(c byte) bool { return c < ' ' && !strings.ContainsRune("\t\n\r\f\x1b", rune(c)) })
	return controls >= 16 && controls > len(text)/32
}

// foreignFormats would pass for edge lists if they were not known.
var foreignFormats = []struct {
	name  string
	start func() *regexp.Regexp
}{
	{"a web page, perhaps from a failed download", pattern.Lazy(`(?i)^<(!doctype html|html)`)},
	{"XML but not GraphML", pattern.Lazy(`^<(\?xml|!--|gexf)`)},
	{"JSON", pattern.Lazy(`^(\{\s*"[^"]*"\s*:|\[\s*[\[{]|[\[{]\s*[\r\n])`)},
	{"Graphviz DOT", pattern.Lazy(`(?i)^(strict\s+)?(di)?graph(\s+("[^"]*"|\w+))?\s*\{\s*([^\s'"}]|"[^"]*"\s*[^:])`)},
	{"GDF", pattern.Lazy(`^nodedef>`)},
	{"UCINET DL", pattern.Lazy(`(?i)^dl[\s,]+n\s*=`)},
	{"a Git LFS pointer, not the data", pattern.Lazy(`^version https://git-lfs`)},
}

func (in *input) refuseForeign() error {
	start := bytes.TrimSpace(in.sample.text[:min(len(in.sample.text), 1<<10)])
	for _, f := range foreignFormats {
		if f.start().Match(start) {
			return in.faultf(0, "this is %s, which cannot be read; save the graph as CSV or GraphML, "+
				"or use --format edgelist if it has one edge a row", f.name)
		}
	}
	return nil
}
