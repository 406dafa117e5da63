package report

import (
	"errors"
	"io"
	"math"
	"math/big"
	"os"
	"strings"
	"testing"

	"github.com/gmotif/gmotif/internal/motif"
	"github.com/gmotif/gmotif/samplers"
)

func parse(t testing.TB, text string) *Motif {
	t.Helper()
	m, err := motif.Parse(text, false)
	if strings.HasSuffix(text, ")") {
		m, err = motif.ParseJoin(text)
	}
	if err != nil {
		t.Fatal(err)
	}
	return describe(m)
}

// describe is MotifOf for the motifs that the engine makes.
func describe(m *motif.Motif) *Motif {
	d := &Motif{
		Name: m.Name, Code: m.Code, Title: m.Title, Text: m.String(), Induced: m.Induced, Join: m.Join,
		K: m.K, VertexNames: m.VertexNames, VertexLabels: m.VertexLabels,
	}
	for _, e := range m.Edges {
		d.Edges = append(d.Edges, samplers.Edge(e))
	}
	return d
}

func render(t testing.TB, p Page) string {
	t.Helper()
	var html strings.Builder
	if err := Write(&html, p); err != nil {
		t.Fatal(err)
	}
	return html.String()
}

// estimated makes up a run that settles on a count.
func estimated(m *Motif, count float64) Result {
	r := Result{Motif: m, Algorithm: "weighted", Converged: true}
	var s Step
	for n := 64.0; n < 50_000; n *= 1.3 {
		width := 2 / math.Sqrt(n)
		estimate := count * (1 + width*math.Sin(n)/3)
		s = Step{uint64(n), estimate, estimate * (1 - width), estimate * (1 + width)}
		r.Trace = append(r.Trace, s)
	}
	whole := func(x float64) *big.Int {
		n, _ := big.NewFloat(x).Int(nil)
		return n
	}
	r.Count, r.Lower, r.Upper = whole(s.Estimate), whole(s.Lower), whole(s.Upper)
	return r
}

func page(results ...Result) Page {
	g := Graph{Name: "graph.bin", Vertices: 317_080, Edges: 1_049_866}
	for d := range uint64(900) {
		g.Degrees = append(g.Degrees, Degree{d, 400_000 / (3 + d*d)})
	}
	return Page{Command: []string{"gsample", "count", "--motif", "a->b", "graph.bin"}, Seed: 7, Delta: .05, Graph: g, Results: results}
}

func censusPage(t testing.TB, k int, directed bool) Page {
	motifs, err := motif.Census(k, directed, true)
	if err != nil {
		t.Fatal(err)
	}
	p := page()
	for i, m := range motifs {
		p.Results = append(p.Results, estimated(describe(m), math.Pow(7, float64(24-i%21))))
	}
	p.Results[1] = Result{Motif: describe(motifs[1]), Algorithm: "exact", Count: new(big.Int), Exact: true}
	p.Results[2] = Result{Motif: describe(motifs[2]), Algorithm: "weighted", Count: new(big.Int), Upper: big.NewInt(310)}
	return p
}

// awkwardIDs would be markup, or could not be seen, if they were printed as they are.
var awkwardIDs = []string{
	`<script>document.title="ran"</script>`, `"><img src=x onerror=alert(1)>`, "</svg></table>&amp;",
	"tab\there\x1b[2J\u202e\xff", strings.Repeat("long", 200),
}

func awkwardPage(t testing.TB) Page {
	r := estimated(parse(t, `a:"<b>"-["</text><script>"]->b-c-d-e`), 5e6)
	r.Copies = [][]string{awkwardIDs}
	p := page(r)
	p.Graph.Name, p.Command = "</title>"+awkwardIDs[1], awkwardIDs[:3]
	return p
}

func TestWrite(t *testing.T) {
	c5 := parse(t, "C5")
	huge := new(big.Int).Exp(big.NewInt(10), big.NewInt(400), nil)
	many := make([][]string, MaxCopies+1)
	many[0], many[MaxCopies] = []string{"007"}, []string{"one too many"}
	unbounded := []Step{{0, 0, 0, math.Inf(1)}, {1, math.NaN(), 0, 1}, {5, 0, 0, math.Inf(1)}, {5, 0, 0, math.Inf(1)}}
	for name, c := range map[string]struct {
		page         Page
		want, absent []string
	}{
		"estimate": {page(estimated(c5, 3e9)),
			[]string{"5-cycle", "at least 95%", "1,049,866 edges", "--motif &#39;a-&gt;b&#39;", `id="convergence"`, "133,333 of degree 0"},
			[]string{"not&nbsp;converged", "Sampled"}},
		"exact zero": {page(Result{Motif: c5, Count: new(big.Int), Exact: true}),
			[]string{"<strong>0</strong>", `cx="3%"`}, []string{"≈", "probability", "converge"}},
		"huge": {page(Result{Motif: c5, Count: huge, Exact: true}), []string{"10,000,000,000,000,000,000,000,", "10⁴⁰⁰"}, nil},
		"cut short": {page(Result{Motif: c5, Count: big.NewInt(12), Trace: unbounded}),
			[]string{"at least 0", "not&nbsp;converged", `x2="100%"`}, nil},
		"only copies": {page(Result{Motif: c5, Copies: many}), []string{"<td>007</td>", "the first 50"}, []string{"logarithmic", "too many"}},
		"join":        {page(estimated(parse(t, "R(x,x)"), 10)), []string{"rows", "R(x,x)"}, nil},
		"census":      {censusPage(t, 4, true), []string{"199 motifs", "bi-fan", "0 to 310"}, nil},
		"awkward":     {awkwardPage(t), []string{"&lt;script&gt;", `tab\there\x1b[2J\u202e\xff`}, []string{"<script", "<img", "<b>", "\x1b"}},
		"nothing":     {Page{}, []string{"0 motifs"}, []string{"Degree"}},
	} {
		html := render(t, c.page)
		unbroken := strings.NewReplacer(`<span class="piece">`, "", "</span>", "").Replace(html)
		for _, want := range c.want {
			if !strings.Contains(unbroken, want) {
				t.Errorf("%s: %q is missing", name, want)
			}
		}
		for _, absent := range append(c.absent, "NaN", "Inf", "ZgotmplZ", "href", "url(") {
			if strings.Contains(html, absent) {
				t.Errorf("%s: %q is there", name, absent)
			}
		}
		if html != render(t, c.page) {
			t.Errorf("%s: two renderings differ", name)
		}
	}
}

func TestWriteReportsAFailedWrite(t *testing.T) {
	r, w := io.Pipe()
	r.CloseWithError(os.ErrClosed)
	if err := Write(w, Page{}); !errors.Is(err, os.ErrClosed) {
		t.Errorf("got %v", err)
	}
}

func TestCountsLieOnTheirTicks(t *testing.T) {
	count := func(n int64) Result { return Result{Count: big.NewInt(n), Exact: true} }
	s := newCountScale([]Result{count(0), count(50), count(99_000)})
	want := map[string]int64{"0": 0, "1": 1, "10": 10, "100": 100, "1,000": 1000, "10⁴": 10_000, "10⁵": 100_000}
	for _, tick := range s.Ticks {
		if got := s.bar(count(want[tick.Label])).Count; len(s.Ticks) != len(want) || got.String() != tick.At.String() {
			t.Errorf("%s is at %v, and its tick at %v", tick.Label, got, tick.At)
		}
	}
}

func TestLinearTicks(t *testing.T) {
	for want, a := range map[string]axis{
		"0 1":                        {0, 1, 0, 1},
		"1,000 1,500 2,000":          {900, 2100, 0, 1},
		"3.42×10⁹ 3.44×10⁹ 3.46×10⁹": {3.401e9, 3.47e9, 0, 1},
		"0 0.5×10²⁰ 1.0×10²⁰ 1.5×10²⁰": {0, 1.6e20, 0, 1},
	} {
		var labels []string
		for _, tick := range a.steps() {
			labels = append(labels, tick.Label)
		}
		if got := strings.Join(labels, " "); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}

func TestLongTracesAreThinned(t *testing.T) {
	var trace []Step
	for n := range uint64(100_000) {
		trace = append(trace, Step{n, 10, 9, 11})
	}
	if n := strings.Count(traceChart(trace).Line, " ") / 2; n < 100 || n > plotRight-plotLeft {
		t.Errorf("%d points", n)
	}
}

func TestShellLine(t *testing.T) {
	got := shellLine([]string{"gsample", "--motif=K2,3", "it's", "", "a b", "$x"})
	if want := `gsample --motif=K2,3 'it'\''s' '' 'a b' '$x'`; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func BenchmarkWriteDirectedCensus(b *testing.B) {
	p := censusPage(b, 4, true)
	for b.Loop() {
		render(b, p)
	}
}
