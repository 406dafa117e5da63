//go:build unix

package main

import (
	"slices"
	"testing"
)

func TestSlurmTakesALargeCensus(t *testing.T) {
	needSlurm(t)
	args := []string{"census", "-k", "6", "--induced", "--seed", "1", "--delta", "1e-6", "--json", writeFile(t, "g.txt", dense(30))}
	with := func(more ...string) []string { return slices.Concat(args, more) }
	fixed := start(t, with("--attempts", "50000", "--slurm", "2")...)
	inRounds := start(t, with("--algorithm", "weighted", "--epsilon", "0.1", "--slurm", "2")...)
	if got, want := fixed.finish(0), timeless(succeed(t, with("--attempts", "50000")...)); got != want {
		t.Errorf("Slurm gives %.300s\nand one machine %.300s", got, want)
	}
	estimates, truth := records(t, inRounds.finish(0)), records(t, succeed(t, with("--exact")...))
	if len(estimates) != len(truth) {
		t.Fatalf("Slurm finds %d of %d motifs", len(estimates), len(truth))
	}
	for i, r := range estimates {
		if !holds(r, truth[i].Count) {
			t.Errorf("got %+v, and the count is %v", r, truth[i].Count)
		}
	}
}
