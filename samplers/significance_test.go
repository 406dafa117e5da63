package samplers_test

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"math"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/gmotif/gmotif/convert"
	"github.com/gmotif/gmotif/internal/testkit/brute"
	"github.com/gmotif/gmotif/internal/testkit/testdir"
	"github.com/gmotif/gmotif/internal/testkit/testgraph"
	"github.com/gmotif/gmotif/mmapgraph"
	"github.com/gmotif/gmotif/samplers"
)

type question = samplers.SignificanceOptions

func succeeded[T any](value T, err error) T {
	check(err)
	return value
}

func significance(t testing.TB, g *mmapgraph.Graph, s question, o samplers.Options) []samplers.Result {
	t.Helper()
	results, err := samplers.Significance(t.Context(), g, s, o)
	if err != nil {
		t.Fatal(err)
	}
	return results
}

func openFile(t testing.TB, path string) *mmapgraph.Graph {
	g := must(mmapgraph.Open(path, mmapgraph.Options{}))
	t.Cleanup(func() { g.Close() })
	return g
}

func jsonLines(o samplers.Options, results []samplers.Result) string {
	var text bytes.Buffer
	for _, r := range results {
		text.Write(append(must(json.Marshal(o.Record(r, 0))), '\n'))
	}
	return text.String()
}

// The first random graph is the one that convert.Shuffle writes, so its counts can be
// checked in a file. The cases take each way to count a random graph.
func TestTheCountsAreThoseOfTheShuffledGraph(t *testing.T) {
	labelled := brute.Mix{Directed: true, EdgeLabels: 2, VertexLabels: 2, Loops: true}
	for _, c := range []struct {
		mix   brute.Mix
		k     int
		motif string
	}{
		{brute.Mix{}, 4, ""}, {brute.Mix{}, 6, ""}, {labelled, 3, ""}, {labelled, 0, "C4"}, {labelled, 0, "C6"}, {labelled, 0, "a->b-c->d"},
		{labelled, 0, "a:t0-[r0]->b-[r1]-c"}, {brute.Mix{EdgeLabels: 2}, 0, "a-[r0]-b-[r1]-c-a"}, {labelled, 0, "a-b-c,a!-[r0]->c"},
	} {
		for i, null := range convert.NullModels() {
			path, shuffled := testgraph.Build(t, brute.Skewed(3, 18, c.mix)).Path(), filepath.Join(t.TempDir(), "random.bin")
			succeeded(convert.Shuffle(t.Context(), []string{path}, shuffled, convert.ShuffleOptions{Null: null, Seed: 5}, convert.Options{Memory: 256 << 20}))
			s, o := question{K: c.k, Random: 2, Null: null}, samplers.Options{Seed: 5, Induced: i == 0 && !strings.Contains(c.motif, "!")}
			if c.motif != "" {
				s.Motif = must(samplers.ParseMotif(c.motif))
			}
			real, random := openFile(t, path), openFile(t, shuffled)
			results := significance(t, real, s, o)
			for _, r := range results[:min(len(results), 13)] {
				inReal := succeeded(samplers.Count(t.Context(), real, r.Motif(), samplers.Options{Algorithm: "exact"})).Count
				inRandom := succeeded(samplers.Count(t.Context(), random, r.Motif(), samplers.Options{Algorithm: "exact"})).Count
				if r.Count.Cmp(inReal) != 0 || r.RandomCounts()[0] != float64(inRandom.Int64()) || r.Comparison.Estimated {
					t.Errorf("%s under %s: %v and %v, want %v and %v", r.Subject.Motif, null, r.Count, r.RandomCounts(), inReal, inRandom)
				}
			}
		}
	}
}

// falseAlarms returns an error if more than 5% of the graphs make a motif look common,
// or rare, at p = 0.05.
func falseAlarms(t *testing.T, graphs []*mmapgraph.Graph, s question) error {
	alarms := map[string]int{}
	for seed, g := range graphs {
		for _, r := range significance(t, g, s, samplers.Options{Seed: uint64(seed), Threads: 1}) {
			for side, p := range map[string]float64{"over": r.Comparison.POver, "under": r.Comparison.PUnder} {
				if p <= 0.05 {
					alarms[r.Subject.Motif+" "+side]++
				}
			}
		}
	}
	total := 0
	for what, count := range alarms {
		if err := brute.CheckCoverage(len(graphs)-count, len(graphs), 0.05); err != nil {
			return fmt.Errorf("%s: %w", what, err)
		}
		total += count
	}
	t.Logf("%+v: %d p-values of at most 0.05 in %d graphs", s, total, len(graphs))
	return nil
}

// Given its degrees, a graph whose edges are independent is uniform.
func independentEdges(t *testing.T, graphs int, mix brute.Mix) (opened []*mmapgraph.Graph) {
	for seed := range uint64(graphs) {
		opened = append(opened, open(t, brute.RandomGraph(seed, 30, 0.2, mix)))
	}
	return opened
}

func TestPValuesHoldInARandomGraph(t *testing.T) {
	graphs := independentEdges(t, 60, brute.Mix{})
	for _, switches := range []int{0, 1} { // however short the walks are
		if err := falseAlarms(t, graphs, question{K: 4, Random: 19, Switches: switches}); err != nil {
			t.Error(err)
		}
	}
}

func TestPlantedTrianglesFailThePValueTest(t *testing.T) {
	var graphs []*mmapgraph.Graph
	for seed := range uint64(20) {
		g := brute.RandomGraph(seed, 30, 0.1, brute.Mix{})
		for v := uint32(0); v < 30; v += 3 {
			g.Edges = append(g.Edges, brute.Edge{From: v, To: v + 1}, brute.Edge{From: v, To: v + 2}, brute.Edge{From: v + 1, To: v + 2})
		}
		graphs = append(graphs, open(t, g))
	}
	if falseAlarms(t, graphs, question{K: 3, Random: 19}) == nil {
		t.Error("graphs with planted triangles passed for random")
	}
}

// The seed fixes the random graphs however they are counted, so an exact run gives the truth.
func TestBoundsFromEstimatesHoldTheExactValues(t *testing.T) {
	g := open(t, brute.Skewed(1, 60, brute.Mix{}))
	for _, s := range []question{{K: 4, Random: 5}, {Motif: must(samplers.ParseMotif("K4")), Random: 5}, {Motif: must(samplers.ParseMotif("P3")), Random: 5}} {
		exact := significance(t, g, s, samplers.Options{Algorithm: "exact"})
		for i, r := range significance(t, g, s, samplers.Options{Algorithm: "weighted", Epsilon: 0.05}) {
			c, truth := r.Comparison, exact[i].Comparison
			if c.SDLower > truth.SD || c.SDUpper < truth.SD || c.ZLower > truth.Z || c.ZUpper < truth.Z || c.POver < truth.POver || c.PUnder < truth.PUnder {
				t.Errorf("%s: %+v, and exactly %+v", r.Subject.Motif, *c, *truth)
			}
			// The degrees fix the number of wedges.
			if truth.SD == 0 && (c.SD > 0 || !math.IsNaN(c.Z) || c.Q < 1) || truth.SD > 0 && !c.Estimated {
				t.Errorf("%s: %+v", r.Subject.Motif, *c)
			}
		}
	}
}

func TestThreadsShardsAndClustersGiveOneTable(t *testing.T) {
	g := open(t, brute.Skewed(2, 20, brute.Mix{Directed: true}))
	for _, c := range []struct {
		question
		algorithm string
	}{
		{question{K: 3, Random: 7}, "exact"},
		{question{K: 4, Random: 2, Null: "triads", Switches: 3}, ""},
		{question{K: 6, Undirected: true, Random: 4}, ""},
		{question{Motif: must(samplers.ParseMotif("a->b->c-d")), Random: 4}, "weighted"},
	} {
		o := samplers.Options{Seed: 9, Threads: 1, Algorithm: c.algorithm, Epsilon: 0.2}
		whole := significance(t, g, c.question, o)
		want := jsonLines(o, whole)
		var shards string
		for shard := range 3 {
			o := o
			o.Shard = samplers.Shard{Index: shard, Of: 3}
			shards = jsonLines(o, significance(t, g, c.question, o)) + shards
		}
		var merged []samplers.Result
		for _, record := range succeeded(samplers.Merge(succeeded(samplers.ReadParts("shards", strings.NewReader(shards))))) {
			merged = append(merged, record.Result)
		}
		o.Threads = 3
		onThreads := significance(t, g, c.question, o)
		o.Cluster = inProcess(3)
		onCluster := significance(t, g, c.question, o)
		for name, results := range map[string][]samplers.Result{"threads": onThreads, "shards": merged, "a cluster": onCluster} {
			if got := jsonLines(o, results); got != want {
				t.Errorf("%+v on %s:\n%.900s\nwant\n%.900s", c, name, got, want)
			}
		}
		if !slices.Equal(onCluster[0].RandomCounts(), whole[0].RandomCounts()) {
			t.Errorf("%+v: the cluster's counts are %v", c, onCluster[0].RandomCounts())
		}
		for line := range strings.Lines(want) {
			var record samplers.Record
			if err := json.Unmarshal([]byte(line), &record); err != nil || string(must(json.Marshal(record)))+"\n" != line {
				t.Fatalf("%s is read back as %+v, %v", line, record, err)
			}
		}
	}
}

// A deadlineOnCue is a context whose deadline passes when it is cancelled.
type deadlineOnCue struct{ context.Context }

func (d deadlineOnCue) Err() error {
	if d.Context.Err() != nil {
		return context.DeadlineExceeded
	}
	return nil
}

func TestADeadlineLeavesTheFirstRandomGraphs(t *testing.T) {
	g := open(t, brute.Skewed(1, 30, brute.Mix{}))
	for random, wantErr := range map[int]error{0: nil, 1000: context.DeadlineExceeded} {
		ctx, cancel := context.WithCancel(t.Context())
		o := samplers.Options{Threads: 2, Progress: samplers.ObserverFunc(func(p samplers.Progress) {
			if p.Done >= 0.01 {
				cancel()
				time.Sleep(time.Millisecond) // lets the contexts below this one hear of it
			}
		})}
		results, err := samplers.Significance(deadlineOnCue{ctx}, g, question{K: 3, Random: random}, o)
		cancel()
		if !errors.Is(err, wantErr) || len(results) != 2 || results[0].Comparison.Random >= 1000 {
			t.Fatalf("%d results, %v", len(results), err)
		}
		o.Progress = nil
		if shorter := significance(t, g, question{K: 3, Random: results[0].Comparison.Random}, o); jsonLines(o, results) != jsonLines(o, shorter) {
			t.Errorf("the cut run differs from a shorter one: %s", jsonLines(o, results))
		}
	}
}

func TestSignificanceRefuses(t *testing.T) {
	g := open(t, brute.Skewed(1, 16, brute.Mix{Directed: true}))
	triangle := must(samplers.ParseMotif("K3"))
	for want, c := range map[string]struct {
		question
		samplers.Options
	}{
		"give either":                       {question{K: 3, Motif: triangle}, samplers.Options{}},
		"SignificanceOptions.Random is 1":   {question{K: 3, Random: 1}, samplers.Options{}},
		"SignificanceOptions.Switches is -": {question{K: 3, Switches: -1}, samplers.Options{}},
		`did you mean "triads"`:             {question{K: 3, Null: "triad"}, samplers.Options{}},
		"a directed census has at most":     {question{K: 6}, samplers.Options{}},
		"neither a paper's algorithm":       {question{K: 3}, samplers.Options{Algorithm: "akk"}},
		"neither a join":                    {question{Motif: must(samplers.ParseJoin("R(a,b)"))}, samplers.Options{}},
		"more than Options.Memory allows":   {question{K: 3}, samplers.Options{Memory: 1000}},
	} {
		if _, err := samplers.Significance(t.Context(), g, c.question, c.Options); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func openReference(t *testing.T, name string, o convert.Options) *mmapgraph.Graph {
	return openFile(t, testgraph.Convert(t, testdir.Shared(t, "data/graphs/"+name), o).Path())
}

// checkReference holds results against a table of the means and standard deviations
// that other programs have found. A row goes by the motif's name or its title.
func checkReference(t *testing.T, table string, results []samplers.Result) {
	const standardErrors = 4
	for _, row := range testdir.Expected(t, "null/"+table) {
		number := func(column int) float64 { return succeeded(strconv.ParseFloat(row[column], 64)) }
		r := results[slices.IndexFunc(results, func(r samplers.Result) bool { return r.Subject.Motif == row[0] || r.Subject.Title == row[0] })]
		c, mean, sd := r.Comparison, number(2), number(3)
		errorOfMean := sd * math.Sqrt(1/number(6)+1/float64(c.Random))
		// That of a standard deviation is larger if the copies are rare.
		errorOfSD := errorOfMean * math.Sqrt(0.5+0.25/max(mean, 0.01))
		t.Logf("%s: %v against %.2f ± %.2f, want %.2f ± %.2f", row[0], r.Count, c.Mean, c.SD, mean, sd)
		if r.Count.String() != row[1] || math.Abs(c.Mean-mean) > standardErrors*errorOfMean || math.Abs(c.SD-sd) > standardErrors*errorOfSD {
			t.Errorf("%s disagrees", row[0])
		}
	}
}

func TestEColi(t *testing.T) {
	g := openReference(t, "coliInterNoAutoRegVec.txt", convert.Options{Directed: true, Columns: "2,1"})
	bifan, o := must(samplers.ParseMotif("bifan")), samplers.Options{Induced: true}
	checkReference(t, "coli.tsv", append(significance(t, g, question{K: 3}, o), significance(t, g, question{Motif: bifan}, o)...))

	// mfinder finds 45.5 ± 10.9 in 30 graphs, so its mean has a standard error of 2.
	if c := significance(t, g, question{Motif: bifan, Null: "triads", Random: 100}, o)[0].Comparison; math.Abs(c.Mean-45.5) > 7 || math.Abs(c.SD-10.9) > 5 {
		t.Errorf("with the triads kept, there are %.1f ± %.1f bi-fans", c.Mean, c.SD)
	}
}
