package samplers_test

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"math/big"
	"reflect"
	"strings"
	"testing"

	"github.com/gmotif/gmotif/convert"
	"github.com/gmotif/gmotif/internal/testkit/brute"
	"github.com/gmotif/gmotif/mmapgraph"
	"github.com/gmotif/gmotif/samplers"
)

// Programs may compare these, or use them as the keys of a map.
var _, _ = map[samplers.Options]bool{}, map[samplers.Result]bool{}

func TestEqualSamplesHaveEqualResults(t *testing.T) {
	g := open(t, brute.Skewed(1, 24, brute.Mix{}))
	_, first, err1 := samplers.Sample(t.Context(), g, must(samplers.ParseMotif("C4")), 5, samplers.Options{Threads: 1})
	_, second, err2 := samplers.Sample(t.Context(), g, must(samplers.ParseMotif("C4")), 5, samplers.Options{Threads: 2})
	if err1 != nil || err2 != nil || first != second || first.Copies != 5 {
		t.Errorf("%+v, %v and %+v, %v", first, err1, second, err2)
	}
}

func TestErrorsNameOptionsAndNoFlags(t *testing.T) {
	ctx, g, triangle := t.Context(), open(t, brute.Skewed(1, 16, brute.Mix{})), must(samplers.ParseMotif("K3"))
	counting := func(m *samplers.Motif, o samplers.Options) error {
		_, err := samplers.Count(ctx, g, m, o)
		return err
	}
	_, errNoGraph := samplers.Count(ctx, nil, triangle, samplers.Options{})
	_, errNoParts := samplers.Merge(nil)
	for want, err := range map[string]error{
		"Options.UnknownEdges":                 counting(triangle, samplers.Options{Advice: 3}),
		"Options.StructureSize":                counting(triangle, samplers.Options{Algorithm: "fgp", StructureSize: 3}),
		"Options.Algorithm":                    counting(triangle, samplers.Options{Algorithm: "abgpry"}),
		"Options.Shard needs Options.Attempts": counting(triangle, samplers.Options{Shard: samplers.Shard{Index: 0, Of: 2}}),
		"Options.Shard is 2 of 2":              counting(triangle, samplers.Options{Shard: samplers.Shard{Index: 2, Of: 2}, Attempts: 9}),
		"Options.Memory":                       counting(triangle, samplers.Options{Memory: -1}),
		"convert.Options.Directed":             counting(must(samplers.ParseMotif("ffl")), samplers.Options{}),
		"mmapgraph.Open":                       errNoGraph,
		"with Options.Shard":                   errNoParts,
	} {
		if err == nil || !strings.Contains(err.Error(), want) || strings.Contains(err.Error(), "--") {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

// inProcess is a cluster whose tasks run one after another.
type inProcess int

func (c inProcess) Tasks() int { return int(c) }

func (c inProcess) Run(ctx context.Context, input []byte) (outputs [][]byte, err error) {
	for task := range c.Tasks() {
		output, err := samplers.Work(ctx, input, task, 1)
		if err != nil {
			return outputs, err
		}
		outputs = append(outputs, output)
	}
	return outputs, nil
}

func TestShardsAndClustersGiveTheWholeRun(t *testing.T) {
	g, m := open(t, brute.Skewed(1, 40, brute.Mix{})), must(samplers.ParseMotif("C5"))
	o := samplers.Options{Attempts: 5000, Seed: 3}
	asJSON := func(o samplers.Options) []byte {
		r, err := samplers.Count(t.Context(), g, m, o)
		check(err)
		return must(json.Marshal(o.Record(r, 0)))
	}
	want := asJSON(o)

	var printed bytes.Buffer
	for i := range 3 {
		shard := o
		shard.Shard = samplers.Shard{Index: i, Of: 3}
		printed.Write(asJSON(shard))
	}
	parts, err := samplers.ReadParts("parts", &printed)
	check(err)
	merged, err := samplers.Merge(parts)
	check(err)
	if got := must(json.Marshal(merged[0])); !bytes.Equal(got, want) {
		t.Errorf("the shards give\n%s\nand one run\n%s", got, want)
	}
	o.Cluster = inProcess(3)
	if got := asJSON(o); !bytes.Equal(got, want) {
		t.Errorf("the cluster gives\n%s\nand one run\n%s", got, want)
	}
	var read samplers.Record
	if err := json.Unmarshal(want, &read); err != nil || !bytes.Equal(must(json.Marshal(read)), want) {
		t.Errorf("%s came back as %+v, %v", want, read, err)
	}
}

func TestProgressAndTraceFollowACount(t *testing.T) {
	g := open(t, brute.Skewed(1, 40, brute.Mix{}))
	var last samplers.Progress
	o := samplers.Options{Algorithm: "weighted", Epsilon: 0.05, Progress: samplers.ObserverFunc(func(p samplers.Progress) { last = p })}
	r, err := samplers.Count(t.Context(), g, must(samplers.ParseMotif("C5")), o)
	check(err)
	if trace := r.Trace(); last.Attempts != r.Attempts || len(trace) < 2 || trace[len(trace)-1].Attempts != r.Attempts {
		t.Errorf("%d attempts; the last progress is %+v, and the trace %v", r.Attempts, last, trace)
	}
}

func TestBatchesAllocateNothingForEachCopy(t *testing.T) {
	g, m := open(t, brute.Skewed(1, 40, brute.Mix{})), must(samplers.ParseMotif("P3"))
	const n = 50_000
	copies := 0
	allocations := testing.AllocsPerRun(1, func() {
		copies = 0
		_, err := samplers.SampleEach(t.Context(), g, m, n, samplers.Options{Threads: 1}, func(b *samplers.Batch) error {
			for i := range b.Len() {
				if len(b.ID(i, b.Width()-1)) > 0 && len(b.Vertices(i)) == 3 {
					copies++
				}
			}
			return nil
		})
		check(err)
	})
	if copies != n || allocations > n/10 {
		t.Errorf("%d copies took %g allocations", copies, allocations)
	}
}

func TestAStreamAgreesWithItsGraph(t *testing.T) {
	text, err := convert.OpenText("testdata/octahedron.txt", convert.Options{})
	check(err)
	triangle := must(samplers.ParseMotif("K3"))
	r, err := samplers.CountStream(t.Context(), text, triangle, samplers.Options{Epsilon: 0.05})
	if err != nil || r.Count.Cmp(big.NewInt(8)) != 0 || r.Passes == 0 {
		t.Errorf("%+v, %v", r, err)
	}
	var copies []samplers.Copy
	_, err = samplers.SampleStream(t.Context(), text, triangle, 4, samplers.Options{}, func(b *samplers.Batch) error {
		for i := range b.Len() {
			copies = append(copies, b.Copy(i))
		}
		return nil
	})
	if err != nil || len(copies) != 4 || len(copies[3].IDs) != 3 || copies[3].Vertices != nil {
		t.Errorf("%v, %v", copies, err)
	}
}

func TestAnUnknownPinIsNoVertex(t *testing.T) {
	g, triangle := open(t, brute.Skewed(1, 16, brute.Mix{})), must(samplers.ParseMotif("K3"))
	if _, err := samplers.Count(t.Context(), g, must(triangle.At("a", "nobody")), samplers.Options{}); !errors.Is(err, mmapgraph.ErrNoVertex) {
		t.Errorf("got %v", err)
	}
	if _, err := triangle.At("z", "1"); !errors.Is(err, samplers.ErrOptions) {
		t.Errorf("got %v", err)
	}
	if want := []samplers.Edge{{From: 0, To: 1}, {From: 0, To: 2}, {From: 1, To: 2}}; !reflect.DeepEqual(triangle.Edges(), want) {
		t.Errorf("the triangle has become %v", triangle)
	}
}
