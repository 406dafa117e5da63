package main

import (
	"fmt"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

func write(t *testing.T, name, text string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), name)
	if err := os.WriteFile(path, []byte(text), 0o644); err != nil {
		t.Fatal(err)
	}
	return path
}

func TestDialects(t *testing.T) {
	for out, d := range map[string]dialect{
		"m: 9\nruntime = 2.5e-01 sec\nestimated count: 120\nsamples: 7\n":   scaleGPMDialect,
		"Read Time: 9\nTrial Time:    0.25000\n120 triangles\n":             gapDialect,
		"|V| = 9\nall patterns finished after 0.25s\n[1-2][2-3]: 120\n":     peregrineDialect,
		"raw: 9 9\ncount time sampling/second\n1.2075e+02 250000 1000 40\n": aryaDialect,
	} {
		var r result
		if err := d.parse([]byte(out), &r); err != nil || r.Count.String() != "120" || math.Abs(r.Seconds-0.25) > 1e-12 {
			t.Errorf("%q: count %v, %v s, error %v", out, r.Count, r.Seconds, err)
		}
		if d.parse([]byte(out[:25]), &r) == nil {
			t.Errorf("%q was taken for a whole output", out[:25])
		}
	}
}

func TestParseEscape(t *testing.T) {
	var out string
	for i := range 51 {
		out += fmt.Sprintf("%d.000000\n", i+1)
	}
	census, err := parseEscape(out)
	if err != nil || len(census) != 21 || census[7].Graph6 != "DLo" || census[7].Count.String() != "38" {
		t.Errorf("got %v and error %v, want C5 from line 38", census, err)
	}
	if _, err := parseEscape("3\n3\n"); err == nil {
		t.Error("a short file was accepted")
	}
}

func TestIntervalsAreComparedExactly(t *testing.T) {
	r := result{wall: 2}
	err := r.parseJSON([]byte(`{"count": 100000000000000000001, "lower": 100000000000000000001, "upper": 100000000000000000002, "seconds": 0.5}`))
	if err != nil || r.Seconds != 0.5 || r.wall != 2 {
		t.Fatalf("got %+v and error %v", r, err)
	}
	for last, want := range []bool{false, true, true, false} {
		count := integer(fmt.Sprint("10000000000000000000", last))
		if r.holds(count) != want || (r.relativeError(count) == 0) != (last == 1) {
			t.Errorf("%v: holds is %v and the error %v", count, r.holds(count), r.relativeError(count))
		}
	}
	if new(result).parseJSON(nil) == nil {
		t.Error("no output was taken for a count")
	}
}

func TestRaceInterleavesAndDropsTimeouts(t *testing.T) {
	var order string
	timed := func(name string, times ...float64) contender {
		return func(seed int) (result, error) {
			order += name
			return result{Seconds: times[seed-1], timedOut: times[seed-1] == 60}, nil
		}
	}
	all, err := race(3, timed("a", 9, 1, 2), nil, timed("b", 1, 60, 1))
	if err != nil {
		t.Fatal(err)
	}
	got := []string{order, all[0].time(seconds), all[1].time(seconds), all[2].time(seconds), figure(all[2].median(seconds))}
	if want := []string{"ababa", "2", missing, "over 60", missing}; !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestExpected(t *testing.T) {
	const header = "graph\tgraphlet\tgraph6\tcopies\tinduced_copies\n"
	table, err := readExpected(write(t, "motifs.tsv", header+"a.txt.gz\tG5\tCl\t7\t3\nb\tG5\tCl\t8\t4\n"))
	if err != nil {
		t.Fatal(err)
	}
	h := harness{induced: true, exactly: true}
	q := h.question(table[1])
	got := fmt.Sprint(table.copies("a", "C4"), table.copies("b", "Cl"), table.copies("a", "K9"), q.gsample, q.want)
	if want := "7 8 <nil> [count --motif G5 --exact] 4"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
	if _, err := readExpected(write(t, "bad.tsv", header+"a\tG5\n")); err == nil || !strings.Contains(err.Error(), "bad.tsv:2") {
		t.Errorf("a short row gave %v", err)
	}
}

func TestSummaries(t *testing.T) {
	s := series{{Count: integer("98")}, {Count: integer("102")}}
	got := []string{figure(geometricMean([]float64{2, 50})), figure(timeToOnePercent(3, s.rmsError(integer("100")))), figure(timeToOnePercent(3, 1))}
	if want := []string{"10", "12", missing}; !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestSummaryLeavesOutUnknownSpeedUps(t *testing.T) {
	var out strings.Builder
	h := harness{out: &out}
	h.summarize("nobody", []float64{math.NaN()})
	h.summarize("a peer", []float64{2, math.NaN(), 50})
	if want := "\nSpeed-up over a peer: geometric mean 10, least 2, in 2 of 3 cases.\n"; out.String() != want {
		t.Errorf("got %q, want %q", out.String(), want)
	}
}
