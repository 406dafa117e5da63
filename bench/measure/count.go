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
	h.header(title+". gsample's time starts at opening the file; ScaleGPM's is sampling alone. Errors are the worst of any turn.",
		"Graph", "Motif", "gsample", "Process", "Attempts", "Error", "Intervals hold", "ScaleGPM", "Process", "Error", "Speed-up")
	chart := plot.Dots{Title: title, XLabel: "seconds", Series: []string{"gsample, from opening the file", "ScaleGPM, sampling alone"}}
	var speedUps []float64
	err := h.eachCase(paths, func(g graph, motif string) error {
		all, err := race(h.repeats, warmed(g, h.ours(g, h.estimate(motif)...)), h.scaleGPMOn(g, motif))
		if err != nil {
			return err
		}
		ours, peer, want := all[0], all[1], h.expected.copies(g.name, motif)
		// A peer that ran out of time needs at least that long.
		peerTime, atLeast := peer.median(seconds), ""
		if peer.timedOut() {
			peerTime, atLeast = peer[len(peer)-1].Seconds, "over "
		}
		speedUp := peerTime / ours.median(seconds)
		h.row(g.name, motif, ours.time(seconds), ours.time(wall), ours.attempts(), ours.worstError(want), ours.held(want),
			peer.time(seconds), peer.time(wall), peer.worstError(want), atLeast+figure(speedUp))
		if !math.IsNaN(speedUp) {
			speedUps = append(speedUps, speedUp)
		}
		chart.Rows = append(chart.Rows, plot.Row{Name: g.name + " " + motif, Values: []float64{ours.median(seconds), peerTime}})
		return nil
	})
	if len(speedUps) > 0 {
		fmt.Fprintf(h.out, "\nSpeed-up in %d of %d cases, with a time limit for its time where the peer reached it: geometric mean %s, least %s.\n",
			len(speedUps), len(chart.Rows), figure(geometricMean(speedUps)), figure(slices.Min(speedUps)))
	}
	if err != nil || h.svg == "" {
		return err
	}
	return os.WriteFile(h.svg, chart.SVG(), 0o644)
}

// warmed starts each turn with g in memory, as ScaleGPM starts with its graph just
// loaded. A system may page the file out while the peer has its turn.
func warmed(g graph, turn contender) contender {
	return func(seed int) (result, error) {
		if err := readThrough(g.file); err != nil {
			return result{}, err
		}
		if _, err := turn(1000 + seed); err != nil {
			return result{}, err
		}
		return turn(seed)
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
