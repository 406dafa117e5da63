package reader

import (
	"strings"
	"testing"
)

var matrixTableExamples = []example{
	{name: "names", text: "x,a,b,c\na,0,2,\nb,0,NA,1\nc,0.5,0,0\n", edges: letterTriangle, summary: "not symmetric"},
	{name: "R", text: "\"X1\" \"b.x\" \"c\"\n\"1\" 0 1 0\n\"b x\" 0 0 1\n\"c\" 1 0 0\n", edges: "1>b x b x>c c>1"},
	{name: "another order", text: ",a,b,c\nc,1,0,0\na,0,1,0\nb,0,0,1\n", edges: "c>a a>b b>c"},
	{name: "header only", text: "a;b;c\n0;1,5;0\n1,5;0;0\n0;0;0\n", edges: "a>b b>a"},
	{name: "row names only", text: "a,0,1,0\nb,0,0,1\nc,1,0,0\n", edges: letterTriangle},
	{name: "title and margin", text: "Food web,,,,\n,,a,b,c\n,a,0,1,0\n,b,0,0,1\n,c,1,0,0\n", edges: letterTriangle},
	{name: "values", text: ",a,b,c\na,0,2,9\nb,0,0,7\nc,1,0,0\n", o: Options{Where: []string{"value>=5"}, EdgeLabel: "value"}, edges: "a>c:9 b>c:7"},
	{name: "incidence", text: ",x,y,z\na,1,0,0\nb,0,1,1\nc,0,0,1\nd,1,0,0\n", edges: "a>x b>y b>z c>z d>x", summary: "separate sets"},
	{name: "measures", text: "id,x,y,z\na,3,4,5\nb,1,2,2\nc,7,7,1\nd,1,9,9\n", err: "--format matrix --bipartite"},
	{name: "square with other names", text: ",x,y,z\na,1,1,0\nb,0,1,1\nc,0,0,1\n", err: "different names"},
	{name: "cut short", text: "0 1 0 0 0 1\n1 0 1 0 0 0\n0 1 0 1 0 0\n0 0 1 0 1 0\n", err: "could be a matrix"},
	{name: "cut short with names", text: ",a,b,c,d\na,0,1,0,0\nb,0,0,1,0\nc,1,0,0,0\n", err: "cut short"},
	{name: "a short row", text: "0 1 0\n0 0 1\n1 0\n", o: Options{Format: "matrix"}, err: "stdin:3: 2 values in a matrix of 3 columns"},
	{name: "a word in it", text: "0,1,0,0,1\n1,0,about 1,0,0\n0,1,0,0,0\n0,0,0,0,1\n1,0,0,1,0\n", err: `line 2 has "about 1" among its numbers`},
	{name: "remarks beside it", text: "x,a,b,c,note\na,0,1,2,ok\nb,3,0,1,ok\nc,1,2,0,ok\n", err: `line 2 has "ok" among its numbers`},
	{name: "totals", text: ",a,b,c,d\na,0,1,0,0\nb,0,0,1,0\nc,1,0,0,0\nd,0,0,0,0\nTotal,1,1,1,0\n", err: "seems to hold sums"},
	{name: "an error first", text: "#DIV/0!,1,0\n0,0,1\n1,0,0\n", edges: numberTriangle},
	{name: "row names lost", text: "name,a,b,c\n,0,1,0\n,0,0,1\n,1,0,0\n", edges: letterTriangle},
	{name: "header alone", text: "name,a,b,c,d\n", err: "no rows below it"},
	{name: "two by two", text: "0 1\n0 0\n", o: Options{Format: "matrix"}, edges: "1>2"},
	{name: "not as a list", text: "0 1 1\n1 0 1\n1 1 0\n", o: Options{Format: "edgelist"}, err: "--format matrix"},
	{name: "a weighted triangle", text: "1 2 3\n2 3 1\n3 1 2\n", edges: numberTriangle},
	{name: "a signed list", text: "0 1 1\n1 2 1\n2 0 1\n", edges: "0>1 1>2 2>0"},
}

var doubtExamples = []example{
	{name: "R without quotes", text: "from\tto\n1\t7\t8\n2\t8\t9\n3\t9\t7\n", edges: "7>8 8>9 9>7"},
	{name: "an unnamed weight", text: "from to\n1 2 7\n2 3 8\n3 1 9\n", edges: numberTriangle},
	{name: "either", text: "from to\n1 2 3\n2 3 1\n3 1 2\n", err: "one name short"},
	{name: "R's escapes", text: "\"a \\\"x\\\"\" \"C:\\\"\n", edges: `a "x">C:\`},
	{name: "titles above a marked header", text: "My export\nMade today, by me\n#node1\tnode2\tscore\na\tb\t1\nb\tc\t1\n", edges: "a>b b>c", summary: "2 title rows"},
	{name: "mixed delimiters", text: "a,b\t1\nb,c\t2\nc,a\t3\n", err: "mix comma and tab"},
	{name: "names of two words", text: "Ann Lee\t1\nBob Ray\t2\nCy Poe\t1\n", edges: "Ann Lee>1 Bob Ray>2 Cy Poe>1"},
	{name: "tuples as ids", text: "(0, 0)\t(0, 1)\n(0, 1)\t(1, 1)\n", edges: "(0, 0)>(0, 1) (0, 1)>(1, 1)"},
	{name: "ids like fractions", text: "0704.0001 0704.0002 1\n0704.0002 0704.0010 1\n", edges: "0704.0001>0704.0002 0704.0002>0704.0010"},
	{name: "R's exponent", text: "1 100000\n1e+05 2\n2 1\n", edges: "1>100000 100000>2 2>1"},
	{name: "floats alone", text: "1.0 2.0\n2.0 3.0\n", edges: "1.0>2.0 2.0>3.0"},
	{name: "rounded", text: "1,2\n2,3\n1.2E+11,3\n", err: "has rounded the id"},
	{name: "missing", text: "alice,bob\nbob,NA\nbob,carol\n", err: `stdin:2: "NA" marks a missing id`},
	{name: "missing first", text: "alice,bob\n#N/A,bob\n", err: `stdin:2: "#N/A" marks a missing id`},
	{name: "left out", text: "from,to\nalice,bob\nbob,NA\n", o: Options{Where: []string{"to!=NA"}}, edges: "alice>bob"},
	{name: "Namibia", text: "ZA,NA\nNA,BW\n", edges: "ZA>NA NA>BW"},
	{name: "literal", text: "1\t1.0\n1\tNA\n", o: Options{Format: "tsv", Source: "1", Target: "2", Header: HeaderNo}, edges: "1>1.0 1>NA"},
	{name: "users and movies", text: "userId,movieId\n1,2\n2,1\n", edges: "1>2 2>1", summary: "as separate sets of ids"},
	{name: "users and friends", text: "user_id,friend_id\n1,2\n2,1\n", edges: "1>2 2>1", summary: "2 edges read"},
	{name: "ratings with no header", text: strings.Repeat("1 1 5\n2 7 3\n3 9 4\n2 5 1\n", 3), edges: strings.TrimSpace(strings.Repeat("1>1 2>7 3>9 2>5 ", 3)), summary: "use --bipartite"},
	{name: "totals", text: "id,from,to\n1,1,2\n2,2,3\nTotal,3,5\n", err: "stdin:4: this is a row of totals"},
	{name: "a marked header alone", text: "#node1\tnode2\n", summary: "0 edges"},
	{name: "spoilt ids", text: "gene1,gene2,symbol1,symbol2\n5.107,5.104,a,b\n", edges: "a>b", summary: "were passed over"},
	{name: "one column", text: "a\nb\nc\nd\n", err: "many rows are too short"},
	{name: "merged cells", text: "from,to\na,b\n,c\n,d\nb,c\n,d\n", err: "as in merged cells"},
}

const scores = "from,to,score,day\na,b,700,2020-03-01\nb,c,1e3,2019-12-31\nc,a,99,2021-01-01\na,d,NA,2020-01-01\n"

func whereOptions(conditions ...string) Options { return Options{Where: conditions} }

var choiceExamples = []example{
	{name: "at least", text: scores, o: whereOptions("score>=700"), edges: "a>b b>c", summary: "2 edges read, 2 left out by --where"},
	{name: "below", text: scores, o: whereOptions(" SCORE < 700 "), edges: "c>a"},
	{name: "equal as numbers", text: scores, o: whereOptions("3=1000"), edges: "b>c"},
	{name: "unequal", text: scores, o: whereOptions("score!=700"), edges: "b>c c>a a>d"},
	{name: "both", text: scores, o: whereOptions("day>=2020-01-01", "from=a"), edges: "a>b a>d"},
	{name: "equal as text", text: "a,b,07\nb,c,7\n", o: whereOptions(`3="7"`), edges: "b>c"},
	{name: "beyond a float", text: "a,b,9007199254740993\nb,c,9007199254740992\n", o: whereOptions("3>9007199254740992"), edges: "a>b"},
	{name: "NetworkX", text: "a b {'w': 1, 'k': 'x, y'}\nb c {'w': 2, 'k': 'z'}\nc a {}\n", o: Options{Where: []string{"w=1"}, EdgeLabel: "k"}, edges: "a>b:x, y"},
	{name: "counts still hold", text: banner + "coordinate real general\n3 3 2\n1 2 .5\n3 1 2\n", o: whereOptions("value>1"), edges: "3>1"},
	{name: "no number", text: scores, o: whereOptions("from>1"), err: `stdin:2: "a" is not a number`},
	{name: "no column", text: scores, o: whereOptions("weight>1"), err: `no column "weight"`, usage: true},
	{name: "no operator", o: whereOptions("score"), err: "is no condition", usage: true},
	{name: "two at once", o: whereOptions("a>1 and b<2"), err: "more than one condition", usage: true},
	{name: "case and form", text: "AraC\tJose\u0301\narac\tJOSÉ\nStraße\tSTRASSE\nＡraC\t７\n", o: Options{IgnoreCase: true}, edges: "AraC>Jose\u0301 AraC>Jose\u0301 Straße>Straße AraC>7"},
}

func TestMatricesAsTables(t *testing.T) { runExamples(t, matrixTableExamples) }
func TestDoubts(t *testing.T)           { runExamples(t, doubtExamples) }
func TestChoosingEdges(t *testing.T)    { runExamples(t, choiceExamples) }

// Skipping a line that holds an edge would lose the edge.
func TestSkippingIsAdvisedOnlyWhereNoEdgeIsLost(t *testing.T) {
	for text, advised := range map[string]bool{
		"1,2\n2,3\nend\n": true, "1,2\n2,NA\n3,1\n": true,
		"1,2\n2 3\n3,1\n": false, "a,b\nDoe, J,b\nb,c\n": false, "a,b\n\"b,c\n": false, "1::2\n2::3\n3::1\n": false,
	} {
		if _, _, err := readText(text, Options{}); err == nil || strings.Contains(err.Error(), "--skip-bad-lines") != advised {
			t.Errorf("%q: error %v", text, err)
		}
	}
}
