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
	"github.com/gmotif/gmotif/samplers"
)

// A page of counts shows the copies, up to so many, that a few attempts find.
const (
	pageCopies   = 6
	censusCopies = 3
	pageAttempts = 1 << 15
	// A large census shows copies of only so many of its most common motifs.
	rankedWithCopies = 3
)

// checkPagePath finds a bad --html before the run, which may be long.
func (r *run) checkPagePath() error {
	if !r.isSet("html") {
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

func (r *run) writeCopyPage(m *samplers.Motif, result samplers.Result, copies [][]string) error {
	if !r.isSet("html") {
		return nil
	}
	shown := report.Result{Motif: report.MotifOf(m), Algorithm: result.Algorithm, Copies: copies}
	shown.Motif.Induced = result.Subject.Induced
	page := r.newPage()
	page.Results = []report.Result{shown}
	return r.writePage(page)
}

func (r *run) writeCountPage(results []samplers.Result) error {
	if !r.isSet("html") {
		return nil
	}
	return r.writeCounts(r.newPage(), results, pageCopies, len(results))
}

func (r *run) writeCensusPage(results []samplers.Result, s samplers.CensusSummary) error {
	if !r.isSet("html") {
		return nil
	}
	page, withCopies := r.newPage(), len(results)
	if s.Large {
		results = slices.Clone(results)
		slices.SortStableFunc(results, func(a, b samplers.Result) int { return b.Count.Cmp(a.Count) })
		page.Ranking, withCopies = &report.Ranking{Motifs: s.Motifs, NotFound: s.NotFound, MinShare: s.MinShare}, rankedWithCopies
	}
	return r.writeCounts(page, results, censusCopies, withCopies)
}

// writeCounts adds the results to a page, the first few of them with so many copies each,
// and writes it.
func (r *run) writeCounts(page report.Page, results []samplers.Result, copies, withCopies int) (err error) {
	for i, result := range results {
		shown := report.ResultOf(result)
		if i < withCopies && r.graph != nil && result.Count.Sign() > 0 && shown.Motif.Connected() {
			if shown.Copies, err = r.examples(result.Motif(), copies); err != nil {
				return err
			}
		}
		page.Results = append(page.Results, shown)
	}
	return r.writePage(page)
}

// examples returns the ids of up to n copies.
func (r *run) examples(m *samplers.Motif, n int) (ids [][]string, err error) {
	o := samplers.Options{Algorithm: "weighted", Seed: r.options.Seed, Threads: r.options.Threads, Attempts: pageAttempts}
	copies, _, err := samplers.Sample(r.Context.Context, r.graph, m, n, o)
	if cutShort(err) || errors.Is(err, samplers.ErrNoCopies) {
		err = nil
	}
	for _, c := range copies {
		ids = append(ids, c.IDs)
	}
	return ids, err
}

// newPage returns a page that describes the run and the graph, and has no results yet.
func (r *run) newPage() report.Page {
	page := report.Page{Command: r.repeatable(), Seed: r.options.Seed, Delta: r.options.Delta}
	info := r.graph.Info()
	page.Graph = report.Graph{Name: strings.Join(r.inputs, ", "), Directed: info.Directed, Vertices: info.Vertices, Edges: info.Edges}
	for _, count := range r.graph.DegreeCounts() {
		page.Graph.Degrees = append(page.Graph.Degrees, report.Degree{Degree: uint64(count.Degree), Vertices: count.Vertices})
	}
	return page
}

func (r *run) writePage(page report.Page) error {
	var b bytes.Buffer
	if err := report.Write(&b, page); err != nil {
		return err
	}
	return os.WriteFile(r.String("html"), b.Bytes(), 0o666)
}

// repeatable returns the command as it was typed, with its seed.
func (r *run) repeatable() []string {
	words := append([]string{"gsample"}, os.Args[1:]...)
	if r.isSet("seed") {
		return words
	}
	end := slices.Index(words, "--")
	if end < 0 {
		end = len(words)
	}
	return slices.Insert(words, end, "--seed", fmt.Sprint(r.options.Seed))
}
