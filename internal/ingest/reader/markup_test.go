package reader

import (
	"strconv"
	"strings"
	"testing"
)

const gexfFile = `<?xml version="1.0"?><gexf><graph defaultedgetype="directed">
<attributes class="edge"><attribute id="0" title="type"><default>usual</default></attribute></attributes>
<nodes><node id="0" label="a"/><node id="1" label="b"><nodes><node id="2" label="c"/></nodes></node></nodes>
<edges><edge source="0" target="1" weight="3"><attvalues><attvalue for="0" value="own"/></attvalues></edge>
<edge source="1" target="2" type="mutual"/></edges></graph></gexf>`

var gexfExamples = []example{
	{name: "direction", text: gexfFile, o: keepDirection, edges: "0>1 1>2 2>1", summary: "--vertex-name label"},
	{name: "names and labels", text: gexfFile, o: Options{VertexName: "label", EdgeLabel: "type"}, edges: "a>b:own b>c:usual"},
	{name: "the weight is 1 unless given", text: gexfFile, o: Options{Where: []string{"weight<2"}}, edges: "1>2", summary: "1 left out by --where"},
	{name: "unknown attribute", text: gexfFile, o: Options{Where: []string{"score>2"}}, err: `no attribute "score"`, usage: true},
	{name: "unknown name", text: gexfFile, o: Options{VertexName: "title"}, err: `they have ["id", "label"]`, usage: true},
	{name: "cut short", text: gexfFile[:len(gexfFile)-20], err: "cut short"},
}

var xgmmlExamples = []example{
	{name: "groups", o: Options{Directed: true, VertexName: "name"}, edges: "a>b b>a b>c", text: `<graph directed="1" xmlns:cy="y" xmlns:xlink="x">
	<edge source="1" target="2" cy:directed="0"/><node id="1"><att name="name" value="a"/></node>
	<node id="2"><att name="name" value="b"/><att><graph><node xlink:href="#1"/><node id="3" name="c"/><edge source="2" target="3"/></graph></att></node></graph>`},
	{name: "one name for two", text: `<graph><node id="1" label="a"/><node id="2" label="a"/></graph>`, o: Options{VertexName: "label"}, err: `both have the "label" "a"`},
	{name: "a vertex with no name", text: `<graph><node id="1" label="a"/><edge source="1" target="2"/></graph>`, o: Options{VertexName: "label"}, err: `"2" has no "label"`},
	{name: "keys in two cases", o: Options{EdgeLabel: "type"}, edges: "a>b:x", text: `<graphml><key id="0" attr.name="Type"/><key id="1" attr.name="type"/>
	<graph><edge source="a" target="b"><data key="0">y</data><data key="1">x</data></edge></graph></graphml>`},
}

var jsonExamples = []example{
	{name: "direction last", text: `{"links": [{"source": "a\u00e9", "target": 2.0}], "directed": false}`, o: keepDirection, edges: "aé>2 2>aé"},
	{name: "places", text: `{"links":[{"source":1,"target":0,"value":3}],"nodes":[{"name":"a"},{"name":"b"}]}`, o: Options{VertexName: "name", EdgeLabel: "value"}, edges: "b>a:3"},
	{name: "tuples", text: `{"graph": {"edges": 1}, "edges": [{"source": [0, 1], "target": {"id": "b"}}]}`, edges: "[0,1]>b"},
	{name: "Cytoscape", text: `{"elements": {"edges": [{"data": {"source": "a", "target": "b", "w": 2}}]}}`, o: Options{Where: []string{"w=2"}}, edges: "a>b"},
	{name: "elements", text: `[{"data": {"id": "a"}}, {"data": {"id": "e", "source": "a", "target": "b"}}]`, edges: "a>b"},
	{name: "NDEx", text: `[{"nodes": [{"@id": 0, "n": "a"}, {"@id": 1, "n": "b"}]}, {"edges": [{"s": 0, "t": 1}]}]`, o: Options{VertexName: "n"}, edges: "a>b"},
	{name: "pairs", text: `[[1, 2], [2, 3, {"w": 1}], [3, 1]]`, edges: numberTriangle},
	{name: "no edges", text: `{"nodes": [], "links": []}`, summary: "0 edges"},
	{name: "as a table", text: `{"links": [{"source": 1, "target": 2}]}`, o: Options{Format: "edgelist"}, edges: "1>2", summary: "no table"},
	{name: "no target", text: "{\"links\": [\n{\"source\": 1, \"target\": 2},\n{\"source\": 1, \"target\": null}]}", err: "stdin:3: the edge lacks"},
	{name: "a matrix", text: `[[0,1,1,0,0],[1,0,0,0,1]]`, err: "like a row of a matrix"},
	{name: "a small matrix", text: `[[0,1,1],[1,0,0],[1,0,0]]`, err: "like a row of a matrix"},
	{name: "other JSON", text: `{"a": ["b", "c"]}`, err: "node_link_data"},
	{name: "JSON Lines", text: `{"source": 1, "target": 2}` + "\n" + `{"source": 2, "target": 3}`, err: "JSON Lines"},
	{name: "cut short", text: `{"links": [{"source": 1, "target": 2}`, err: "cut short"},
	{name: "trailing text", text: `{"links": [{"source": 1, "target": 2}]}]`, err: "not well formed"},
	{name: "deep", text: `{"a":` + strings.Repeat("[", 200), err: "nested deeper"},
}

var dotExamples = []example{
	{name: "chains and ports", text: "// c\nstrict digraph \"g\" {\n rankdir=LR; node [shape=box]\n a:n -> \"b\" -> c:p:s -> a [w=1e-05]\n}", edges: letterTriangle, summary: "--directed"},
	{name: "subgraphs", text: "graph { a -- {b c b}; subgraph s { d -- e } -- f /* g -- h */ }", edges: "a>b a>c d>e d>f e>f"},
	{name: "defaults", text: `graph { edge [t=x]; a--b; {edge [t=y] b--c} c--a [t="z" + "\"1"]; a--d }`, o: Options{EdgeLabel: "t"}, edges: `a>b:x b>c:y c>a:z"1 a>d:x`},
	{name: "undirected", text: "graph { -1.5 -- <<b>x</b>> }", o: keepDirection, edges: "-1.5><b>x</b> <b>x</b>>-1.5"},
	{name: "names", text: `digraph { 1 -> 2; 1 [label=a]; 2 [label="b"] }`, o: Options{VertexName: "label"}, edges: "a>b"},
	{name: "wrong arrow", text: "graph {\na -> b }", err: `stdin:2: expected "--" but found "->"`},
	{name: "reopened", text: "graph { subgraph s {a} b -- subgraph s {} }", err: "begun earlier"},
	{name: "two graphs", text: "graph { a--b } graph { }", err: "a second graph"},
	{name: "cut short", text: "digraph { a -> b; b -> \"c", err: "cut short"},
	{name: "deep", text: "graph " + strings.Repeat("{", 200), err: "nested deeper"},
}

var lineFormatExamples = []example{
	{name: "t/v/e", text: "t # 0\nv 0 a\nv 1 b\ne 0 1 x\nt # -1\n", edges: "0>1:x"},
	{name: "t/v/e cut short", text: "t 3 3\nv 0 1 2\nv 1 1 2\nv 2 1 2\ne 0 1\n", err: "declares 3 edges but the file has 1"},
	{name: "t/v/e twice", text: "t # 0\nv 0 a\nv 1 b\ne 0 1 x\nt # 1\n", err: "stdin:5: a second graph"},
	{name: "LAD", text: "3\n2 1 2\n1 2\n0\n", edges: "0>1 0>2 1>2"},
	{name: "LAD cut short", text: "5\n2 1 2\n1 2\n0\n", err: "cut short"},
	{name: "LGL", text: "# a\nb\nc\n# b\nc\n", edges: "a>b a>c b>c"},
	{name: "LGL or comments", text: "# 1\n2 7\n# 2\n3 7\n# 3\n1 7\n", err: "--format lgl"},
	{name: "comments between edges", text: "# one\n1 2\n2 3\n# two\n3 1\n", edges: numberTriangle},
	{name: "comments between named edges", text: "# one\na 2\n# two\nb 2\n", edges: "a>2 b>2"},
	{name: "multiline", text: "a 2\nb {'w': 1}\nc {'w': 2}\nb 0\n", o: Options{Where: []string{"w>1"}}, edges: "a>c"},
	{name: "lists with colons", text: "1: 2 3\n2: 3\n", o: Options{Format: "adjlist"}, edges: "1>2 1>3 2>3"},
	{name: "lists from a spreadsheet", text: "a,\"b, x\",c\nc,d,\n", o: Options{Format: "adjlist"}, edges: "a>b, x a>c c>d"},
	{name: "SIF with columns", file: "a.sif", text: "a pp b 0.5\nb pp c 0.7\n", err: "--columns 1,3"},
	{name: "KONECT dynamic", text: "% sym dynamic\n1 2 +1 5\n2 1 -1 9\n2 3 -1 2\n2 3 +1 3\n", edges: "2>3", summary: "without 1 removed edge"},
	{name: "KONECT earlier", text: "% sym dynamic\n1 2 +1 5\n2 1 -1 9\n", o: Options{Where: []string{"4<9"}}, edges: "1>2"},
	{name: "Pajek names and weights", text: "*Vertices 3\n1 \"a x\"\n2 b\n3 c\n*Edges\n1 2 5\n2 3\n", o: Options{VertexName: "name", Where: []string{"weight>1"}}, edges: "a x>b"},
	{name: "METIS weights", text: "3 2 1\n2 9\n1 9 3 8\n2 8\n", o: Options{Where: []string{"weight=8"}}, edges: "2>3"},
	{name: "skew values", text: banner + "coordinate integer skew-symmetric\n3 3 2\n2 1 -4\n3 1 1\n", o: Options{Where: []string{"value>2"}}, edges: "1>2"},
	{name: "MATLAB", text: "MATLAB 5.0 MAT-file", err: "writematrix"},
	{name: "TGF", file: "a.tgf", text: "1 a\n2 b\n#\n1 2\n", err: "this is TGF"},
}

func TestGEXF(t *testing.T)        { runExamples(t, gexfExamples) }
func TestXGMML(t *testing.T)       { runExamples(t, xgmmlExamples) }
func TestJSON(t *testing.T)        { runExamples(t, jsonExamples) }
func TestDOT(t *testing.T)         { runExamples(t, dotExamples) }
func TestLineFormats(t *testing.T) { runExamples(t, lineFormatExamples) }

// Whatever a reader holds is charged to half of the limit on memory.
func TestReadersKeepToTheMemoryLimit(t *testing.T) {
	repeat := func(form string) string {
		var text strings.Builder
		for i := range 2000 {
			text.WriteString(strings.ReplaceAll(form, "#", strconv.Itoa(i)))
		}
		return text.String()
	}
	examples := []example{
		{name: "spellings", text: repeat("a# b#\n"), o: Options{IgnoreCase: true}},
		{name: "names", text: "graph [" + repeat(`node [ id # label "n#" ]`), o: Options{VertexName: "label"}},
		{name: "waiting edges", text: "graph [" + repeat("edge [ source # target 1 ]"), o: keepDirection},
		{name: "subgraph", text: "graph { {" + repeat("a# ")},
		{name: "keys", text: "<graphml>" + repeat(`<key id="k#"/>`)},
		{name: "dynamic", text: "% sym dynamic\n" + repeat("# 1 +1\n")},
		{name: "labels", text: repeat("v # a\n")},
		{name: "strings", text: zipped(append(workbookMembers(edgeSheetXML)[:4], "xl/sharedStrings.xml", "<sst>"+repeat("<si><t>a long string, number #</t></si>"))...)},
	}
	for _, e := range examples {
		e.o.Memory, e.err = 128<<10, "raise --memory"
		t.Run(e.name, e.run)
	}
}
