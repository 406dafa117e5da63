package reader

import (
	"strings"
	"testing"
)

const (
	numberTriangle = "1>2 2>3 3>1"
	letterTriangle = "a>b b>c c>a"
)

var dialectExamples = []example{
	{name: "spaces", text: "1 2\n2 3\n3 1\n", edges: numberTriangle, summary: "space-separated, no header, columns 1 and 2: 3 edges read"},
	{name: "tabs", text: "a\tb\nb\tc\nc\ta", edges: letterTriangle, summary: "tab-separated"},
	{name: "commas", text: "a,b\nb,c\nc,a\n", edges: letterTriangle, summary: "comma-separated"},
	{name: "semicolons and decimal commas", text: "a;b;1,5\nb;c;2,5\nc;a;0,1\n", edges: letterTriangle},
	{name: "spaces and decimal commas", text: "1 2 1,5\n2 3 2,5\n3 1 0,1\n", edges: numberTriangle},
	{name: "pipes", text: "a|b\nb|c\nc|a\n", edges: letterTriangle},
	{name: "tabs and spaces mixed", text: "1\t2\n2 3\n3\t1\n", edges: numberTriangle},
	{name: "aligned", text: "  1\t\t2\n  2\t\t3\n  3   1  \n", edges: numberTriangle},
	{name: "stray spaces", text: " a , b\nb,  c \n\t\"c\" ,a\n", edges: letterTriangle},
	{name: "any line end", text: "1 2\r\n\r\n2 3\r3 1\n \n\x1a", edges: numberTriangle},
	{name: "bare delimiters", text: "a,b,\n,,\nb,c,\nc,a,\n,,\n", edges: letterTriangle},
	{name: "empty margin", text: ",a,b\n,b,c\n,c,a\n", edges: letterTriangle},
	{name: "Excel's sep line", text: "sep=;\na,x;b\nb;a,x\n", edges: "a,x>b b>a,x"},
	{name: "names with spaces", text: "New York,San Jose\nSan Jose,El Paso\n", edges: "New York>San Jose San Jose>El Paso"},
	{name: "names with commas", text: "Doe, J;Roe, K\nRoe, K;Poe, E\n", edges: "Doe, J>Roe, K Roe, K>Poe, E"},
	{name: "NetworkX", text: "a b {'w': 1, 'c': 'x'}\nb c {'w': 2, 'c': 'y'}\nc a {'w': 1, 'c': 'z'}\n", edges: letterTriangle},
	{name: "NetworkX tuples", text: "(0, 0) (0, 1) {}\n(0, 1) (1, 1) {}\n", err: "a tuple that the delimiter cuts apart"},
	{name: "optional weights", text: "a b\nb c 0.5\nc a # closes it\n", edges: letterTriangle},
	{name: "own delimiter", text: "a:b\n", o: Options{Delimiter: ":"}, edges: "a>b"},
	{name: "two delimiters", text: "a,b;c\nd,e;f\n", err: "stdin:1: the delimiter could be semicolon or comma; choose it with --delimiter"},
	{name: "delimiter inside ids", text: "gi|1 gi|2\ngi|2 gi|3\n", err: "could be pipe or space"},
	{name: "delimiter settled", text: "gi|1 gi|2\n", o: Options{Delimiter: "space"}, edges: "gi|1>gi|2"},
	{name: "empty", text: "", summary: "holds no rows"},
	{name: "comments only", text: "# nothing\n% here\n", summary: "holds no rows"},
}

var idExamples = []example{
	{name: "long numbers", text: "9223372036854775807 9223372036854775808\n1234567890123456789012345 -1\n",
		edges: "9223372036854775807>9223372036854775808 1234567890123456789012345>-1"},
	{name: "leading zeros", text: "007 7\n7 00\n0 007\n", edges: "007>7 7>00 0>007"},
	{name: "C#", text: "C# F#\nF# C\nC C#\n", edges: "C#>F# F#>C C>C#"},
	{name: "words among numbers", text: "C# Java\n007 7\n7 8\n", edges: "C#>Java 007>7 7>8"},
	{name: "decimal point", text: "1,2\n2,3\n3.0,1\n", edges: numberTriangle, summary: `line 3: "3.0"`},
	{name: "quotes", text: "\"a,1\",\"say \"\"b\"\"\"\n\"7\",\" c \"\n", edges: `a,1>say "b" 7> c `},
	{name: "line breaks in quotes", text: "\"a\nb\",\"a\r\nb\"\n\"a\rb\",\"a\tb\"\n", edges: `$'a\nb'>$'a\r\nb' $'a\rb'>$'a\tb'`},
	{name: "quotes between spaces", text: "\"New York\" \"El Paso\" 1\n\"El Paso\" Rome 2\n", edges: "New York>El Paso El Paso>Rome"},
	{name: "quotes that belong to an id", text: "\"Al\" Y,5\"\n5\",x\n", edges: `"Al" Y>5" 5">x`},
	{name: "an open quote between tabs", text: "\"a\tb\nb\tc\n", edges: `"a>b b>c`},
	{name: "escaped ids between tabs", text: "$'a\\tb'\t$'x'\n", edges: `$'a\tb'>$'$\'x\''`},
	{name: "a gene called PAR1", text: "PAR1\tF2\n", edges: "PAR1>F2"},
}

var commentExamples = []example{
	{name: "among numbers", text: "#a b\n% c\n1 2\n#4 5\n  # d\n2 3\n3 1\n", edges: numberTriangle, summary: `the first on line 4: "#4 5"`},
	{name: "among words", text: "# one two\n## x\na b\n# not an edge\n#nor this one\nb c\nc a\n", edges: letterTriangle},
	{name: "with a comma", text: "# made by me, today\na,b\n", edges: "a>b"},
	{name: "open quote", text: "#x,\"y\na,b\n\"b\",c\n", edges: "a>b b>c"},
	{name: "hashtags", text: "#go #rust\n#rust #c\n", edges: "#go>#rust #rust>#c"},
	{name: "hashtags and users", text: "al #go\n#go bo\n", edges: "al>#go #go>bo"},
	{name: "hashtags in CSV", text: "Source,Target\n#go,al\n%x,al\n#,al\n", edges: "#go>al %x>al #>al", summary: "3 lines with # or % first as data"},
	{name: "unclear", text: "a b\n#b c\n", err: "stdin:2: this could be a comment or an edge"},
	{name: "settled as a comment", text: "a b\n#b c\n", o: Options{Format: "edgelist"}, edges: "a>b"},
	{name: "settled as an edge", text: "a b\n#b c\n", o: Options{Format: "csv"}, edges: "a>b #b>c"},
}

var headerExamples = []example{
	{name: "anywhere and in any case", text: "w,TARGET,source \n1,b,a\n", edges: "a>b", summary: "header, columns 3 (source) and 2 (TARGET)"},
	{name: "only", text: "Source,Target\n", summary: "header"},
	{name: "Gephi", text: "Id,Start,End,Source,Target\n0,1,2,a,b\n", edges: "a>b"},
	{name: "Neo4j", text: ":TYPE,:START_ID(P),:END_ID(P)\nk,a,b\n", edges: "a>b"},
	{name: "over numbers", text: "u v\n1 2\n2 3\n3 1\n", edges: numberTriangle},
	{name: "letters over numbers", text: "a,b\n1,2\n", edges: "1>2"},
	{name: "letters over letters", text: "a,b,weight\na,b,1\n", edges: "a>b"},
	{name: "over weights", text: "x,y,w\na,b,1\nb,c,2\nc,a,3\n", edges: letterTriangle, summary: "line 1 was taken for a header"},
	{name: "usual nouns", text: "hero,comic\na,b\n", edges: "a>b"},
	{name: "numbered", text: "score\tgene_a\tgene_b\nhigh\ta\tb\n", edges: "a>b"},
	{name: "numbered before times", text: "user1,user2,from,to\na,b,2001,2002\n", edges: "a>b"},
	{name: "numbered ids", text: "node1 node2\nnode3 node4\n", edges: "node1>node2 node3>node4"},
	{name: "usual nouns as ids", text: "parent child\nchild toy\n", edges: "parent>child child>toy"},
	{name: "genes", text: "BRCA1,BRCA2\nTP53,MDM2\n", edges: "BRCA1>BRCA2 TP53>MDM2"},
	{name: "missing weight", text: "a,b,NA\nc,d,1\n", edges: "a>b c>d"},
	{name: "from and to as words", text: "go from\nfrom to\nto go\n", edges: "go>from from>to to>go"},
	{name: "unknown words", text: "foo,bar\na,b\nb,c\n", edges: "foo>bar a>b b>c", summary: `line 1, "foo,bar", was read as an edge; use --header`},
	{name: "forced", text: "Title\nfoo,bar\na,b\n", o: Options{Header: HeaderYes}, edges: "a>b"},
	{name: "forbidden", text: "source,target\na,b\n", o: Options{Header: HeaderNo}, edges: "source>target a>b"},
	{name: "in a comment", text: "# A graph\n# ToNodeId\tFromNodeId\n2\t1\n", edges: "1>2"},
	{name: "with a mark", text: "#node1\tnode2\tscore\na\tb\t1\n", edges: "a>b", summary: "1 (node1)"},
	{name: "repeated", text: "from,to\na,b\n\ufefffrom,to\nb,c\n", edges: "a>b b>c", summary: "1 repeat of the header"},
	{name: "title", text: "Friends of mine\n\nSource,Target\nNew York,El Paso\n", edges: "New York>El Paso", summary: "1 title row"},
	{name: "padded title", text: "Report,,\n,,\nDetails,,Values\nFrom,To,W\na,b,1\n", edges: "a>b"},
	{name: "title of two words", text: "My graph\nsource target\na b\n", edges: "a>b"},
	{name: "title over unknown names", text: "My graph\nu v\n1 2\n2 3\n3 1\n", edges: numberTriangle},
	{name: "title alone", text: "Edges from 1 to 3\n1 2\n2 3\n3 1\n", edges: numberTriangle},
	{name: "names of two words", text: "From Node  To Node  Weight\n1 2 9\n2 3 9\n3 1 9\n", edges: numberTriangle},
	{name: "pandas", text: ",0,1\n0,a,b\n1,b,c\n2,c,a\n", edges: letterTriangle},
	{name: "R", text: "\"V1\" \"V2\"\n\"1\" 1 2\n\"2\" 2 3\n\"3\" 3 1\n", edges: numberTriangle},
	{name: "attributes first", text: "id,date,buyer,seller\n1,2020,a,b\n2,2021,b,c\n", edges: "a>b b>c"},
	{name: "over faulty weights", text: "x,y,w\na,b,n/a\nb,c,2\nc,a,3\n", edges: letterTriangle},
	{name: "numbered and alone", text: "id_1,id_2\n", summary: "0 edges"},
	{name: "unknown attribute first", text: "fee,buyer,seller\n7,a,b\n8,b,c\n9,c,a\n", edges: letterTriangle},
	{name: "an endpoint is missing", text: "Target,Weight\na,1\n", err: `among the columns "Target", "Weight"`},
}

var columnExamples = []example{
	{name: "by number", text: "1 2\n", o: Options{Source: "2", Target: "1"}, edges: "2>1"},
	{name: "by name", text: "x,Y,z\na,b,c\n", o: Options{Source: "z", Target: "y", EdgeLabel: "x"}, edges: "c>b:a"},
	{name: "unknown name", text: "from,to\na,b\n", o: Options{Source: "x", Target: "to"}, err: `no column "x": the columns are "from", "to"`, usage: true},
	{name: "too high", text: "1 2\n", o: Options{Source: "1", Target: "3"}, err: "stdin:1: 2 columns, expected 3"},
	{name: "label in the middle", text: "a r b\n", o: Options{EdgeLabel: "2"}, edges: "a>b:r"},
	{name: "label is empty", text: "a,b,r\nb,c,\n", o: Options{EdgeLabel: "3"}, err: "stdin:2: the label is empty"},
	{name: "label by file", file: "knows.csv", text: "a,b\n", o: Options{LabelByFile: true}, edges: "a>b:knows"},
	{name: "triples", text: "a\tr\tb\nb\tr\tc\nc\ts\ta\n", edges: letterTriangle, summary: "column 2 looks like the type"},
	{name: "triples of numbers", text: "1 r 2\n2 r 3\n3 r 1\n", edges: numberTriangle},
	{name: "triples with a header", text: "head,relation,tail\na,r,b\n", edges: "a>b"},
	{name: "perhaps triples", text: "a r b\nc r d\n", err: `--columns 1,3 gives "a" - "b", "c" - "d"`},
	{name: "types last", text: "a b r\nb c r\nc a s\n", edges: letterTriangle},
	{name: "ratings", text: "1,x,2\n2,y,1\n3,z,2\n", edges: "1>x 2>y 3>z"},
	{name: "lists of neighbours", text: "0 1 2 3\n1 2 3\n2 3\n", err: "--format adjlist"},
	{name: "a matrix", text: "0 1 1\n1 0 1\n1 1 0\n", edges: "1>2 1>3 2>1 2>3 3>1 3>2", summary: "adjacency matrix of 3 by 3"},
}

var sizeExamples = []example{
	{name: "from 0", text: "3 3\n0 1\n1 2\n2 0\n", edges: "0>1 1>2 2>0", summary: "taken for the numbers of vertices and edges"},
	{name: "from 1", text: "4 5\n1 2\n2 3\n3 4\n4 1\n1 3\n", edges: "1>2 2>3 3>4 4>1 1>3"},
	{name: "of a tree", text: "4 3\n0 1\n1 2\n2 3\n", edges: "0>1 1>2 2>3"},
	{name: "of a matrix", text: "3 3 2\n1 2\n2 3\n", edges: "1>2 2>3"},
	{name: "over weights", text: "3 2\n1 2 7\n2 3 7\n", edges: "1>2 2>3"},
	{name: "on two lines", text: "3\n3\n1 2\n2 3\n3 1\n", edges: numberTriangle},
	{name: "an edge", text: "3 1\n1 2\n2 3\n", edges: "3>1 1>2 2>3"},
	{name: "descending edges", text: "3 4\n2 3\n1 2\n", edges: "3>4 2>3 1>2"},
	{name: "a distant edge", text: "10 20\n1 2\n4 5\n", edges: "10>20 1>2 4>5", summary: "if it gives the sizes"},
	{name: "either", text: "3 2\n2 1\n1 3\n", err: "use --no-header for an edge, --header for sizes"},
	{name: "settled as an edge", text: "3 2\n2 1\n1 3\n", o: Options{Header: HeaderNo}, edges: "3>2 2>1 1>3"},
	{name: "settled as sizes", text: "3 2\n3 2\n1 3\n", o: Options{Header: HeaderYes}, edges: "3>2 1>3"},
	{name: "cut short", text: "4 6\n0 1\n0 2\n0 3\n", err: `stdin:1: "4 6" seems to declare 6 edges but the file has 3`},
	{name: "KONECT", text: "% sym unweighted\n% 2 3 3\n1 2\n3 3\n", o: Options{Directed: true}, edges: "1>2 2>1 3>3"},
	{name: "KONECT directed", text: "% asym positive\n1 2 1 99\n", edges: "1>2", summary: "use --directed"},
	{name: "KONECT bipartite", text: "% bip unweighted\n1 1\n", edges: "1>1", summary: "separate sets"},
	{name: "KONECT cut short", text: "% sym unweighted\n% 3 3 3\n1 2\n", err: "stdin:2: the header declares 3 edges but the file has 1"},
	{name: "SNAP cut short", text: "# Nodes: 3 Edges: 3\n1\t2\n", edges: "1>2", summary: "it may be cut short"},
}

var faultExamples = []example{
	{name: "one column", text: "1,2\n\n3\n2,3\n", err: "stdin:3: 1 column, expected 2; use --skip-bad-lines to go on"},
	{name: "on the first line", text: "a\na,b\nb,c\n", err: "stdin:1: 1 column"},
	{name: "skipped", text: "1,2\n3\n2,3\n,4\n3,1\n", o: Options{SkipBadLines: true}, edges: numberTriangle,
		summary: "2 bad lines skipped\n  skipped stdin:2: 1 column, expected 2\n  skipped stdin:4: an id is empty"},
	{name: "all skipped", text: "a\nb\n", o: Options{SkipBadLines: true}, err: "no other line holds an edge"},
	{name: "after a line break in quotes", text: "\"a\r\nb\",c\nd,e\nf\n", err: "stdin:4:"},
	{name: "unquoted comma", text: "Source,Target\nDoe, J,b\nb,c\n", err: "stdin:2: 3 columns, expected 2"},
	{name: "unquoted space", text: "a b\nNew York b\nb c\n", err: "stdin:2: 3 columns, expected 2"},
	{name: "open quote", text: "a,b\n\"b,c\nc,a\n", err: "stdin:2: a quote is opened but not closed"},
	{name: "open quote skipped", text: "a,b\n\"x,y\nb,c\n\"c\",a\n", o: Options{SkipBadLines: true}, edges: letterTriangle},
	{name: "zeros from a crash", text: "1 2\n2 3\n3 1\x00\x00", err: "stdin:3: an id has a zero byte"},
	{name: "binary", text: strings.Repeat("\x00\x01\x02 x\n", 50), err: "binary data"},
	{name: "HTML", text: "<!DOCTYPE html>\n<p>Not found</p>\n", err: "a web page"},
	{name: "escapes in a message", text: "x,\x1b[2Jy\n1,2\n", o: Options{Header: HeaderYes, Source: "x", Target: "z"}, err: `$'\x1b[2Jy'`, usage: true},
	{name: "unknown format", o: Options{Format: "dots"}, err: "use one of adjlist, csv", usage: true},
	{name: "long delimiter", o: Options{Delimiter: "::"}, err: "cannot use --delimiter", usage: true},
	{name: "column 0", o: Options{Source: "0", Target: "1"}, err: "numbered from 1", usage: true},
	{name: "half of the columns", o: Options{Source: "1"}, err: "two columns", usage: true},
	{name: "two kinds of label", o: Options{EdgeLabel: "3", LabelByFile: true}, err: "exclude each other", usage: true},
	{name: "unknown encoding", o: Options{Encoding: "klingon"}, err: "unknown --encoding", usage: true},
}

var encodingExamples = []example{
	{name: "UTF-8 with a mark", text: "\ufeff1 2\n", edges: "1>2"},
	{name: "UTF-16LE", text: "\xff\xfe\xe9\x00,\x00b\x00\r\x00\n\x00", edges: "é>b", summary: "UTF-16LE"},
	{name: "UTF-16BE", text: "\xfe\xff\x00\xe9\x00,\x00b", edges: "é>b"},
	{name: "UTF-16 with no mark", text: "1\x00 \x002\x00\n\x00", edges: "1>2"},
	{name: "UTF-16 cut short", text: "\xff\xfe1\x00 \x002\x003", err: "not valid UTF-16LE"},
	{name: "UTF-32", text: "\xff\xfe\x00\x001\x00\x00\x00 \x00\x00\x002\x00\x00\x00", edges: "1>2"},
	{name: "Windows-1252", text: "Jos\xe9,\x80\nJosé,\x81\n", edges: `José>€ José>$'\xc2\x81'`, summary: "read as Windows-1252"},
	{name: "named", text: "\xc4\xe0,b\n", o: Options{Encoding: "windows-1251"}, edges: "Да>b"},
}

func TestDialects(t *testing.T)  { runExamples(t, dialectExamples) }
func TestIDs(t *testing.T)       { runExamples(t, idExamples) }
func TestComments(t *testing.T)  { runExamples(t, commentExamples) }
func TestHeaders(t *testing.T)   { runExamples(t, headerExamples) }
func TestColumns(t *testing.T)   { runExamples(t, columnExamples) }
func TestSizeLines(t *testing.T) { runExamples(t, sizeExamples) }
func TestFaults(t *testing.T)    { runExamples(t, faultExamples) }
func TestEncodings(t *testing.T) { runExamples(t, encodingExamples) }
