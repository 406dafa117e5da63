package main

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/gmotif/gmotif/cmd/internal/cli"
	"github.com/gmotif/gmotif/cmd/internal/report"
	"github.com/gmotif/gmotif/format"
	"github.com/gmotif/gmotif/internal/driver"
	"github.com/gmotif/gmotif/internal/graphfile/layout"
	"github.com/gmotif/gmotif/internal/motif"
	"github.com/gmotif/gmotif/internal/query"
)

// A page of counts shows the copies, up to so many, that a few attempts find.
const (
	pageCopies   = 6
	censusCopies = 3
	pageAttempts = 1 << 15
)

// checkPagePath finds a bad --html before the run, which may be long.
func (r *run) checkPagePath() error {
	if !r.IsSet("html") {
		return nil
	}
	path := r.String("html")
	page, err := os.Stat(path)
	isInput := func(input string) bool {
		stat, err := os.Stat(input)
		return err == nil && os.SameFile(stat, page)
	}
	switch {
	case path == "" || strings.HasPrefix(path, "-") || err == nil && page.IsDir():
		return cli.Usagef("--html needs the name of a file")
	case err == nil && (format.IsGraph(path) || slices.ContainsFunc(r.inputs, isInput) || isInput(r.String("vertex-labels"))):
		return cli.Usagef("--html would overwrite the graph %s; give the page a name of its own", path)
	case err == nil && page.Mode().IsRegular() && page.Size() > 0 && !isPage(path):
		return cli.Usagef("--html would overwrite %s, which is no page; give the page a name of its own", path)
	}
	if _, err := os.Stat(filepath.Dir(path)); err != nil {
		return fmt.Errorf("--html: %w", err)
	}
	return nil
}

// isPage goes by the name or the first bytes. Any other file may be an input, which
// --html took for its value because that was left out.
func isPage(path string) bool {
	if strings.HasPrefix(strings.ToLower(filepath.Ext(path)), ".htm") {
		return true
	}
	f, err := os.Open(path)
	if err != nil {
		return false
	}
	defer f.Close()
	const doctype = "<!DOCTYPE html>"
	head, _ := io.ReadAll(io.LimitReader(f, int64(len(doctype))))
	return string(head) == doctype
}

func (r *run) writeCopyPage(m *motif.Motif, result query.Result, copies [][]string) error {
	if !r.IsSet("html") {
		return nil
	}
	return r.writePage([]report.Result{{Motif: m, Algorithm: result.Algorithm, Copies: copies}})
}

func (r *run) writeCountPage(motifs []*motif.Motif, results []query.Result) (err error) {
	if !r.IsSet("html") {
		return nil
	}
	shown, examples := make([]report.Result, len(results)), uint64(pageCopies)
	if len(results) > 1 {
		examples = censusCopies
	}
	for i, result := range results {
		shown[i] = report.Result{
			Motif: motifs[i], Algorithm: result.Algorithm, Count: result.Count, Lower: result.Lower, Upper: result.Upper,
			Exact: result.Exact, Converged: result.Converged,
		}
		for _, p := range result.Trace {
			shown[i].Trace = append(shown[i].Trace, report.Step{Attempts: p.Attempts, Estimate: p.Count, Lower: p.Lower, Upper: p.Upper})
		}
		if r.graph != nil && result.Count.Sign() > 0 {
			if shown[i].Copies, err = r.examples(motifs[i], examples); err != nil {
				return err
			}
		}
	}
	return r.writePage(shown)
}

func (r *run) examples(m *motif.Motif, n uint64) (copies [][]string, err error) {
	o := query.Options{
		Algorithm: query.Weighted, Epsilon: r.options.Epsilon, Delta: r.options.Delta,
		Seed: r.options.Seed, Threads: r.options.Threads, Attempts: pageAttempts,
	}
	var ids query.IDs
	_, err = query.Sample(r.Context.Context, r.graph, m, o, n, func(vertices []uint32) error {
		err := ids.Load(r.graph, vertices)
		for first := 0; err == nil && first < len(vertices); first += m.K {
			copies = append(copies, ids.Strings(first, first+m.K))
		}
		return err
	})
	if query.Cut(err) || errors.Is(err, driver.ErrNoCopies) {
		err = nil
	}
	return copies, err
}

func (r *run) writePage(results []report.Result) error {
	page := report.Page{Command: r.repeatable(), Seed: r.options.Seed, Delta: r.options.Delta, Results: results}
	page.Graph.Name = strings.Join(r.inputs, ", ")
	if g := r.graph; g != nil {
		page.Graph.Directed, page.Graph.Vertices, page.Graph.Edges = g.Flags&layout.Directed != 0, g.Vertices, g.Edges
		for _, class := range g.Degrees() {
			page.Graph.Degrees = append(page.Graph.Degrees, report.Degree{Degree: uint64(class.Degree()), Vertices: uint64(class.End - class.First)})
		}
	}
	var b bytes.Buffer
	if err := report.Write(&b, page); err != nil {
		return err
	}
	return os.WriteFile(r.String("html"), b.Bytes(), 0o666)
}

// repeatable returns the command as it was typed, with its seed.
func (r *run) repeatable() []string {
	words := append([]string{"gsample"}, os.Args[1:]...)
	if r.IsSet("seed") {
		return words
	}
	end := slices.Index(words, "--")
	if end < 0 {
		end = len(words)
	}
	return slices.Insert(words, end, "--seed", fmt.Sprint(r.options.Seed))
}
