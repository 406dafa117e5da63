package main

import (
	"fmt"
	"math"
	"os"
	"slices"

	"github.com/gmotif/gmotif/bench/internal/plot"
)

func (h *harness) count(paths []string) error {
	title := fmt.Sprintf("Counting to ±%g%% at 95%%, in seconds", 100*h.epsilon)
	h.header(title+". The times of gsample and the baseline are those of the whole process; ScaleGPM's is sampling alone. Errors are the worst of any turn.",
		"Graph", "Motif", "gsample", "Attempts", "Error", "Intervals hold", "Baseline", "Speed-up", "ScaleGPM", "Error", "Speed-up")
	chart := plot.Dots{Title: title, XLabel: "seconds", Series: []string{"gsample, whole process", "ScaleGPM, sampling alone"}}
	var overBaseline, overPeer []float64
	err := h.eachCase(paths, func(g graph, motif string) error {
		all, err := race(h.repeats, h.ours(g, h.estimate(motif)...), h.baselineOn(g, h.estimate(motif)...))
		if err != nil {
			return err
		}
		// ScaleGPM takes no seed, and so long that one turn must do.
		peers, err := race(1, h.scaleGPMOn(g, motif))
		if err != nil {
			return err
		}
		ours, baseline, peer, want := all[0], all[1], peers[0], h.expected.copies(g.name, motif)
		// A peer that ran out of time needs at least that long.
		peerTime, atLeast := peer.median(seconds), ""
		if peer.timedOut() {
			peerTime, atLeast = peer[0].Seconds, "over "
		}
		overBaseline = append(overBaseline, baseline.median(wall)/ours.median(wall))
		overPeer = append(overPeer, peerTime/ours.median(wall))
		last := len(overPeer) - 1
		h.row(g.name, motif, ours.time(wall), ours.attempts(), ours.worstError(want), ours.held(want),
			baseline.time(wall), figure(overBaseline[last]), peer.time(seconds), peer.worstError(want), atLeast+figure(overPeer[last]))
		chart.Rows = append(chart.Rows, plot.Row{Name: g.name + " " + motif, Values: []float64{ours.median(wall), peerTime}})
		return nil
	})
	h.summarize("the baseline", overBaseline)
	h.summarize("ScaleGPM, with the time limit for its time where it reached that", overPeer)
	if err != nil || h.svg == "" {
		return err
	}
	return os.WriteFile(h.svg, chart.SVG(), 0o644)
}

// baselineOn is h.ours with the gsample of --baseline, or nil if there is none.
func (h *harness) baselineOn(g graph, args ...string) contender {
	if h.baseline == "" {
		return nil
	}
	other := *h
	other.gsample = h.baseline
	return other.ours(g, args...)
}

// summarize prints the mean and the least of the speed-ups that are known, if any are.
func (h *harness) summarize(rival string, speedUps []float64) {
	known := slices.DeleteFunc(slices.Clone(speedUps), math.IsNaN)
	if len(known) > 0 {
		fmt.Fprintf(h.out, "\nSpeed-up over %s: geometric mean %s, least %s, in %d of %d cases.\n",
			rival, figure(geometricMean(known)), figure(slices.Min(known)), len(known), len(speedUps))
	}
}

func geometricMean(values []float64) float64 {
	var sum float64
	for _, v := range values {
		sum += math.Log(v)
	}
	return math.Exp(sum / float64(len(values)))
}

func (h *harness) threads(paths []string) error {
	h.header(fmt.Sprintf("Counting to ±%g%% with the same seeds, in seconds.", 100*h.epsilon),
		"Graph", "Motif", "Attempts", "1 thread", fmt.Sprint(h.threadCount, " threads"), "Speed-up")
	return h.eachCase(paths, func(g graph, motif string) error {
		all, err := race(h.repeats, h.oursWith(settings{1, h.timeout}, g, h.estimate(motif)...), h.ours(g, h.estimate(motif)...))
		if err == nil {
			one, many := all[0], all[1]
			h.row(g.name, motif, many.attempts(), one.time(seconds), many.time(seconds), figure(one.median(seconds)/many.median(seconds)))
		}
		return err
	})
}
