package main

import (
	"context"
	"encoding/json"
	"fmt"
	"math/big"
	"os"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/gmotif/gmotif/cmd/internal/cli"
	"github.com/gmotif/gmotif/internal/graphfile/layout"
	"github.com/gmotif/gmotif/internal/motif"
	"github.com/gmotif/gmotif/internal/testkit/brute"
	"github.com/gmotif/gmotif/internal/testkit/testgraph"
	"github.com/gmotif/gmotif/internal/text/escape"
	"github.com/gmotif/gmotif/samplers"
)

func parseCopies(t *testing.T, output string) (copies [][]uint32) {
	for line := range strings.Lines(output) {
		var placement []uint32
		for _, id := range strings.Fields(line) {
			v, err := strconv.ParseUint(id, 10, 32)
			if err != nil {
				t.Fatal(err)
			}
			placement = append(placement, uint32(v))
		}
		copies = append(copies, placement)
	}
	return copies
}

func motifArgs(m *motif.Motif) []string {
	return []string{"--motif", m.String(), fmt.Sprint("--induced=", m.Induced)}
}

func TestEveryPrintedCopyIsReal(t *testing.T) {
	for seed := range uint64(24) {
		mix := brute.RandomMix(seed)
		g, m := brute.Skewed(seed, 24, mix), brute.RandomMotif(seed, 3+int(seed%2), mix)
		index, args := brute.NewIndex(g, m), append(motifArgs(m), testgraph.Build(t, g).Path())
		if len(index.Copies) == 0 {
			continue
		}
		counts, err := index.Tally(parseCopies(t, succeed(t, append([]string{"list"}, args...)...)))
		if err != nil || slices.Min(counts) != 1 || slices.Max(counts) != 1 {
			t.Errorf("seed %d: list of %v is not each copy once: %v", seed, m, err)
		}
		for _, algorithm := range []string{"auto", "exact", "ber"} {
			drawn := parseCopies(t, succeed(t, append(args, "-n", "5", "--seed", "1", "--algorithm", algorithm)...))
			if _, err := index.Tally(drawn); err != nil || len(drawn) != 5 {
				t.Errorf("seed %d: %s drew %d copies of %v: %v", seed, algorithm, len(drawn), m, err)
			}
		}
	}
}

func labelledGraph(t *testing.T) string {
	return testgraph.Build(t, brute.Skewed(1, 120, brute.Mix{EdgeLabels: 2})).Path()
}

const triangleJoin = "r0(a,b), r1(b,c), r0(c,a)"

func TestThreadsChangeNoByte(t *testing.T) {
	graph := labelledGraph(t)
	for _, args := range [][]string{
		{"--motif", "C5", "-n", "3000"},
		{"--motif", "K4", "-n", "100", "--exact"},
		{"count", "--motif", "house", "--epsilon", "0.03"},
		{"count", "--motif", "K4", "--exact"},
		{"count", "--motif", "K3", "--algorithm", "akk", "--epsilon", "0.1"},
		{"list", "--motif", "C4"},
		{"list", "--motif", "C4", "--limit", "5000"},
		{"census", "-k", "4", "--induced", "--epsilon", "0.05"},
		{"join", triangleJoin},
		{"vertices", "--power", "1.5", "-n", "5000"},
		{"explain", "--motif", "bull"},
	} {
		with := func(seed, threads string) string {
			return timeless(succeed(t, slices.Concat(args, []string{graph, "--json", "--seed", seed, "--threads", threads})...))
		}
		if one, eight := with("7", "1"), with("7", "8"); one != eight {
			t.Errorf("%q differs between 1 and 8 threads:\n%.300s\n%.300s", args, one, eight)
		} else if slices.Contains(args, "-n") && one == with("8", "1") {
			t.Errorf("%q ignores the seed", args)
		}
	}
}

func TestMergedShardsAreTheWholeRun(t *testing.T) {
	graph := labelledGraph(t)
	for _, args := range [][]string{
		{"count", "--motif", "C5", "--attempts", "10007"},
		{"count", "--motif", "K3", "--attempts", "2"},
		{"count", "--motif", "K10", "--attempts", "500"},
		{"count", "--motif", "K3", "--attempts", "5000", "--algorithm", "elrr", "--delta", "0.2"},
		{"census", "-k", "4", "--induced", "--attempts", "1500"},
		{"join", triangleJoin, "--attempts", "4000"},
	} {
		args = append(args, graph, "--json", "--seed", "18446744073709551615")
		merge := []string{"merge", "--json"}
		for _, shard := range []string{"2/3", "0/3", "1/3"} {
			merge = append(merge, writeFile(t, "part", succeed(t, append(args, "--shard", shard)...)))
		}
		if merged, whole := timeless(succeed(t, merge...)), timeless(succeed(t, args...)); merged != whole {
			t.Errorf("%q:\nmerged %s\n whole %s", args, merged, whole)
		}
	}
}

func TestDamagedFileGivesAnErrorOrTheAnswer(t *testing.T) {
	whole, err := os.ReadFile(labelledGraph(t))
	if err != nil {
		t.Fatal(err)
	}
	var damaged [][]byte
	for offset := 0; offset < len(whole); offset += layout.BlockSize/4 + 1 {
		flipped := slices.Clone(whole)
		flipped[offset] ^= 1 << (offset % 8)
		damaged = append(damaged, flipped, whole[:offset], whole[:len(whole)-1-offset/100])
	}
	for n := range 16 {
		damaged = append(damaged, whole[:n])
	}
	path, refused := writeFile(t, "g.bin", ""), 0
	for _, args := range [][]string{
		{"count", "--motif", "C4", "--epsilon", "0.2"},
		{"--motif", "K3", "-n", "50"},
		{"join", triangleJoin, "--exact"},
		{"vertices", "--power", "1", "-n", "50"},
	} {
		answer := func(data []byte) (string, string, int) {
			if err := os.WriteFile(path, data, 0o666); err != nil {
				t.Fatal(err)
			}
			return call(t.Context(), append(args, "--seed", "1", path)...)
		}
		want, _, _ := answer(whole)
		for i, data := range damaged {
			got, message, code := answer(data)
			if code == cli.ExitFailure && strings.HasPrefix(want, got) {
				refused++
			} else if code != 0 || got != want {
				t.Errorf("%q, damage %d: exit %d, %q, want %q; %s", args, i, code, got, want, message)
			}
		}
	}
	if refused == 0 {
		t.Error("no damage was noticed")
	}
}

func TestInterruptPrintsWhatIsKnown(t *testing.T) {
	graph := labelledGraph(t)
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	truth := records(t, succeed(t, "census", "-k", "4", "--exact", "--json", graph))
	for _, algorithm := range []string{"auto", "weighted", "exact", "fgp"} {
		stdout, _, code := call(ctx, "census", "-k", "4", "--algorithm", algorithm, "--json", graph)
		got := records(t, stdout)
		if code != cli.ExitInterrupted || len(got) != len(truth) {
			t.Fatalf("%s: exit %d with %d results", algorithm, code, len(got))
		}
		for i, r := range got {
			if !holds(r, truth[i].Count) || r.Converged && !r.Exact {
				t.Errorf("%s: %+v, and the count is %v", algorithm, r, truth[i].Count)
			}
		}
	}
}

func holds(r samplers.Record, count *big.Int) bool {
	return r.Lower.Cmp(count) <= 0 && count.Cmp(r.Upper) <= 0
}

func TestJSONIDsAreSafeAndComeBack(t *testing.T) {
	for _, id := range []string{"", "7", `a"b\`, "\x1b[2J\x7f\u009b", "a\nb", "\u202eZoë😀\ufffd", "\xff\xfe", `$'\xff\xfe'`, "$'", "$'x"} {
		text := appendJSONID(nil, []byte(id))
		var decoded string
		if err := json.Unmarshal(text, &decoded); err != nil || string(escape.Undo([]byte(decoded))) != id {
			t.Errorf("%q became %s, which decodes to %q: %v", id, text, decoded, err)
		}
		if escape.String(string(text)) != string(text) {
			t.Errorf("%q became %q, which is not safe to print", id, text)
		}
	}
}
