package main

import (
	"cmp"
	"fmt"
	"math"
	"time"

	"github.com/gmotif/gmotif/cmd/internal/cli"
	"github.com/gmotif/gmotif/samplers"
)

// showProgress returns the function that draws the progress line.
func (r *run) showProgress() func(samplers.Progress) {
	var last samplers.Progress
	start, n := time.Now(), r.Uint64("n")
	return func(p samplers.Progress) {
		if p.Motif != last.Motif || p.Phase != last.Phase || (p.Done > 0) != (last.Done > 0) {
			start = time.Now()
		}
		last = p
		r.progress.Show(func() string {
			if p.Motif != "" {
				return p.Motif + ": " + progressText(p, n, time.Since(start))
			}
			return progressText(p, n, time.Since(start))
		})
	}
}

// shareText is cli.Remaining, but also gives the time left of a run that is so long
// that it has not done a hundredth after some seconds.
func shareText(done float64, elapsed time.Duration) string {
	const settled = 2 * time.Second // before that, the estimate is mostly noise
	if done <= 0 || done >= 0.01 || elapsed < settled {
		return cli.Remaining(done, elapsed)
	}
	return fmt.Sprintf("under 1%%, about %s left", duration(elapsed.Seconds()*(1-done)/done))
}

func progressText(p samplers.Progress, wanted uint64, elapsed time.Duration) string {
	made := float64(p.Attempts)
	left := cli.Remaining(made/max(made+p.Remaining, 1), elapsed)
	switch {
	case p.Attempts == 0:
		return cmp.Or(p.Phase, "matching") + ": " + shareText(p.Done, elapsed)
	case math.IsInf(p.Remaining, 1):
		return cli.Count(p.Attempts) + " attempts, and too little found to predict the end"
	case wanted > 0:
		return fmt.Sprintf("drew %s of %s: %s", cli.Count(p.Copies), cli.Count(wanted), left)
	case p.Count > 0:
		return fmt.Sprintf("about %.4g, %s: %s", p.Count, spread(p.Count, p.Lower, p.Upper), left)
	}
	return cli.Count(p.Attempts) + " attempts: " + left
}
