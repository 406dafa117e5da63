package reader

import (
	"encoding/binary"
	"fmt"
	"strings"
	"testing"
)

// npyOf returns an .npy file whose values are stored as given.
func npyOf(descr, shape string, fortran bool, values any) string {
	order := map[bool]string{true: "True", false: "False"}[fortran]
	header := fmt.Sprintf("{'descr': %s, 'fortran_order': %s, 'shape': %s, }\n", descr, order, shape)
	file := binary.LittleEndian.AppendUint16([]byte("\x93NUMPY\x01\x00"), uint16(len(header)))
	return string(must(binary.Append(append(file, header...), binary.LittleEndian, values)))
}

func integers(shape string, values ...int64) string { return npyOf("'<i8'", shape, false, values) }

// sparseMembers is the matrix with 5 at (0, 1), a stored zero at (0, 2) and 7 at (2, 1).
func sparseMembers(form string) []string {
	return []string{
		"format.npy", npyOf("'|S3'", "()", false, []byte(form)), "shape.npy", integers("(2,)", 3, 3),
		"indptr.npy", integers("(4,)", 0, 2, 2, 3), "indices.npy", integers("(3,)", 1, 2, 1),
		"data.npy", npyOf("'<f4'", "(3,)", false, []float32{5, 0, 7}),
	}
}

var inRows = Options{Source: "1", Target: "2"}

var numpyExamples = []example{
	{name: "rows", text: integers("(3, 2)", 1, 2, 2, 3, 3, 1), edges: numberTriangle},
	{name: "Fortran order", text: npyOf("'<i4'", "(3, 2)", true, []int32{1, 2, 3, 2, 3, -1}), edges: "1>2 2>3 3>-1"},
	{name: "big-endian", text: npyOf("'>u2'", "(1, 2)", false, []byte{1, 0, 0, 2}), edges: "256>2"},
	{name: "edge_index", text: integers("(2, 5)", 0, 1, 2, 3, 4, 1, 2, 3, 4, 0), edges: "0>1 1>2 2>3 3>4 4>0"},
	{name: "either way", text: integers("(2, 3)", 0, 1, 2, 1, 2, 0), err: "one edge a row or one a column"},
	{name: "matrix", text: npyOf("'|b1'", "(3, 3)", false, []byte{0, 1, 0, 0, 0, 1, 1, 0, 0}), edges: "0>1 1>2 2>0", summary: "not symmetric"},
	{name: "told that it is none", text: integers("(3, 3)", 0, 1, 0, 0, 0, 1, 1, 0, 0), o: Options{Source: "1", Target: "2", EdgeLabel: "3"}, edges: "0>1:0 0>0:1 1>0:0"},
	{name: "no rows", text: integers("(0, 2)"), o: inRows, summary: "0 edges"},
	{name: "fields", text: npyOf("[('w', '|u1'), ('target', '|S2'), ('source', '<U1')]", "(1,)", false, []byte("\x01NA\xe9\x00\x00\x00")), edges: "é>NA"},
	{name: "objects", text: npyOf("'|O'", "(1, 2)", false, []byte{}), err: "pickled"},
	{name: "claims much", text: integers("(1000000000000, 2)", 1, 2), err: "truncated"},
	{name: "claims more than a number holds", text: integers("(4294967296, 4294967296)"), err: "damaged"},
	{name: "CSR", text: zipped(sparseMembers("csr")...), edges: "0>1 2>1", summary: "1 zero that the matrix stores"},
	{name: "CSC", text: zipped(sparseMembers("csc")...), o: Options{Where: []string{"value>5"}}, edges: "1>2"},
	{name: "an index outside", text: zipped(append(sparseMembers("csr")[4:], "shape.npy", integers("(2,)", 3, 2))...), err: "do not agree"},
	{name: "by its name", text: zipped("x.npy", integers("(1,)", 1), "edges.npy", integers("(1, 2)", 1, 2)), edges: "1>2"},
	{name: "several arrays", text: zipped("x.npy", integers("(1,)", 1), "y.npy", integers("(1, 2)", 1, 2)), err: "choose the graph with --sheet"},
}

const edgeSheetXML = `<row r="1"><c r="B1" t="inlineStr"><is><t>My network</t></is></c></row>
<row r="3"><c r="B3" t="s"><v>0</v></c><c t="s"><v>1</v></c><c t="str"><f>x</f><v>since</v></c></row>
<row r="4" hidden="1"><c r="B4"><v>1</v></c><c><v>2.0</v></c><c s="1"><v>43831</v></c></row>
<row r="5"><c r="B5"><v>2</v></c><c><v>3E0</v></c><c s="1"><v>43832.5</v></c></row>`

// workbookMembers returns a workbook with the sheets s0, s1 and so on.
func workbookMembers(sheets ...string) []string {
	list, relations := "", `<Relationship Type="x/sharedStrings" Target="sharedStrings.xml"/><Relationship Type="x/styles" Target="/xl/styles.xml"/>`
	var parts []string
	for i, rows := range sheets {
		list += fmt.Sprintf(`<sheet name="s%d" r:id="r%[1]d"/>`, i)
		relations += fmt.Sprintf(`<Relationship Id="r%d" Type="x/worksheet" Target="s%[1]d.xml"/>`, i)
		parts = append(parts, fmt.Sprintf("xl/s%d.xml", i), "<worksheet><sheetData>"+rows+"</sheetData></worksheet>")
	}
	return append([]string{
		"xl/workbook.xml", `<workbook xmlns:r="r"><sheets>` + list + "</sheets></workbook>",
		"xl/_rels/workbook.xml.rels", "<Relationships>" + relations + "</Relationships>",
		"xl/sharedStrings.xml", "<sst><si><t>from</t></si><si><r><t>t</t></r><r><t>o </t></r><rPh><t>x</t></rPh></si></sst>",
		"xl/styles.xml", `<styleSheet><cellXfs><xf numFmtId="0"/><xf numFmtId="14"/></cellXfs></styleSheet>`,
	}, parts...)
}

var workbookExamples = []example{
	{name: "title and margin", text: zipped(workbookMembers("", edgeSheetXML)...), edges: "1>2 2>3", summary: "1 row that the sheet hides"},
	{name: "dates", text: zipped(workbookMembers(edgeSheetXML)...), o: Options{EdgeLabel: "since"}, edges: "1>2:2020-01-01 2>3:2020-01-02 12:00:00"},
	{name: "two sheets", text: zipped(workbookMembers(edgeSheetXML, edgeSheetXML)...), err: `--sheet "s1" (starts with "My network")`},
	{name: "one of them", text: zipped(workbookMembers(edgeSheetXML, strings.Replace(edgeSheetXML, "3E0", "4", 1))...), o: Options{Sheet: "S1"}, edges: "1>2 2>4"},
	{name: "none of them", text: zipped(workbookMembers(edgeSheetXML)...), o: Options{Sheet: "x"}, err: `the sheets are "s0"`, usage: true},
	{name: "a failed formula", text: zipped(workbookMembers(edgeSheetXML + `<row><c r="B6" t="e"><v>#N/A</v></c><c><v>1</v></c></row>`)...), err: "stdin:6: an id is empty"},
	{name: "a far cell", text: zipped(workbookMembers(`<row><c r="ZZZZZZZZZZZZZZZ1"><v>1</v></c></row>`)...), err: "more columns than the limit"},
	{name: "no sheet in text", text: "1 2\n", o: Options{Sheet: "x"}, err: "--sheet does not apply", usage: true},
}

func TestNumPy(t *testing.T)     { runExamples(t, numpyExamples) }
func TestWorkbooks(t *testing.T) { runExamples(t, workbookExamples) }

func TestArrayOfSeveralBlocks(t *testing.T) {
	const rows = 40_000
	values := make([]int64, 2*rows)
	for i := range values {
		values[i] = int64(i)
	}
	for fortran, last := range map[bool]string{false: "79998>79999", true: "39999>79999"} {
		edges, _, err := readText(npyOf("'<i8'", "(40000, 2)", fortran, values), inRows)
		if err != nil || len(edges) != rows || edges[rows-1] != last {
			t.Errorf("Fortran order %v: %d edges, error %v", fortran, len(edges), err)
		}
	}
}

func BenchmarkReadArray(b *testing.B) {
	const rows = 1 << 22
	path := writeFile(b, "edges.npy", integers(fmt.Sprintf("(%d, 2)", rows), make([]int64, 2*rows)...))
	for b.Loop() {
		if _, err := Read(b.Context(), []string{path}, inRows, func(*Batch) error { return nil }); err != nil {
			b.Fatal(err)
		}
	}
	b.ReportMetric(float64(b.Elapsed())/float64(b.N*rows), "ns/edge")
}
