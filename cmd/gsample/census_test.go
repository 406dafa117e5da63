package main

import (
	"slices"
	"testing"
)

func TestSharedCensusIsTheSameOnAnyThreadsAndShards(t *testing.T) {
	graph := labelledGraph(t)
	for _, census := range [][]string{{"-k", "7", "--induced"}, {"-k", "6"}, {"-k", "4", "--shared"}} {
		args := slices.Concat([]string{"census", graph, "--json", "--seed", "7", "--algorithm", "weighted"}, census)
		output := func(more ...string) string { return succeed(t, slices.Concat(args, more)...) }
		toEpsilon := []string{"--epsilon", "0.2", "--min-share", "0.02", "--threads"}
		if timeless(output(append(toEpsilon, "1")...)) != timeless(output(append(toEpsilon, "5")...)) {
			t.Errorf("%q differs between 1 and 5 threads", census)
		}
		merge := []string{"merge", "--json"}
		for _, shard := range []string{"2/3", "0/3", "1/3"} {
			merge = append(merge, writeFile(t, "part", output("--attempts", "10007", "--shard", shard)))
		}
		if merged, whole := timeless(succeed(t, merge...)), timeless(output("--attempts", "10007")); merged != whole {
			t.Errorf("%q:\nmerged %.500s\n whole %.500s", census, merged, whole)
		}
	}
}
