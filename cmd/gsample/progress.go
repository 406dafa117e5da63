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

func progressText(p samplers.Progress, wanted uint64, elapsed time.Duration) string {
	made := float64(p.Attempts)
	left := cli.Remaining(made/max(made+p.Remaining, 1), elapsed)
	switch {
	case p.Attempts == 0:
		return cmp.Or(p.Phase, "matching") + ": " + cli.Remaining(p.Done, elapsed)
	case math.IsInf(p.Remaining, 1):
		return cli.Count(p.Attempts) + " attempts, and too little found to predict the end"
	case wanted > 0:
		return fmt.Sprintf("drew %s of %s: %s", cli.Count(p.Copies), cli.Count(wanted), left)
	case p.Count > 0:
		return fmt.Sprintf("about %.4g, %s: %s", p.Count, spread(p.Count, p.Lower, p.Upper), left)
	}
	return cli.Count(p.Attempts) + " attempts: " + left
}
