package census

import (
	"context"
	"slices"
	"testing"
	"testing/synctest"
	"time"
)

func TestTurnsShareTheTime(t *testing.T) {
	const s, never = time.Second, time.Hour
	for _, c := range []struct{ needs, longest []time.Duration }{
		{[]time.Duration{never, never, never, never}, []time.Duration{25 * s, 25 * s, 25 * s, 25 * s}},
		{[]time.Duration{60 * s, s, s, s}, []time.Duration{60 * s, s, s, s}},
		{[]time.Duration{s, s, s, never}, []time.Duration{s, s, s, 97 * s}},
		{[]time.Duration{never, 0, 0, 0, 0, 0, 0, 0, 0, never}, []time.Duration{45 * s, 0, 0, 0, 0, 0, 0, 0, 0, 45 * s}},
	} {
		synctest.Test(t, func(t *testing.T) {
			ctx, cancel := context.WithTimeout(t.Context(), 100*s)
			defer cancel()
			longest := make([]time.Duration, len(c.needs))
			err := TakeTurns(ctx, len(c.needs), func(ctx context.Context, i int) error {
				start := time.Now()
				select {
				case <-time.After(c.needs[i]):
				case <-ctx.Done():
				}
				longest[i] = max(longest[i], time.Since(start))
				return ctx.Err()
			})
			if !slices.Equal(longest, c.longest) || cut(err) != slices.Contains(c.needs, never) {
				t.Errorf("counts that need %v had %v, want %v: %v", c.needs, longest, c.longest, err)
			}
		})
	}
}
