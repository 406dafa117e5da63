// Package foreign knows the formats that are not read, so that a refusal can name the
// format and say how to save the graph. Many would otherwise pass for a table.
package foreign

import (
	"bytes"
	"path"
	"regexp"
	"slices"
	"strings"

	"github.com/gmotif/gmotif/internal/ingest/reader/pattern"
)

// A Format is a format that is not read.
type Format struct{ Name, Advice string }

func (f *Format) Error() string { return "this is " + f.Name + ", which cannot be read; " + f.Advice }

const (
	asTable      = "save the edges as CSV or Parquet"
	asGraphML    = "save the graph as GraphML, or its edges as CSV"
	fromPython   = "load it in Python, and save it with networkx.write_graphml, DataFrame.to_csv or numpy.save"
	fromWorkbook = "save it as .xlsx, or the sheet as CSV"
)

// ByMagic returns the binary format that a file starts as, or nil.
func ByMagic(head []byte) *Format {
	for _, known := range []struct {
		magic string
		Format
	}{
		{"MATLAB 5.0 MAT", matlab}, {"MATLAB 7.3 MAT", matlab},
		{"\x89HDF\r\n", Format{"HDF5", "load it with h5py, and save the edges with numpy.save or the matrix with scipy.sparse.save_npz"}},
		{"\xd0\xcf\x11\xe0", Format{"an old Excel workbook (.xls) or an encrypted one", fromWorkbook}},
		{"\x80\x02", pickle}, {"\x80\x03", pickle}, {"\x80\x04\x95", pickle}, {"\x80\x05\x95", pickle},
		{"RDX2\n", rData}, {"RDX3\n", rData}, {"X\n\x00\x00\x00", rData},
		{"ARROW1\x00", Format{"an Arrow or Feather file", asTable}}, {"FEA1\x00", Format{"a Feather file", asTable}},
		{"SQLite format 3\x00", Format{"an SQLite database", "export the table of edges as CSV"}},
		{"\xe2\x9b\xbe gt", Format{"a graph-tool file (.gt)", "save it with Graph.save as .graphml"}},
		{"Obj\x01", Format{"an Avro file", asTable}}, {"<stata_dta>", Format{"a Stata file", asTable}},
		{"$FL2@", Format{"an SPSS file", asTable}}, {"%PDF-", Format{"a PDF document", "get the data that it describes"}},
	} {
		if bytes.HasPrefix(head, []byte(known.magic)) {
			return &known.Format
		}
	}
	return nil
}

var (
	matlab = Format{"a MATLAB file (.mat)", "save the matrix with writematrix(full(A), 'A.csv') in MATLAB, " +
		"or with scipy.io.loadmat and then scipy.sparse.save_npz or numpy.save"}
	pickle = Format{"a Python pickle", fromPython}
	rData  = Format{"an R data file", `load it in R, and save it with write.csv, or with igraph's write_graph as "graphml"`}
)

// ByMember returns the format that is a zip archive with a member of the name, or nil.
func ByMember(name string) *Format {
	switch {
	case name == "xl/workbook.bin":
		return &Format{"a binary Excel workbook (.xlsb)", fromWorkbook}
	case name == "mimetype":
		return &Format{"an OpenDocument file, such as .ods", fromWorkbook}
	case name == "[Content_Types].xml":
		return &Format{"an office document", "save the edges as CSV"}
	case name == "Project_xml":
		return &Format{"a Gephi project", "export the graph as GEXF"}
	case strings.HasPrefix(name, "CytoscapeSession"):
		return &Format{"a Cytoscape session", "export the network as XGMML, GraphML or SIF"}
	case path.Base(name) == "data.pkl":
		return &Format{"a PyTorch file", "load it, and save edge_index with numpy.save"}
	}
	return nil
}

var textFormats = []struct {
	start     func() *regexp.Regexp // nil if only the extension tells
	extension string
	Format
}{
	{pattern.Lazy(`(?i)^<(!doctype html|html)`), "", Format{"a web page, perhaps from a failed download", "download the raw file"}},
	{pattern.Lazy(`^version https://git-lfs`), "", Format{"a Git LFS pointer, not the data", "fetch the data with git lfs pull"}},
	{pattern.Lazy(`^<(\?xml|!--|!DOCTYPE)`), "", Format{"XML but not GraphML, GEXF or XGMML", asGraphML}},
	{pattern.Lazy(`(?i)^nodedef>`), "", Format{"GDF", "open it in Gephi and export it as GEXF"}},
	{pattern.Lazy(`(?i)^dl[\s,]+(n[rc]?\s*=|n\s+\d|format\b)`), "", Format{"UCINET DL", "export it from UCINET or Gephi as Pajek (.net)"}},
	{pattern.Lazy(`(?i)^\*(node|tie) (data|properties)`), "", Format{"NetDraw's VNA", "save the rows under *tie data as a file of their own"}},
	{pattern.Lazy(`(?m)^LEDA\.GRAPH`), "", Format{"LEDA", "load it with networkx.read_leda, and " + asGraphML}},
	{pattern.Lazy(`^\(tlp\s`), "", Format{"Tulip", asGraphML}},
	{pattern.Lazy(`^(Weighted)?AdjacencyGraph\s`), "", Format{"a Ligra adjacency graph", "save the edges one a line"}},
	{pattern.Lazy(`(?im)^@(prefix|base) .*[<>]`), "", Format{"RDF Turtle", "save it as N-Triples, which is a table"}},
	{pattern.Lazy(`^format-version: `), "", Format{"an OBO ontology", "load it with obonet, and " + asGraphML}},
	{pattern.Lazy(`(?im)^@relation\s`), "", Format{"ARFF", asTable}},
	{pattern.Lazy(`^.*\n(\s+\d+){4,5}\s*\n[RCPIrcpi][SUHZRsuhzr][AEae](\s+\d+){3}`), "", Format{"a Harwell-Boeing matrix", "get its Matrix Market form"}},
	{pattern.Lazy(`^>>(graph|sparse|digraph)6<<`), ".g6", graph6}, {nil, ".s6", graph6},
	{nil, ".tgf", Format{"TGF", "save the lines below the # as a file of their own"}},
	{nil, ".hgr", Format{"a hypergraph", "save a row for each hyperedge and vertex in it, and use --bipartite"}},
	{nil, ".gmt", Format{"a list of gene sets (GMT)", "save a row for each set and gene in it"}},
}

var graph6 = Format{"graph6 or sparse6", "load it with networkx.read_graph6 or read_sparse6, and save it with write_edgelist"}

// ByText returns the text format that has the start or the extension, or nil.
func ByText(text []byte, extension string) *Format {
	start := bytes.TrimSpace(text[:min(len(text), 1<<10)])
	// Most inputs are rows of numbers, and need not wait for the patterns to compile.
	numbers := !slices.ContainsFunc(start, func(c byte) bool { return c > '9' })
	for i, f := range textFormats {
		if f.extension != "" && f.extension == extension || f.start != nil && !numbers && f.start().Match(start) {
			return &textFormats[i].Format
		}
	}
	return nil
}
