package main

import (
	"bytes"
	"context"
	"fmt"
	"os"
	"path/filepath"

	"github.com/gmotif/gmotif/bench/internal/plot"
	"github.com/gmotif/gmotif/internal/algo/oracle"
	"github.com/gmotif/gmotif/internal/algo/papers"
	"github.com/gmotif/gmotif/internal/graphfile/csr"
	"github.com/gmotif/gmotif/internal/motif"
	"github.com/gmotif/gmotif/internal/testkit/generate"
)

// A family is a motif in graphs that grow fourfold with each step.
type family struct {
	file, title, motif string
	// graph also returns the count, or 0 if that follows from the degrees.
	graph      func(step int) (generate.Graph, float64)
	algorithms []string
	bounds     []string // the algorithms whose bounds are drawn
}

var families = []family{
	{"papers-triangles.svg", "Triangles in the lower-bound family of akk", "K3", lowerBound,
		[]string{"akk", "fgp", "elrr"}, []string{"fgp"}},
	{"papers-stars.svg", "Stars with two leaves in R-MAT graphs", "S2",
		func(step int) (generate.Graph, float64) { return generate.RMAT(uint(7+2*step), 1024<<(2*step), 1), 0 },
		[]string{"akk", "fgp", "elrr", "ber", "abgpry"}, []string{"fgp", "ber"}},
}

// lowerBound is the hard graph of Theorem 3 of akk: a complete bipartite graph in which
// two edges across are traded for one within each side. No degree shows the trade.
func lowerBound(step int) (generate.Graph, float64) {
	side := uint64(12) << step
	edges := func(yield func(u, v uint64) bool) {
		for u := range side {
			for v := range side {
				if u+v != 1 && !yield(u, side+v) {
					return
				}
			}
		}
		_ = yield(0, 1) && yield(side, side+1)
	}
	return generate.Graph{Vertices: 2 * side, Edges: edges}, 2 * float64(side-2)
}

func (b bench) plots(dir string) error {
	for _, f := range families {
		lines, err := b.lines(f)
		if err != nil {
			return err
		}
		if err := os.WriteFile(filepath.Join(dir, f.file), lines.SVG(), 0o644); err != nil {
			return err
		}
		for _, l := range lines.Series {
			fmt.Fprintf(b.out, "%s, %s: %.3g\n", f.motif, l.Name, l.Points)
		}
	}
	return nil
}

func (b bench) lines(f family) (plot.Lines, error) {
	lines := plot.Lines{Title: f.title, XLabel: "Edges", YLabel: fmt.Sprintf("Queries to ±%g%%", 100*b.goal.Epsilon)}
	m, err := motif.Parse(f.motif, false)
	if err != nil {
		return lines, err
	}
	lines.Series = make([]plot.Line, len(f.algorithms)+len(f.bounds))
	for step := range b.sizes {
		edges, count := f.graph(step)
		g, err := loadGenerated(edges)
		if err != nil {
			return lines, err
		}
		add := func(series int, name string, queries float64) {
			l := &lines.Series[series]
			l.Name, l.Dashed = name, series >= len(f.algorithms)
			l.Points = append(l.Points, plot.Point{X: float64(g.Pairs), Y: queries})
		}
		for i, name := range f.algorithms {
			result, err := papers.Count(context.Background(), name, papers.Problem{Oracle: oracle.OfFile(g), Motif: m}, papers.Options{}, b.config(uint64(step)))
			if err != nil {
				return lines, err
			}
			add(i, name, float64(result.Queries.Total()))
		}
		for i, name := range f.bounds {
			e, err := papers.Explain(name, m, papers.StatisticsOf(g), count)
			if err != nil {
				return lines, err
			}
			add(len(f.algorithms)+i, "bound of "+name, b.successes()*e.Queries)
		}
	}
	return lines, nil
}

func loadGenerated(g generate.Graph) (*csr.Graph, error) {
	var text bytes.Buffer
	if err := g.Write(&text); err != nil {
		return nil, err
	}
	return load("-", &text)
}
