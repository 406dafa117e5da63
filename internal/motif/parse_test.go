package motif_test

import (
	"errors"
	"flag"
	"io/fs"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/gmotif/gmotif/internal/motif"
	"github.com/gmotif/gmotif/internal/testkit/brute"
)

func TestMain(m *testing.M) {
	// A fixed seed, unless the command line gives another.
	if err := flag.Set("rapid.seed", "1"); err != nil {
		panic(err)
	}
	os.Exit(m.Run())
}

func parse(t testing.TB, text string) *motif.Motif {
	t.Helper()
	m, err := motif.Parse(text, false)
	if err != nil {
		t.Fatal(err)
	}
	return m
}

// anyMotif draws a motif with any mix of arrows and labels.
func anyMotif(t *rapid.T, maxVertices int) *motif.Motif {
	seed := rapid.Uint64().Draw(t, "seed")
	return brute.RandomMotif(seed, rapid.IntRange(2, maxVertices).Draw(t, "k"), brute.RandomMix(seed))
}

var motifTexts = map[string]string{
	"C5":                               "a-b,b-c,c-d,d-e,a-e",
	" c3\n":                            "a-b,b-c,a-c",
	"P4":                               "a-b,b-c,c-d",
	"K4":                               "a-b,b-c,a-c,c-d,b-d,a-d",
	"S3":                               "a-b,a-c,a-d",
	"K1,3":                             "a-b,a-c,a-d",
	"K3,1":                             "a-b,a-c,a-d",
	"K2,3":                             "a,b-c,a-c,b-d,a-d,b-e,a-e",
	"K1,1,2":                           "a-b,b-c,a-c,b-d,a-d",
	"Wedge":                            "a-b,a-c",
	"ffl":                              "a->b,b->c,a->c",
	"bifan":                            "a,b->c,a->c,b->d,a->d",
	"G15":                              "a-b,b-c,c-d,d-e,a-e",
	"G9":                               "a-b,b-c,c-d,d-e",
	"G11":                              "a-b,a-c,a-d,a-e",
	"021u":                             "a<-b,c->a",
	"g6:DLo":                           "a,b-c,c-d,a-d,b-e,a-e",
	"g6:>>graph6<<Bw":                  "a-b,b-c,a-c",
	"2-1,1-0":                          "2-1,1-0",
	"x - y ; y--z\nz-->x,":             "x-y,y-z,z->x",
	"x,y,hub,hub-x,hub-y":              "x,y-hub,x-hub",
	`a:"T cell"-["is a [kind of]"]->b`: `a:"T cell"-["is a [kind of]"]->b`,
	"a-b-c-a":                          "a-b,b-c,a-c",
	"g-e-m":                            "g-e,e-m",
	"bow - tie":                        "bow,bow-tie",
	"g6 :x-b":                          "g6,g6:x-b",
	"a->b,b->a":                        "a<->b",
	"a-b,b-a,a->b":                     "a->b",
	"a-b,a-[x]-b,a->b":                 "a-[x]-b,a->b",
	"a<-[x]->b<-[y]-c":                 "a<-[x]->b,c-[y]->b",
	"a:Person-[knows]->b":              "a:Person-[knows]->b",
	"a-b,b:C#,b:C#":                    `a-b:"C#"`,
	"a-[ works at ]-b-[-1]->c":         `a-["works at"]-b,b-["-1"]->c`,
	`a-["\"],\t\xff"]->b`:              `a-["\"],\t\xff"]->b`,
	"gène:ÄÖ-[/a/b.c]-蛋白":              "gène:ÄÖ-[/a/b.c]-蛋白",
}

func TestParse(t *testing.T) {
	for text, want := range motifTexts {
		m := parse(t, text)
		if m.String() != want || m.Name != strings.TrimSpace(text) {
			t.Errorf("%q is %s named %q, want %s", text, m, m.Name, want)
		}
		if census := slices.Contains([]string{"G9", "G11", "G15", "021u"}, text); m.Induced != census {
			t.Errorf("%q: Induced = %v", text, m.Induced)
		}
		if m, _ := motif.Parse(text, true); !m.Induced {
			t.Errorf("%q ignores the request for induced copies", text)
		}
	}
}

var badMotifTexts = map[string]string{
	"":                        "expected a family",
	"octopus":                 "expected a family",
	"C5,3":                    "expected a family",
	"traingle":                `motif "traingle": unknown name; did you mean triangle?`,
	"030":                     "did you mean 030T?",
	"5-cycle":                 "did you mean C5?",
	"clique4":                 "did you mean K4?",
	"bi-fan":                  "did you mean bifan?",
	"feed-forward":            "did you mean ffl?",
	"tailed triangle":         "did you mean paw?",
	"C2":                      "at least 3 vertices",
	"K1":                      "no edge",
	"S0":                      "at least 1",
	"S10":                     "limit of 10",
	"K5,6":                    "limit of 10",
	"C99999999999999999999":   "limit of 10",
	"G30":                     "G0 to G29",
	"g6:":                     "characters ? to ~",
	"g6:C5":                   "characters ? to ~",
	"g6:?":                    "no edge",
	"g6:DL":                   "has 3 characters, not 2",
	"g6:DLp":                  "leaves clear",
	"g6:~??~":                 "limit of 10",
	"g6:C`":                   "not connected",
	"a-b,c-d":                 `no path leads from "a" to "c"`,
	"a-b,c":                   "not connected",
	"a-b,b-b":                 "character 6: a motif has no loops",
	"a-":                      "put the motif in quotes",
	"a->":                     "character 4: expected the name of a vertex, found the end",
	"é-b b-c":                 `character 5: expected a comma, or an edge such as - or ->, found "b"`,
	"a-b #c":                  `found "#"`,
	"a-b\nb=c":                "line 2, character 2",
	"a-b\x1b[2J":              `found "\x1b"`,
	"a-[]-b":                  "expected a label",
	`a-[""]-b`:                "found an empty one",
	"a-[x]>b":                 "expected ]- or ]->",
	`a-["x]-b`:                "character 4: this quote is never closed",
	`a-["\q"]-b`:              "unknown escape",
	"a:X-b,a:Y":               `character 9: "a" already has the label "X"`,
	"a-b-c-d-e-f-g-h-i-j-k-l": `character 21: "k" is vertex 11, and the limit is 10`,
}

func checkRefusal(t *testing.T, text string, err error, want string) {
	t.Helper()
	if syntax := new(motif.SyntaxError); !errors.As(err, &syntax) || !strings.Contains(err.Error(), want) || len(err.Error()) > 400 {
		t.Errorf("%.40q: error %v, want a short SyntaxError with %q", text, err, want)
	}
}

func TestParseRefuses(t *testing.T) {
	tooLarge := map[string]string{
		strings.Repeat("a-b,", motif.MaxEdges+1): "limit of 256",
		strings.Repeat("a", motif.MaxText+1):     "limit of 65536 bytes",
	}
	for _, cases := range []map[string]string{badMotifTexts, tooLarge} {
		for text, want := range cases {
			_, err := motif.Parse(text, false)
			checkRefusal(t, text, err, want)
		}
	}
}

func TestParseFile(t *testing.T) {
	file := func(content string) string {
		path := filepath.Join(t.TempDir(), "m.txt")
		if err := os.WriteFile(path, []byte(content), 0o600); err != nil {
			t.Fatal(err)
		}
		return "@" + path
	}
	for content, want := range map[string]string{
		"\uFEFF# a wedge\r\n\r\na:C#-b # first\r\nb-c\r\n": `a:"C#"-b,b-c`,
		"x:TF -> y:TF\nx -> gene\ny -> gene\n":             "x:TF->y:TF,y->gene,x->gene",
		"# by name\nK1,2 # a star\n":                       "a-b,a-c",
	} {
		if got := parse(t, file(content)).String(); got != want {
			t.Errorf("%q is %s, want %s", content, got, want)
		}
	}
	for content, want := range map[string]string{
		"a-b\n\nb-!": "line 3, character 3",
		"@other":     "expected a family",
		"a-b" + strings.Repeat(" ", 2*motif.MaxText): "limit of 65536 bytes",
	} {
		_, err := motif.Parse(file(content), false)
		checkRefusal(t, content, err, want)
	}
	_, err := motif.Parse(file("")+".absent", false)
	if unreadable := new(motif.FileError); !errors.As(err, &unreadable) || !errors.Is(err, fs.ErrNotExist) {
		t.Errorf("a missing file gives %v", err)
	}
}

var joinTexts = map[string]string{
	`R(a,b), "odd name"(b,c)`:   `R(a,b), "odd name"(b,c)`,
	"R(x,x)":                    "R(x,x)",
	" R ( a , b ),R(a,b) ":      "R(a,b)",
	"R(a,b), R(b,a), #s(a,a)":   `"#s"(a,a), R(a,b), R(b,a)`,
	"R(a,b), S(c,d), T(d,a)":    "R(a,b), S(c,d), T(d,a)",
	"/film/genre(a,g);x-y(b,g)": `/film/genre(a,g), "x-y"(b,g)`,
}

func TestParseJoin(t *testing.T) {
	for text, want := range joinTexts {
		m, err := motif.ParseJoin(text)
		if err != nil || !m.Join || m.String() != want || m.AutomorphismCount() != 1 {
			t.Errorf("%q is %v, %v; want %s", text, m, err, want)
		}
	}
	for text, want := range map[string]string{
		"":               "expected an atom",
		"a-b":            "expected ( as in",
		"(a,b)":          "the name of a relation",
		"R(a)":           "character 4: expected a comma, since a relation has two columns",
		"R(a,b,c)":       "two columns",
		"R(a,b) S(b,c)":  "expected a comma",
		"R(a,b), S(c,c)": "not connected",
		"R(a,b),R(c,d),R(e,f),R(g,h),R(i,j),R(k,a)": "the limit is 10",
	} {
		_, err := motif.ParseJoin(text)
		checkRefusal(t, text, err, want)
	}
}

func TestUndirectedMergesOppositeAtoms(t *testing.T) {
	m, _ := motif.ParseJoin("R(a,b), R(b,a), S(b,b)")
	want := []motif.Edge{{From: 0, To: 1, Label: "R"}, {From: 1, To: 1, Label: "S"}}
	if u := m.Undirected(); !slices.Equal(u.Edges, want) || !u.Join || len(m.Edges) != 3 || u.Adjacent(1) != 1 {
		t.Errorf("%v without arrows is %v", m.Edges, u.Edges)
	}
}

func TestProperties(t *testing.T) {
	for text, want := range map[string]string{
		"K2": "plain star clique", "P3": "plain star", "P4": "plain", "K4": "plain clique", "G4": "",
		"ffl": "direction clique", "a-[x]-b-c": "edge-labels", "a-b:X-c": "vertex-labels",
	} {
		m := parse(t, text)
		_, _, star := m.Star()
		var got []string
		names := []string{"direction", "edge-labels", "vertex-labels", "plain", "star", "clique"}
		for i, holds := range []bool{m.HasDirection(), m.HasEdgeLabels(), m.HasVertexLabels(), m.Plain(), star, m.IsClique()} {
			if holds {
				got = append(got, names[i])
			}
		}
		if strings.Join(got, " ") != want {
			t.Errorf("%s is %q, want %q", text, got, want)
		}
	}
	if centre, leaves, _ := parse(t, "P3").Star(); centre != 1 || !slices.Equal(leaves, []int{0, 2}) {
		t.Errorf("P3 has the centre %d and the leaves %v", centre, leaves)
	}
}

// checkReadsBack holds String to its promise.
func checkReadsBack(t rapid.TB, m *motif.Motif) {
	back, err := motif.Parse(m.String(), m.Induced)
	if m.Join {
		back, err = motif.ParseJoin(m.String())
	}
	if err != nil {
		t.Fatalf("%q does not read back: %v", m.Name, err)
	}
	back.Name, back.Code, back.Title = m.Name, m.Code, m.Title
	if !reflect.DeepEqual(back, m) {
		t.Fatalf("%#v reads back as %#v", m, back)
	}
}

func TestStringReadsBack(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		m := anyMotif(t, motif.MaxVertices)
		m.VertexLabels[0] = string(rapid.SliceOf(rapid.Byte()).Draw(t, "label"))
		checkReadsBack(t, m)
	})
}

func FuzzParse(f *testing.F) {
	f.Add(`a="x":T!-[r]->c,a-b-c`)
	for _, texts := range []map[string]string{motifTexts, badMotifTexts, joinTexts} {
		for text := range texts {
			f.Add(text)
		}
	}
	f.Fuzz(func(t *testing.T, text string) {
		if strings.HasPrefix(strings.TrimSpace(text), "@") {
			t.Skip("names a file")
		}
		asMotif := func(text string) (*motif.Motif, error) { return motif.Parse(text, false) }
		for _, parser := range []func(string) (*motif.Motif, error){asMotif, motif.ParseJoin} {
			m, err := parser(text)
			if err != nil {
				if strings.ContainsAny(err.Error(), "\x1b\n") {
					t.Errorf("a control character in %q", err)
				}
				continue
			}
			checkReadsBack(t, m)
			checkDecomposition(t, m, motif.Decompose(m))
		}
	})
}
