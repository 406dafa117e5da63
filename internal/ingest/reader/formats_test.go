package reader

import (
	"strings"
	"testing"
)

const banner = "%%MatrixMarket matrix "

var keepDirection = Options{Directed: true}

var matrixExamples = []example{
	{name: "general", text: banner + "coordinate real general\n% c\n\n3 3 2\n1 2 .5\n3 1 0\n", edges: "1>2 3>1", summary: "use --directed"},
	{name: "one mark", text: "%MatrixMarket MATRIX Coordinate pattern symmetric \n3 3 1\n2 1\n", edges: "2>1"},
	{name: "symmetric", text: banner + "coordinate pattern symmetric\n3 3 2\n2 1\n3 3\n", o: keepDirection, edges: "2>1 1>2 3>3"},
	{name: "symmetric as bipartite", text: banner + "coordinate pattern symmetric\n2 2 1\n2 1\n", o: Options{Bipartite: true}, edges: "2>1 1>2"},
	{name: "labels", text: banner + "coordinate integer skew-symmetric\n2 2 1\n2 1 7\n", o: Options{Directed: true, EdgeLabel: "3"}, edges: "2>1:7 1>2:-7"},
	{name: "rectangular", text: banner + "coordinate pattern general\n2 3 1\n1 3\n", edges: "1>3", summary: "2 by 3"},
	{name: "transposed", text: banner + "coordinate pattern general\n2 3 1\n1 3\n", o: Options{Source: "2", Target: "1"}, edges: "3>1"},
	{name: "dense", text: banner + "array real general\n2 2\n0\n1.5\n0.0\n2\n", edges: "2>1 2>2"},
	{name: "dense hermitian", text: banner + "array complex hermitian\n2 2\n0 0\n0 1\n0 0\n", o: keepDirection, edges: "2>1 1>2"},
	{name: "dense skew", text: banner + "array real skew-symmetric\n3 3\n1\n0\n1\n", edges: "2>1 3>2"},
	{name: "dense cut short", text: banner + "array real general\n2 2\n0\n1\n", err: "cut short"},
	{name: "huge", text: banner + "coordinate pattern general\n1000000000000000000 1000000000000000000 1\n1 2\n", edges: "1>2"},
	{name: "too few", text: banner + "coordinate pattern general\n3 3 2\n1 2\n", err: "stdin:2: the header declares 2 edges but the file has 1"},
	{name: "too many", text: banner + "coordinate pattern general\n3 3 1\n1 2\n2 3\n", err: "declares 1 edge but the file has 2"},
	{name: "cut in the last line", text: banner + "coordinate real general\n30 30 2\n1 2 1\n2 2", err: "stdin:4: the last line is incomplete"},
	{name: "outside", text: banner + "coordinate pattern general\n3 3 41\n1 2\n0 2\n" + strings.Repeat("1 2\n", 39), err: `stdin:4: "0" is not a number from 1 to 3`},
	{name: "no sizes", text: banner + "coordinate pattern general\n1 2\n", err: "expected the numbers of rows, columns and entries"},
	{name: "vector", text: "%%MatrixMarket vector coordinate real general\n", err: "no kind of matrix"},
}

var metisExamples = []example{
	{name: "plain", text: "% c\n5 4\n2 3\n1 3\n% c\n1 2 5\n\n3\n", edges: "1>2 1>3 2>3 3>5", summary: "METIS"},
	{name: "a cycle", text: "4 4\n2 4\n1 3\n2 4\n1 3\n", edges: "1>2 1>4 2>3 3>4"},
	{name: "directed", text: "2 1\n2\n1\n", o: keepDirection, edges: "1>2 2>1"},
	{name: "all weights", text: "3 2 111 2\n1 5 6 2 9\n1 5 6 1 9 3 8\n1 5 6 2 8\n", edges: "1>2 2>3"},
	{name: "last vertex alone", text: "3 1 001\n2 7\n1 7\n", edges: "1>2"},
	{name: "cut short", text: "5 5\n2\n1 3 4\n2 4\n", err: "the header declares 5 edges but the file has 3"},
	{name: "one end only", file: "a.metis", text: "3 1\n2\n3\n\n", err: "only one of its ends"},
	{name: "outside", text: "2 1\n3\n1\n", o: Options{Format: "metis"}, err: `stdin:2: "3" is not a number from 1 to 2`},
	{name: "huge", text: "1000000000000000000 1 10 1000000000000000000\n1\n", o: Options{Format: "metis"}, err: "weight of the vertex is missing"},
	{name: "an edge list by that name", file: "a.graph", text: "1 2\n2 3\n3 1\n", edges: numberTriangle},
}

var dimacsExamples = []example{
	{name: "edges", text: "c x\np edge 3 2\nn 1 5\ne 1 2\nc\ne 2 3\n", o: keepDirection, edges: "1>2 2>1 2>3 3>2"},
	{name: "arcs", text: "p sp 3 1\na 3 1 70\n", edges: "3>1", summary: "use --directed"},
	{name: "PACE", text: "p tw 3 1\n1 3\n", edges: "1>3"},
	{name: "cut short", text: "p edge 3 2\ne 1 2\n", err: "stdin:1: the header declares 2 edges but the file has 1"},
	{name: "bad line", text: "p edge 3 2\ne 1 2\ne 2\n", o: Options{SkipBadLines: true}, edges: "1>2", summary: "stdin:3: a vertex is missing"},
	{name: "no columns", text: "p edge 1 0\n", o: Options{Source: "2", Target: "3"}, err: "--columns does not apply", usage: true},
}

var pajekExamples = []example{
	{name: "mixed", text: "% c\n*Network x\n*vertices 3\n1 \"a b\" .1\n*ARCS\n1 2 5\n*Edges\n2 3\n", o: keepDirection, edges: "1>2 2>3 3>2", summary: "use --vertex-name name"},
	{name: "lists", text: "*Vertices 3\n*Arcslist\n1 2 3\n*Edgeslist\n2 3\n", edges: "1>2 1>3 2>3"},
	{name: "matrix", text: "*Vertices 2\n*Matrix\n0 1\n2 0\n", edges: "1>2 2>1"},
	{name: "two modes", text: "*Vertices 3 1\n*Matrix\n0 1\n", edges: "1>3"},
	{name: "relations", text: "*Vertices 2\n*Arcs :1 \"likes a lot\"\n1 2\n*Arcs\n2: 2 1\n", o: Options{EdgeLabel: "relation"}, edges: "1>2:likes a lot 2>1:2"},
	{name: "project", text: "*Vertices 2\n*Edges\n1 2\n*Partition p\n*Vertices 2\n7\n7\n", edges: "1>2"},
	{name: "two networks", text: "*Vertices 2\n*Edges\n1 2\n*Network b\n*Vertices 2\n", err: "stdin:5: a second network"},
	{name: "matrix cut short", text: "*Vertices 2\n*Matrix\n0 1\n", err: "before it is full"},
	{name: "outside", text: "*Vertices 2\n*Edges\n1 3\n", err: "stdin:3:"},
}

var listExamples = []example{
	{name: "SIF", file: "a.SIF", text: "a x b c\nd\n", o: Options{EdgeLabel: "interaction"}, edges: "a>b:x a>c:x"},
	{name: "SIF with tabs", file: "a.sif", text: "a 1\tbinds to\tb 2\n", o: Options{EdgeLabel: "2"}, edges: "a 1>b 2:binds to"},
	{name: "SIF by content", text: "a pp b c\nb pd c\nd\n", edges: "a>b a>c b>c", summary: "SIF"},
	{name: "SIF with no target", file: "a.sif", text: "a pp\n", err: ":1: an interaction with no target"},
	{name: "SIF with tabs and spaces", file: "a.sif", text: "a\tpp\tb\nb pp c\n", err: ":2: spaces, where"},
	{name: "adjacency list", file: "a.adjlist", text: "#made by x\n0 1 2\n1 2\n2\n", edges: "0>1 0>2 1>2"},
}

var gmlExamples = []example{
	{name: "one line", text: `graph[node[id 1 label "x]"]edge[target 2 source 1 graphics[source 9]]]`, o: keepDirection, edges: "1>2 2>1", summary: "not its label"},
	{name: "directed", text: "# c\rCreator \"x\ny\"\nVersion 1\ngraph\n[ directed 1\nedge [ source \"&#233;&amp;\" target -2 kind \"k\" ] ]",
		o: Options{Directed: true, EdgeLabel: "kind"}, edges: "é&>-2:k"},
	{name: "directed late", text: "graph [ edge [ source 1 target 2 ] directed 1 ]", o: keepDirection, edges: "1>2"},
	{name: "cut short", text: "graph [\r\nedge [ source 1 target 2 ]\r\n", err: "stdin:3: the file ends inside"},
	{name: "no target", text: "graph [\nedge [ source 1 ] ]", err: "stdin:2: the edge lacks a source or a target"},
	{name: "no value", text: "graph [ edge [ source ] ]", err: `expected a value for "source" but found "]"`},
	{name: "two graphs", text: "graph [ ] graph [ ]", err: "a second graph"},
	{name: "deep", text: "graph [" + strings.Repeat(" a [", 200), err: "nested deeper"},
}

var graphMLExamples = []example{
	{name: "mixed and nested", o: keepDirection, edges: "a&>b b>a& b>c c>d",
		text: `<?xml version="1.0"?><!-- c --><graphml xmlns="x"><graph edgedefault="undirected"><edge source="a&amp;" target="b"/>
		<edge source="b" target="c" directed="true"/><node id="n"><data><edge source="x" target="y"/></data>
		<graph edgedefault="directed"><edge source="c" target="d"/></graph></node></graph></graphml>`},
	{name: "labels", o: Options{EdgeLabel: "kind"}, edges: "a>b:own b>c:usual",
		text: `<graphml><key id="n" for="node" attr.name="kind"/><key id="k" for="edge" attr.name="Kind"><default>usual</default></key>
		<graph><edge source="a" target="b"><data key="k"> own </data></edge><edge source="b" target="c"/></graph></graphml>`},
	{name: "unknown label", text: `<graphml><key id="w"/><graph/></graphml>`, o: Options{EdgeLabel: "x"}, err: `they have ["w"]`, usage: true},
	{name: "declared encoding", edges: "Д>b",
		text: "<?xml version='1.0' encoding='windows-1251'?><graphml><graph><edge source='\xc4' target='b'/></graph></graphml>"},
	{name: "cut short", text: "<graphml><graph>\n<edge source='a' target='b'/>", err: "stdin:2: the file ends inside"},
	{name: "hyperedge", text: "<graphml><graph><hyperedge/></graph></graphml>", err: "<hyperedge> is not supported"},
	{name: "entities", text: `<!DOCTYPE g [<!ENTITY a "b">]><graphml><graph><edge source="&a;" target="b"/></graph></graphml>`, err: "not well formed"},
	{name: "deep", text: "<graphml>" + strings.Repeat("<a>", 200), err: "nested deeper"},
	{name: "other XML", text: `<?xml version="1.0"?><sbml></sbml>`, err: "XML but not GraphML"},
}

func TestMatrixMarket(t *testing.T) { runExamples(t, matrixExamples) }
func TestMETIS(t *testing.T)        { runExamples(t, metisExamples) }
func TestDIMACS(t *testing.T)       { runExamples(t, dimacsExamples) }
func TestPajek(t *testing.T)        { runExamples(t, pajekExamples) }
func TestLists(t *testing.T)        { runExamples(t, listExamples) }
func TestGML(t *testing.T)          { runExamples(t, gmlExamples) }
func TestGraphML(t *testing.T)      { runExamples(t, graphMLExamples) }
