package main

import (
	"context"
	"errors"
	"fmt"
	"math"
	"path/filepath"
	"strings"

	"github.com/gmotif/gmotif/internal/algo/oracle"
	"github.com/gmotif/gmotif/internal/algo/papers"
	"github.com/gmotif/gmotif/internal/driver"
	"github.com/gmotif/gmotif/internal/motif"
)

// A cell is one algorithm's run on one problem.
type cell struct {
	driver.Result
	seconds float64
	// scale is how many times longer the whole run would be. It is 1 if it ended, and
	// infinite if it found too little to tell.
	scale float64
}

func (b bench) table(paths []string) error {
	fmt.Fprintf(b.out, "| Graph | Motif | Count | %s |\n|---|---|---|%s\n", strings.Join(papers.Names(), " | "), strings.Repeat("---|", len(papers.Names())))
	for _, path := range paths {
		g, err := load(path, nil)
		if err != nil {
			return err
		}
		name, _, _ := strings.Cut(filepath.Base(path), ".")
		for text := range strings.FieldsSeq(b.motifs) {
			m, err := motif.Parse(text, false)
			if err != nil {
				return err
			}
			row, err := b.row(papers.Problem{Oracle: oracle.OfFile(g), Motif: m})
			if err != nil {
				return err
			}
			fmt.Fprintf(b.out, "| %s | %s | %s |\n", name, text, strings.Join(row, " | "))
		}
	}
	return nil
}

// row returns the count with the narrowest interval, and the text of each cell.
func (b bench) row(p papers.Problem) ([]string, error) {
	cells, count, narrowest := map[string]cell{}, 0.0, math.Inf(1)
	for _, name := range papers.Names() {
		c, err := b.measure(name, p)
		if errors.Is(err, papers.ErrUnsupported) {
			continue
		} else if err != nil {
			return nil, err
		}
		cells[name] = c
		if n := len(c.Trace); n > 0 && c.Trace[n-1].Upper/c.Trace[n-1].Lower < narrowest {
			count, narrowest = c.Trace[n-1].Count, c.Trace[n-1].Upper/c.Trace[n-1].Lower
		}
	}
	row := []string{"?"}
	if count > 0 {
		row[0] = short(count)
	}
	for _, name := range papers.Names() {
		text := "–"
		if c, ran := cells[name]; ran {
			var err error
			if text, err = b.describe(name, p, c, count); err != nil {
				return nil, err
			}
		}
		row = append(row, text)
	}
	return row, nil
}

func (b bench) measure(name string, p papers.Problem) (cell, error) {
	ctx, cancel := context.WithCancel(context.Background())
	defer cancel()
	start, c := clock(), b.config(1)
	var last driver.Progress
	c.Progress = func(now driver.Progress) {
		last = now
		if clock()-start > b.limit {
			cancel()
		}
	}
	result, err := papers.Count(ctx, name, p, papers.Options{}, c)
	measured := cell{result, (clock() - start).Seconds(), 1}
	if errors.Is(err, context.Canceled) {
		measured.scale, err = 1+last.Remaining*last.WorkPerAttempt/float64(result.Work), nil
		if last.Lower == 0 || last.Upper > 4*last.Lower {
			measured.scale = math.Inf(1)
		}
	}
	return measured, err
}

// describe marks a run that was cut short: ~ if it is scaled by its own rate of
// success, † if by its weight and another algorithm's count, and > if by neither.
func (b bench) describe(name string, p papers.Problem, c cell, count float64) (string, error) {
	mark := ""
	switch {
	case c.scale == 1:
	case !math.IsInf(c.scale, 1):
		mark = "~"
	case count > 0 && (name == "fgp" || name == "elrr"):
		var o papers.Options
		if name == "elrr" {
			o.Advice = count
		}
		prepared, err := papers.Prepare(context.Background(), name, p, o, b.config(1), false)
		if err != nil {
			return "", err
		}
		mark, c.scale = "†", b.successes()*prepared.Method.Weight()/count/float64(c.Attempts)
	default:
		mark, c.scale = ">", 1
	}
	return fmt.Sprintf("%s%s, %s s", mark, short(c.scale*float64(c.Queries.Total())), short(c.scale*c.seconds)), nil
}

// successes is about how many copies a sampler must draw to reach the goal.
func (b bench) successes() float64 {
	return 2 * math.Log(2/b.goal.Delta) / math.Pow(math.Log1p(b.goal.Epsilon), 2)
}
