package driver

import (
	"context"
	"errors"
	"math"
	"math/big"
	"reflect"
	"slices"
	"testing"

	"github.com/gmotif/gmotif/internal/driver/confidence"
	"github.com/gmotif/gmotif/internal/kernel/rng"
	"github.com/gmotif/gmotif/internal/testkit/brute"
)

// A lottery is a method whose attempt has each value with a known chance.
type lottery struct {
	weight          float64
	values, chances []float64
	bias            float64 // added to the factor 1 on every chance
}

func (l lottery) Weight() float64   { return l.weight }
func (l lottery) NewWorker() Worker { return l }

func (l lottery) count() (count float64) {
	for i, v := range l.values {
		count += l.weight * v * l.chances[i]
	}
	return count
}

func (l lottery) Attempt(b *Batch) error {
	for i := range uint64(b.N) {
		r := b.Key.Stream(b.First + i)
		x := r.Float() / (1 + l.bias)
		for j, chance := range l.chances {
			if x -= chance; x >= 0 {
				continue
			}
			if b.Sample {
				b.Keep([]uint32{uint32(b.First + i)})
			} else {
				b.AddAt(b.First+i, l.values[j])
			}
			break
		}
	}
	b.Work += uint64(b.N)
	return nil
}

var lotteries = map[string]lottery{
	"coin":        {weight: 1e9, values: []float64{1}, chances: []float64{0.1}},
	"near sure":   {weight: 1e9, values: []float64{1}, chances: []float64{0.98}},
	"constant":    {weight: 1e30, values: []float64{0.01}, chances: []float64{1}},
	"hidden core": {weight: 1e12, values: []float64{1, 0.001}, chances: []float64{0.001, 0.5}},
}

func config(seed uint64, epsilon, delta float64) Config {
	return Config{Goal: confidence.Goal{Epsilon: epsilon, Delta: delta}, Key: rng.NewKey(seed), Threads: 1}
}

// coverage counts a run as held only if the interval held after every round.
func coverage(t *testing.T, l lottery, runs int) error {
	const epsilon, delta = 0.15, 0.1
	held := 0
	for seed := range uint64(runs) {
		tally, err := Count(t.Context(), l, config(seed, epsilon, delta))
		if err != nil || !tally.Converged {
			t.Fatalf("seed %d: %+v, %v", seed, tally, err)
		}
		count, _ := tally.Count.Float64()
		lower, _ := tally.Lower.Float64()
		upper, _ := tally.Upper.Float64()
		if slack := (1 + epsilon) * (1 + 1e-12); upper > count*slack || count > lower*slack {
			t.Fatalf("seed %d: %v is not within epsilon of %v and %v", seed, count, lower, upper)
		}
		if !slices.ContainsFunc(tally.Trace, func(p confidence.Point) bool { return l.count() < p.Lower || l.count() > p.Upper }) {
			held++
		}
	}
	return brute.CheckCoverage(held, runs, delta)
}

func TestIntervalsHoldAtEveryMoment(t *testing.T) {
	for name, l := range lotteries {
		if err := coverage(t, l, 150); err != nil {
			t.Errorf("%s: %v", name, err)
		}
	}
}

func TestCoverageFailsWhenBiased(t *testing.T) {
	for name, l := range lotteries {
		if l.bias = -0.2; coverage(t, l, 150) == nil {
			t.Errorf("%s: a bias of a fifth went unseen", name)
		}
	}
}

// The gamblers use much of delta on these lotteries, so stakes that looked ahead would show.
// In the last, the rare value holds just enough of the count that a run which misses it is wrong.
func TestIntervalsMissNoMoreThanDelta(t *testing.T) {
	for _, l := range []lottery{
		lotteries["coin"],
		{weight: 1e12, values: []float64{0.3, 0.05}, chances: []float64{0.05, 0.3}},
		{weight: 1e12, values: []float64{1, 0.02}, chances: []float64{0.002, 0.5}},
	} {
		if err := coverage(t, l, 600); err != nil {
			t.Errorf("%v: %v", l, err)
		}
		if l.bias = -0.1; coverage(t, l, 300) == nil {
			t.Errorf("%v: a bias of a tenth went unseen", l)
		}
	}
}

// The normal approximation, which promises nothing, takes 1.96² × variance/ε² attempts.
func TestCountWastesFewAttempts(t *testing.T) {
	const runs, epsilon = 20, 0.03
	var attempts float64
	for seed := range uint64(runs) {
		tally, _ := Count(t.Context(), costly{lotteries["coin"]}, config(seed, epsilon, 0.05))
		attempts += float64(tally.Attempts) / runs
	}
	if normal := 1.96 * 1.96 * 9 / (epsilon * epsilon); attempts > 1.6*normal {
		t.Errorf("%.0f attempts, where the normal approximation takes %.0f", attempts, normal)
	}
}

func TestNothingFoundBoundsTheCount(t *testing.T) {
	tally, err := Count(t.Context(), lottery{weight: 5000}, config(1, 0.01, 0.05))
	if err != nil || !tally.Converged || tally.Upper.Sign() != 0 || tally.Attempts < 15000 {
		t.Errorf("got %+v, %v; want 0, after enough attempts to miss one copy with chance below delta", tally, err)
	}
}

func TestThreadsChangeNothing(t *testing.T) {
	c := config(7, 0.05, 0.05)
	one, _ := Count(t.Context(), lotteries["hidden core"], c)
	c.Threads = 8
	if eight, _ := Count(t.Context(), lotteries["hidden core"], c); !reflect.DeepEqual(one, eight) {
		t.Errorf("1 thread: %+v\n8 threads: %+v", one, eight)
	}
}

func TestShardsAddUpToOneRun(t *testing.T) {
	const attempts, shards = 100_003, 7
	l, c := lotteries["hidden core"], config(3, 0.01, 0.05)
	whole, _ := RunShare(t.Context(), l, c, 0, attempts)
	merged := Share{Weight: l.weight}
	for i := shards - 1; i >= 0; i-- {
		first, end := Shard(0, attempts, i, shards)
		part, _ := RunShare(t.Context(), l, c, first, end)
		if err := merged.Merge(part); err != nil {
			t.Fatal(err)
		}
	}
	if tally, _ := merged.Tally(c.Goal); !reflect.DeepEqual(whole, merged) || tally.Attempts != attempts {
		t.Errorf("one run: %+v\nmerged: %+v", whole, merged)
	}
	if merged.Merge(Share{Weight: 1}) == nil {
		t.Error("a share of another plan was merged")
	}
}

func TestFixedAttemptsConvergeOnlyAroundTheirMean(t *testing.T) {
	converged := 0
	for attempts := uint64(1000); attempts < 1e5; attempts += attempts / 50 {
		c := config(attempts, 0.1, 0.05)
		c.Attempts = attempts
		share, _ := RunShare(t.Context(), lotteries["coin"], c, 0, attempts)
		if tally, _ := share.Tally(c.Goal); tally.Converged {
			converged++
			if count := float64(tally.Count.Int64()); float64(tally.Upper.Int64()) > 1.1*count || count > 1.1*float64(tally.Lower.Int64()) {
				t.Errorf("%d attempts: %+v", attempts, tally.Estimate)
			}
		}
	}
	if converged == 0 {
		t.Error("no run converged")
	}
}

func TestSwitchingMethodsKeepsCoverage(t *testing.T) {
	const runs = 100
	loose, tight := lottery{weight: 1e11, values: []float64{1}, chances: []float64{0.001}}, lotteries["coin"]
	held := 0
	for seed := range uint64(runs) {
		c, switched := config(seed, 0.1, 0.1), false
		c.Review = func(_ context.Context, p Progress) (Method, error) {
			if switched || p.Count == 0 {
				return nil, nil
			}
			switched = true
			return tight, nil
		}
		tally, _ := Count(t.Context(), loose, c)
		if truth := big.NewInt(1e8); tally.Lower.Cmp(truth) <= 0 && tally.Upper.Cmp(truth) >= 0 && tally.Attempts < 100_000 {
			held++
		}
	}
	if err := brute.CheckCoverage(held, runs, 0.1); err != nil {
		t.Error(err)
	}
}

func TestCancelledCountKeepsWhatIsKnown(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	c := config(1, 1e-6, 0.05)
	c.Threads = 4
	c.Progress = func(p Progress) {
		if p.Attempts > 50_000 {
			cancel()
		}
	}
	tally, err := Count(ctx, lotteries["coin"], c)
	if !errors.Is(err, context.Canceled) || tally.Converged || tally.Lower.Int64() < 8e7 || tally.Upper.Int64() > 12e7 {
		t.Errorf("got %+v, %v", tally, err)
	}
}

func TestSampleEmitsTheFirstSuccessesInOrder(t *testing.T) {
	l, c := lotteries["coin"], config(5, 0.01, 0.05)
	all := Batch{Key: c.Key, N: 100_000, Sample: true}
	_ = l.Attempt(&all)
	c.Threads = 8
	var got []uint32
	order := Order{N: 5000, K: 1, Emit: func(copies []uint32) error { got = append(got, copies...); return nil }}
	if _, err := Sample(t.Context(), l, c, order); err != nil || !slices.Equal(got, all.Copies[:5000]) {
		t.Errorf("got %d copies, %v", len(got), err)
	}
	if _, err := Sample(t.Context(), lottery{}, c, order); !errors.Is(err, ErrNoCopies) {
		t.Errorf("with weight 0: %v", err)
	}
}

func TestValueBeyondItsBoundIsAnError(t *testing.T) {
	var beyond *confidence.BoundError
	l := lottery{weight: 10, values: []float64{1.5}, chances: []float64{1}}
	if _, err := Count(t.Context(), l, config(1, 0.1, 0.1)); !errors.As(err, &beyond) {
		t.Errorf("got %v", err)
	}
}

func TestSumsLoseNoSmallValue(t *testing.T) {
	var s confidence.Sums
	for range 1 << 16 {
		s.Add(1)
		s.Add(0x1p-60)
	}
	if want := (confidence.Fixed{1 << 14, 1 << 18}); s.Values != want || s.Squares.Float() != 1<<16 {
		t.Errorf("got %+v, want values %v", s, want)
	}
}

// A costly lottery charges the work of a real attempt.
type costly struct{ lottery }

func (c costly) NewWorker() Worker { return c }

func (c costly) Attempt(b *Batch) error {
	b.Work += 1000 * uint64(b.N)
	return c.lottery.Attempt(b)
}

func TestLongCountEndsSoonAfterItsGoal(t *testing.T) {
	for seed := range uint64(10) {
		tally, _ := Count(t.Context(), costly{lotteries["hidden core"]}, config(seed, 0.1, 0.05))
		if before := tally.Trace[len(tally.Trace)-2].Attempts; float64(tally.Attempts) > 1.1*float64(before) {
			t.Errorf("seed %d: the goal was not met after %d attempts, and next tested after %d", seed, before, tally.Attempts)
		}
	}
}

func TestLuckyStartDoesNotHoldTheEstimate(t *testing.T) {
	// The first method sees only its small values, which are a thousandth of the count.
	first := lottery{weight: 1e15, values: []float64{1, 1e-9}, chances: []float64{1e-6, 1}}
	c := config(1, 0.05, 0.05)
	c.Review = func(_ context.Context, now Progress) (Method, error) {
		if now.Attempts > 1e6 {
			return nil, errors.New("the estimate is stuck")
		} else if now.Recent.Weight == first.weight {
			return lottery{weight: 10 * first.count(), values: []float64{1}, chances: []float64{0.1}}, nil
		}
		return nil, nil
	}
	tally, err := Count(t.Context(), first, c)
	if count, _ := tally.Count.Float64(); err != nil || math.Abs(count/first.count()-1) > 0.1 {
		t.Errorf("got %+v, %v; want about %g", tally.Estimate, err, first.count())
	}
}
