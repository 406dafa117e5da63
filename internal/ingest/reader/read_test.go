package reader

import (
	"context"
	"errors"
	"fmt"
	"io"
	"math/rand/v2"
	"runtime"
	"slices"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/gmotif/gmotif/internal/ingest/reader/decide"
	"github.com/gmotif/gmotif/internal/ingest/reader/limit"
	"github.com/gmotif/gmotif/internal/text/escape"
)

func TestSeveralInputs(t *testing.T) {
	a, empty, b := writeFile(t, "R.csv", "from,to\n1,2\n"), writeFile(t, "E.txt", ""), writeFile(t, "S.net", "*Vertices 3\n*Edges\n2 3\n")
	var done, total int64
	o := Options{LabelByFile: true, Progress: func(d, t int64) { done, total = d, t }}
	edges, summary, err := readAll([]string{a, empty, b}, o)
	if err != nil || !slices.Equal(edges, []string{"1>2:R", "2>3:S"}) || !slices.Equal(summary.Labels, []string{"R", "E", "S"}) {
		t.Errorf("edges %q, labels %q, error %v", edges, summary.Labels, err)
	}
	if done != 35 || total != 35 {
		t.Errorf("progress %d of %d, want 35 of 35", done, total)
	}
	if edges, _, err := readAll([]string{a, a + ".missing"}, o); err == nil || len(edges) > 0 {
		t.Errorf("a missing input gave %v after %d edges", err, len(edges))
	}
}

func TestBipartiteInputsDoNotMix(t *testing.T) {
	paths := []string{writeFile(t, "a", banner+"coordinate pattern general\n2 3 1\n1 1\n"), writeFile(t, "b", "1 2\n")}
	if _, _, err := readAll(paths, Options{}); err == nil || !strings.Contains(err.Error(), "--bipartite") {
		t.Errorf("error %v", err)
	}
	_, err := Read(t.Context(), paths, Options{Bipartite: true}, func(b *Batch) error {
		if !b.Bipartite {
			t.Error("a batch is not bipartite")
		}
		return nil
	})
	if err != nil {
		t.Error(err)
	}
}

// longTable returns a table of several chunks, with line breaks in quotes, long
// rows, labels and bad lines, and the edges and bad lines that it has.
func longTable() (text string, edges []string, badLines []int64) {
	random := rand.New(rand.NewPCG(1, 2))
	var b strings.Builder
	b.WriteString("Source,Target,Type\n")
	for line := int64(2); b.Len() < 5*chunkSize; line++ {
		src, dst, label := fmt.Sprint(random.IntN(1000)), fmt.Sprint("v", line), fmt.Sprint(random.IntN(len(edges)+1))
		breaks := random.IntN(200)
		dst += strings.Repeat("\n", breaks)
		if line > 3*decide.SampleRows && random.IntN(100) == 0 {
			b.WriteString("bad\r")
			badLines = append(badLines, line)
			continue
		}
		fmt.Fprintf(&b, "%s,\"%s\",%s%s", src, dst, label, []string{"\n", "\r\n", "\r"}[random.IntN(3)])
		edges, line = append(edges, src+">"+escape.String(dst)+":"+label), line+int64(breaks)
	}
	return b.String(), edges, badLines
}

func TestThreadsChangeNothing(t *testing.T) {
	text, want, badLines := longTable()
	for _, threads := range []int{1, 2, 7} {
		edges, summary, err := readText(text, Options{Threads: threads, EdgeLabel: "type", SkipBadLines: true})
		if err != nil || !slices.Equal(edges, want) {
			t.Fatalf("%d threads: %d edges, want %d; error %v", threads, len(edges), len(want), err)
		}
		in := summary.Inputs[0]
		if in.BadLines != int64(len(badLines)) || in.FirstBad[badLinesKept-1].Line != badLines[badLinesKept-1] {
			t.Errorf("%d threads: %d bad lines %v, want %v", threads, in.BadLines, in.FirstBad, badLines)
		}
	}
}

func TestLineNumberInALateChunk(t *testing.T) {
	const rows = chunkSize
	for _, end := range []string{"\n", "\r\n", "\r"} {
		example{text: strings.Repeat("1 2"+end, rows) + "3" + end + "1 2", err: fmt.Sprintf("stdin:%d: 1 column", rows+1)}.run(t)
	}
}

func TestSizeLineOfALongFile(t *testing.T) {
	const n = 50_000
	var b strings.Builder
	for i := range 2 * n {
		fmt.Fprintln(&b, i%n, i/2)
	}
	for _, c := range []struct {
		first, last string
		edges       int
	}{
		{"50000 100000\n", "", 2 * n},
		{"50000 100001\n", "1 50001\n", 2*n + 2},
		{"50000 100001\n", "", 0},
	} {
		edges, _, err := readText(c.first+b.String()+c.last, Options{})
		if (err != nil) != (c.edges == 0) || err == nil && len(edges) != c.edges {
			t.Errorf("%q...%q: %d edges, want %d; error %v", c.first, c.last, len(edges), c.edges, err)
		}
	}
}

func TestLongMETISWithNoName(t *testing.T) {
	const n = 40_000
	var b strings.Builder
	fmt.Fprintln(&b, n, n)
	for v := range n {
		fmt.Fprintln(&b, (v+n-1)%n+1, (v+1)%n+1)
	}
	edges, summary, err := readText(b.String(), Options{})
	if err != nil || len(edges) != n || summary.Inputs[0].Format != "METIS" {
		t.Errorf("%d edges, %v, error %v", len(edges), summary.Lines(), err)
	}
}

func TestReadsOfAnySize(t *testing.T) {
	edges, _, err := readAll([]string{"-"}, Options{Stdin: iotest.OneByteReader(strings.NewReader(strings.Repeat("é,語\r\n", 100)))})
	if err != nil || !slices.Equal(edges, slices.Repeat([]string{"é>語"}, 100)) {
		t.Errorf("edges %q, error %v", edges, err)
	}
}

func TestErrorsPassThrough(t *testing.T) {
	failure := errors.New("failure")
	for _, text := range []string{
		strings.Repeat("1 2\n", chunkSize),
		"p edge 2 9999999\n" + strings.Repeat("e 1 2\n", sampleSize/4),
		"graph [" + strings.Repeat("edge [source 1 target 2]", 2*batchEdges),
		"<graphml><graph>" + strings.Repeat("<edge source='1' target='2'/>", batchEdges),
	} {
		o := Options{Stdin: io.MultiReader(strings.NewReader(text), iotest.ErrReader(failure))}
		if _, err := Read(t.Context(), []string{"-"}, o, func(*Batch) error { return nil }); !errors.Is(err, failure) {
			t.Errorf("%.10q: a failed read gave %v", text, err)
		}
		o.Stdin = strings.NewReader(text)
		if _, err := Read(t.Context(), []string{"-"}, o, func(*Batch) error { return failure }); err != failure {
			t.Errorf("%.10q: a failed emit gave %v", text, err)
		}
	}
}

func TestASilentPipeDoesNotHoldTheRun(t *testing.T) {
	silent, w := io.Pipe()
	defer w.Close()
	rows := strings.Repeat("1 2\n", chunkSize/2)
	ctx, cancel := context.WithCancel(t.Context())
	o := Options{Stdin: io.MultiReader(strings.NewReader(rows), silent)}
	if _, err := Read(ctx, []string{"-"}, o, func(*Batch) error { cancel(); return nil }); !errors.Is(err, context.Canceled) {
		t.Errorf("cancelling gave %v", err)
	}
	o.Stdin = io.MultiReader(strings.NewReader("1 2\n3\n"+rows), silent)
	if _, _, err := readAll([]string{"-"}, o); err == nil || !strings.Contains(err.Error(), "stdin:2:") {
		t.Errorf("a bad line gave %v", err)
	}
}

// endless is an input that repeats one byte.
type endless byte

func (e endless) Read(p []byte) (int, error) {
	for i := range p {
		p[i] = byte(e)
	}
	return len(p), nil
}

func TestEndlessInputIsRefused(t *testing.T) {
	for _, start := range []string{"", "1 2\n", "a,b\n\"", "graph [ x \"", "p edge 2 1\n"} {
		_, _, err := readAll([]string{"-"}, Options{Stdin: io.MultiReader(strings.NewReader(start), endless('7'))})
		if err == nil || !strings.Contains(err.Error(), "limit") {
			t.Errorf("%q: error %v", start, err)
		}
	}
}

func TestLimits(t *testing.T) {
	longLine := strings.Repeat("x", limit.Line+2*chunkSize)
	runExamples(t, []example{
		{name: "longest id", text: "a," + longLine[:limit.ID], edges: "a>" + longLine[:limit.ID]},
		{name: "id", text: "a," + longLine[:limit.ID+1], err: "stdin:1: an id or label is longer than the limit"},
		{name: "columns", text: "a,b\nb,c" + strings.Repeat(",", limit.Columns), err: "stdin:2: more columns than the limit"},
		{name: "line skipped", text: "1 2\n" + longLine + "\r\n2 3\n4\n3 1", o: Options{SkipBadLines: true}, edges: numberTriangle,
			summary: "stdin:2: the line is longer than the limit of 4 MiB\n  skipped stdin:4: 1 column"},
	})
}

func TestTinyInputTakesLittleMemory(t *testing.T) {
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	idExamples[0].run(t)
	runtime.ReadMemStats(&after)
	if used := after.TotalAlloc - before.TotalAlloc; used > 1<<20 {
		t.Errorf("allocated %d bytes", used)
	}
}

func TestEscapedIDsReadBack(t *testing.T) {
	ids := []string{"a\tb", "a\nb", `a\nb`, `$'a\nb'`, "\x1b[2J", "\u009b", "a b", "C#", "it's", `5"`, "007"}
	var text []byte
	var want []string
	for i, id := range ids {
		next := ids[(i+1)%len(ids)]
		text = fmt.Appendf(text, "%s\t%s\n", escape.String(id), escape.String(next))
		want = append(want, escape.String(id)+">"+escape.String(next))
	}
	example{text: string(text), edges: strings.Join(want, " ")}.run(t)
}

func TestVertexLabels(t *testing.T) {
	for text, want := range map[string]string{
		"1 a\n2 b\n":                                        "1:a 2:b",
		"alice,person\nacme,group\n":                        "alice:person acme:group",
		"# c\nnode\tdept\n1\t7\n2\t7\n3\t8\n":               "1:7 2:7 3:8",
		"Title\n\nType;x;Id\nk;;a\n;;b\n":                   "a:k",
		"gene,class\n\"a\nb\",k\n#c,k\n":                    "a\nb:k #c:k",
		"\xff\xfei\x00d\x00,\x00x\x00\n\x00a\x00,\x00k\x00": "a:k",
		"1,a\n2\n":           "stdin:2: 1 column, expected 2",
		"1,a\n\n2,refused\n": "stdin:3: refused",
	} {
		var pairs []string
		err := ReadVertexLabels(t.Context(), "-", Options{Stdin: strings.NewReader(text), Header: HeaderYes}, func(id, label []byte) error {
			if string(label) == "refused" {
				return errors.New("refused")
			}
			pairs = append(pairs, string(id)+":"+string(label))
			return nil
		})
		got := strings.Join(pairs, " ")
		if err != nil {
			got = err.Error()
		}
		if got != want {
			t.Errorf("%q: got %q, want %q", text, got, want)
		}
	}
}
