package reader

import (
	"bytes"
	"path"
	"slices"
	"strings"

	"github.com/gmotif/gmotif/internal/graphfile/layout"
	"github.com/gmotif/gmotif/internal/ingest/reader/decide"
	"github.com/gmotif/gmotif/internal/ingest/reader/foreign"
	"github.com/gmotif/gmotif/internal/ingest/reader/markup"
)

// The formats that the code refers to by name.
const (
	formatEdgeList     = "edgelist"
	formatCSV          = "csv"
	formatTSV          = "tsv"
	formatMatrix       = "matrix"
	formatMatrixMarket = "mtx"
)

// A format is one entry of the table of formats.
type format struct {
	name, title string
	detect      func(*input) bool // nil if it is never chosen by content
	read        func(*input) error
	traits      traits
}

// The traits of a format say which options apply to it, and how it is recognised.
type traits int

const (
	hasColumns    traits = 1 << iota // --columns
	hasAttributes                    // --edge-label and --where
	hasNames                         // --vertex-name
	hasSheets                        // --sheet
	isBinary                         // it is recognised, and read, before any decoding
	isCertain                        // no table starts as it does, so it outranks a --format of a table

	ofTable  = hasColumns | hasAttributes
	ofMarkup = hasAttributes | hasNames | isCertain
)

// formats lists the formats in the order in which they are tried.
func formats() []format {
	return []format{
		{"xlsx", "Excel workbook", (*input).isWorkbook, (*input).readWorkbook, ofTable | hasSheets | isBinary},
		{"npz", "NumPy archive", (*input).isNPZ, (*input).readNPZ, ofTable | hasSheets | isBinary},
		{"npy", "NumPy array", (*input).isNPY, (*input).readNPY, ofTable | isBinary},
		{"parquet", "Parquet", (*input).isParquet, (*input).readParquet, ofTable | isBinary},
		{formatMatrixMarket, "Matrix Market", (*input).isMatrixMarket, (*input).readMatrixMarket, ofTable},
		{"graphml", "GraphML", hasRoot("graphml"), readMarkup(markup.ReadGraphML), ofMarkup},
		{"gexf", "GEXF", hasRoot("gexf"), readMarkup(markup.ReadGEXF), ofMarkup},
		{"xgmml", "XGMML", hasRoot("graph"), readMarkup(markup.ReadXGMML), ofMarkup},
		{"json", "JSON", (*input).isJSON, readMarkup(markup.ReadJSON), ofMarkup},
		{"gml", "GML", (*input).isGML, readMarkup(markup.ReadGML), ofMarkup},
		{"dot", "DOT", (*input).isDOT, readMarkup(markup.ReadDOT), ofMarkup},
		{"pajek", "Pajek", (*input).isPajek, (*input).readPajek, hasAttributes | hasNames},
		{"dimacs", "DIMACS", (*input).isDIMACS, (*input).readDIMACS, hasAttributes},
		{"tve", "t/v/e", (*input).isTVE, (*input).readTVE, hasAttributes},
		{"lgl", "LGL", (*input).isLGL, (*input).readLGL, hasAttributes},
		{"lad", "LAD", (*input).isLAD, (*input).readLAD, 0},
		{"metis", "METIS", (*input).isMETIS, (*input).readMETIS, hasAttributes},
		{"multiline-adjlist", "multiline adjacency list", (*input).isMultiline, (*input).readMultiline, hasAttributes},
		{"sif", "SIF", (*input).isSIF, (*input).readSIF, hasAttributes},
		{"adjlist", "adjacency list", (*input).isAdjacencyList, (*input).readAdjacencyList, 0},
		{formatEdgeList, "edge list", nil, (*input).readText, ofTable},
		{formatCSV, "edge list", nil, (*input).readText, ofTable},
		{formatTSV, "edge list", nil, (*input).readText, ofTable},
		{formatMatrix, "matrix", nil, (*input).readText, hasAttributes},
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

// detect returns the first format that has the traits and recognises the file.
func (in *input) detect(with, without traits) (format, bool) {
	for _, f := range formats() {
		if f.traits&with == with && f.traits&without == 0 && f.detect != nil && f.detect(in) {
			return f, true
		}
	}
	return format{}, false
}

// chooseFormat also takes the sample, unless the format is binary.
func (in *input) chooseFormat() (format, error) {
	named := formatNamed(formatEdgeList)
	if in.Format != "" {
		named = formatNamed(in.Format)
	}
	open := named.detect == nil // the user named no format, or only the shape of a table
	found, binary := in.detect(isBinary, 0)
	switch {
	case binary && (open || found.name == named.name):
		return found, nil
	case binary:
		return named, in.faultf(0, "the format is %s and not %s; leave out --format", found.title, named.title)
	case named.traits&isBinary != 0:
		return named, in.faultf(0, "the format is not %s, or the file is truncated; leave out --format", named.title)
	}
	if err := in.openText(); err != nil || !open {
		return named, err
	}
	if in.Format == "" {
		if found, ok := in.detect(0, isBinary); ok {
			return found, nil
		}
	} else if found, ok := in.detect(isCertain, 0); ok && !in.isLiteral() {
		in.notef("the file is %s and no table, so it was read as such", found.title)
		return found, nil
	}
	if other := foreign.ByText(in.sample.text, in.extension()); other != nil && (in.Format == "" || in.Source == "") {
		return named, in.faultf(0, "%v", other)
	}
	return named, nil
}

func (in *input) openText() (err error) {
	if other := foreign.ByMagic(in.file.Head()); other != nil {
		return in.faultf(0, "%v", other)
	}
	if in.sample, err = takeSample(in.file.Text(in.Encoding)); err != nil {
		return err
	}
	if in.Format != "" || !looksBinary(in.sample.text) {
		return nil
	}
	// Decoding has turned the magic's first byte into a character of up to three.
	if head := in.sample.text[:min(len(in.sample.text), len(layout.Magic)+2)]; bytes.Contains(head, []byte(layout.Magic[1:])) {
		return in.faultf(0, "this is already a graph file; give gsample its path, unpacked and not through a pipe, or get its edges with gconv export")
	}
	return in.faultf(0, "this is binary data in no format that can be read; if it is text, give its --format and --encoding")
}

func (f format) checkOptions(in *input) error {
	for _, option := range []struct {
		flag  string
		given bool
		needs traits
	}{
		{"--columns", in.Source != "", hasColumns},
		{"--edge-label", in.EdgeLabel != "", hasAttributes},
		{"--where", len(in.Where) > 0, hasAttributes},
		{"--vertex-name", in.VertexName != "", hasNames},
		{"--sheet", in.Sheet != "", hasSheets},
	} {
		if option.given && f.traits&option.needs == 0 {
			return in.usagef("%s does not apply to the %s format", option.flag, f.title)
		}
	}
	return nil
}

// wantsTable reports whether the options speak of a table. That rules out the
// formats which have no sure mark of their own.
func (in *input) wantsTable() bool {
	return in.Source != "" || in.Delimiter != "" || in.Header != decide.HeaderAuto
}

func (in *input) extension() string { return strings.ToLower(path.Ext(unpacked(in.file.Base))) }

func (in *input) hasExtension(extensions ...string) bool {
	return slices.Contains(extensions, in.extension())
}

// looksBinary reports whether the start of text is thick with control bytes.
func looksBinary(text []byte) bool {
	text = text[:min(len(text), 4<<10)]
	controls := decide.Count(text, func(c byte) bool { return c < ' ' && !strings.ContainsRune("\t\n\r\f\x1b", rune(c)) })
	return controls >= 16 && controls > len(text)/32
}
