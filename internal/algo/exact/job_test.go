package exact

import (
	"context"
	"slices"
	"testing"

	"github.com/gmotif/gmotif/internal/kernel/rng"
)

// slicesUntilDone advances the job by equal slices, and returns how many it took.
func slicesUntilDone(j *Job, slice uint64) (n uint64) {
	for done := false; !done; n++ {
		done = must(j.Advance(slice))
	}
	return n
}

// The counts of C5 and P5 go by formula, that of P5 after a trial of the search or at once.
func TestJobEndsInTheSliceThatCoversItsWork(t *testing.T) {
	g := denseGraph(t)
	for _, text := range []string{"S3", "K4", "C4", "diamond", "C5", "P5"} {
		m := bind(g, parse(text))
		whole := must(m.Count(t.Context(), Options{}))
		for _, threads := range []int{1, 3} {
			for _, slice := range []uint64{whole.Work/7 + 1, max(whole.Work, 2) - 1, whole.Work} {
				j := m.StartCount(t.Context(), Options{Threads: threads})
				n := slicesUntilDone(j, slice)
				got := j.Stop()
				if !got.Exact || got.Count.Cmp(whole.Count) != 0 || got.Cost != whole.Cost || n*slice < whole.Work || n > 1 && (n-1)*slice >= whole.Work {
					t.Errorf("%s on %d threads: got %v after %d slices of %d, want %v", text, threads, got, n, slice, whole)
				}
			}
		}
	}
}

func TestJobDrawsAsSampleDoes(t *testing.T) {
	m := bind(denseGraph(t), parse("diamond"))
	j := m.StartSample(t.Context(), Options{Threads: 2})
	defer j.Stop()
	slicesUntilDone(j, 20_000)
	var flat []uint32
	if err := j.Draw(rng.NewKey(1), 50, collect(&flat)); err != nil || !slices.Equal(flat, sampleOf(t, m, 1, 50)) {
		t.Errorf("drew %v, %v", flat, err)
	}
}

func TestStoppedJobHasALowerBound(t *testing.T) {
	m := bind(denseGraph(t), parse("C6"))
	if unused := m.StartCount(t.Context(), Options{}).Stop(); unused.Exact || unused.Count.Sign() != 0 || unused.Work != 0 {
		t.Errorf("a job that never ran gave %v", unused)
	}
	const allowed = 10_000_000
	ctx, cancel := context.WithCancel(t.Context())
	j := m.StartCount(ctx, Options{Threads: 3})
	if must(j.Advance(allowed)) {
		t.Fatal("the job is too short for this test")
	}
	cancel()
	if _, err := j.Advance(0); err != context.Canceled {
		t.Errorf("after the context ended, Advance gave %v", err)
	}
	if got := j.Stop(); got.Exact || got.Lower.Sign() <= 0 || got.Work != allowed {
		t.Errorf("got %v", got)
	}
}
