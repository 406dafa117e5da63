package main

import (
	"errors"
	"fmt"
	"math"
	"os/exec"
	"slices"
	"time"
)

var algorithms = []string{"weighted", "exact", "fgp", "akk", "ber", "elrr", "abgpry"}

func (h *harness) large(paths []string) error {
	h.header(fmt.Sprintf("Counting to ±%g%%, in seconds. A named algorithm is stopped once it has taken a second and twice as long as auto.", 100*h.epsilon),
		slices.Concat([]string{"Graph", "Motif", "Count", "auto", "Attempts", "Chose"}, algorithms, []string{"auto / best"})...)
	return h.eachCase(paths, func(g graph, motif string) error {
		refused := make([]bool, len(algorithms))
		all, err := race(h.repeats, h.autoAndNamed(g, motif, refused)...)
		if err != nil {
			return err
		}
		auto, best := all[0], math.NaN()
		cells := []string{g.name, motif, auto[0].Count.String(), auto.time(seconds), auto.attempts(), auto[0].Algorithm}
		for i, s := range all[1:] {
			cell := s.time(seconds)
			if refused[i] {
				cell = missing
			} else if t := s.median(seconds); t < best || math.IsNaN(best) {
				best = t
			}
			cells = append(cells, cell)
		}
		h.row(append(cells, figure(auto.median(seconds)/best))...)
		return nil
	})
}

// autoAndNamed returns auto and then the named algorithms. Not all of those
// take every motif, so refused notes a usage error and the race goes on.
func (h *harness) autoAndNamed(g graph, motif string, refused []bool) []contender {
	named := settings{threads: h.threadCount}
	contenders := []contender{func(seed int) (result, error) {
		r, err := h.ours(g, h.estimate(motif)...)(seed)
		named.limit = min(h.timeout, max(time.Second, time.Duration(2*r.Seconds*float64(time.Second))))
		return r, err
	}}
	for i, algorithm := range algorithms {
		contenders = append(contenders, func(seed int) (result, error) {
			if refused[i] {
				return result{}, nil
			}
			r, err := h.oursWith(named, g, h.estimate(motif, "--algorithm", algorithm)...)(seed)
			if exit, ok := errors.AsType[*exec.ExitError](err); ok && exit.ExitCode() == exitUsage {
				refused[i], err = true, nil
			}
			return r, err
		})
	}
	return contenders
}
