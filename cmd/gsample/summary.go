package main

import (
	"cmp"
	"fmt"
	"io"
	"math"
	"slices"
	"strings"
	"time"

	"github.com/gmotif/gmotif/cmd/internal/cli"
	"github.com/gmotif/gmotif/internal/driver"
	"github.com/gmotif/gmotif/internal/graphfile/layout"
	"github.com/gmotif/gmotif/internal/query"
	"github.com/gmotif/gmotif/internal/text/escape"
)

// note tells the user of something on the way.
func (r *run) note(text string) {
	if !r.Bool("quiet") {
		r.progress.Clear()
		fmt.Fprintln(r.App.ErrWriter, text)
	}
}

// A form is labelled lines of text.
type form struct{ strings.Builder }

func (f *form) add(label, format string, args ...any) {
	for line := range strings.Lines(fmt.Sprintf(format, args...)) {
		fmt.Fprintf(f, "%-10s %s\n", label, escape.String(strings.TrimSuffix(line, "\n")))
		label = ""
	}
}

// summarize says what was matched, how, and at what cost.
func (r *run) summarize(results []query.Result) {
	if !r.Bool("quiet") {
		var f form
		f.addSubject(results)
		r.addGraph(&f, results[0].Passes)
		if first := results[0]; first.Count == nil {
			f.add("printed", "%s", r.printed(first))
		}
		f.addCost(results, r.options, r.seconds)
		io.WriteString(r.App.ErrWriter, f.String())
	}
	printCaveats(r.App.ErrWriter, results)
}

// printCaveats is not silenced by --quiet, since a caveat limits the guarantee.
func printCaveats(w io.Writer, results []query.Result) {
	var f form
	for _, r := range results {
		if r.Caveat != "" {
			f.add("caveat", "%s: %s", r.Motif, r.Caveat)
		}
	}
	if f.Len() > 0 {
		io.WriteString(w, f.String())
	}
}

func (f *form) addSubject(results []query.Result) {
	s, induced := results[0].Subject, "not induced"
	if s.Induced {
		induced = "induced"
	}
	switch {
	case len(results) > 1 && strings.Contains(s.Edges, ">"):
		f.add("census", "%d directed motifs, %s", len(results), induced)
	case len(results) > 1:
		f.add("census", "%d undirected motifs, %s", len(results), induced)
	case s.Symmetric:
		f.add("join", "%s\nthe graph is undirected, so each relation holds in both directions", s.Edges)
	case s.Join:
		f.add("join", "%s", s.Edges)
	case s.Edges == "":
		f.add("weight", "%s", s.Motif)
	default:
		f.add("motif", "%s; %s", motifText(s), induced)
	}
}

func motifText(s query.Subject) string {
	name := s.Motif
	if strings.ReplaceAll(name, " ", "") == s.Edges || strings.Contains(name, "\n") {
		name = ""
	}
	if name != "" && s.Title != "" && s.Title != name {
		name += " (" + s.Title + ")"
	}
	if name = cmp.Or(name, s.Title); name == "" {
		return s.Edges
	}
	return name + ": " + s.Edges
}

func (r *run) addGraph(f *form, passes int) {
	g := r.graph
	if g == nil {
		f.add("stream", "%s", plural(uint64(passes), "pass", "passes"))
		return
	}
	edge := "edge"
	if g.Flags&layout.Directed != 0 {
		edge = "directed edge"
	}
	text := plural(g.Vertices, "vertex", "vertices") + ", " + plural(g.Edges, edge, edge+"s")
	if r.options.Cluster == nil && !r.options.NoVerify {
		text += fmt.Sprintf("; touched %v of %v", cli.Size(min(g.Touched(), g.Size)), cli.Size(g.Size))
	}
	f.add("graph", "%s", text)
}

func (r *run) printed(result query.Result) string {
	text := plural(result.Copies, "copy", "copies")
	if r.join {
		text = plural(result.Copies, "row", "rows")
	} else if result.Edges == "" {
		text = plural(result.Copies, "vertex", "vertices")
	}
	if n := r.Uint64("n"); result.Copies < n {
		text += " of " + cli.Count(n)
	}
	return text
}

func (f *form) addCost(results []query.Result, o query.Options, seconds float64) {
	var algorithms []string
	var cost driver.Cost
	var attempts uint64
	for _, r := range results {
		if !slices.Contains(algorithms, r.Algorithm) {
			algorithms = append(algorithms, r.Algorithm)
		}
		cost.Charge(r.Cost)
		attempts += r.Attempts
	}
	settings := fmt.Sprint("seed ", o.Seed)
	if o.Shard.Of > 0 {
		settings += fmt.Sprintf(", shard %d/%d", o.Shard.Index, o.Shard.Of)
	}
	if len(results) > 1 && slices.ContainsFunc(results, func(r query.Result) bool { return r.Algorithm != query.Exact }) {
		settings += "; each interval has " + confidence(o.Delta) + " confidence"
	}
	f.add("algorithm", "%s, %s", strings.Join(algorithms, " and "), settings)
	f.add("cost", "%s, %s, %s", plural(attempts, "attempt", "attempts"), plural(cost.Queries.Total(), "query", "queries"), duration(seconds))
}

func plural(n uint64, one, many string) string {
	if n == 1 {
		return "1 " + one
	}
	return cli.Count(n) + " " + many
}

func duration(seconds float64) string {
	switch {
	case seconds < 0.9995:
		return fmt.Sprintf("%.3g ms", 1000*seconds)
	case seconds < 100:
		return fmt.Sprintf("%.3g s", seconds)
	case seconds < 1e7:
		return (time.Duration(seconds) * time.Second).String()
	}
	return fmt.Sprintf("%.2g years", seconds/(365.25*24*3600))
}

// showProgress returns the function that draws the progress line.
func (r *run) showProgress() func(query.Progress) {
	var last query.Progress
	start, n := time.Now(), r.Uint64("n")
	return func(p query.Progress) {
		if p.Motif != last.Motif || (p.Done > 0) != (last.Done > 0) {
			start = time.Now()
		}
		last = p
		r.progress.Show(func() string {
			if p.Motif != nil {
				return p.Motif.Name + ": " + progressText(p, n, time.Since(start))
			}
			return progressText(p, n, time.Since(start))
		})
	}
}

func progressText(p query.Progress, wanted uint64, elapsed time.Duration) string {
	made := float64(p.Attempts)
	left := cli.Remaining(made/max(made+p.Remaining, 1), elapsed)
	switch {
	case p.Attempts == 0:
		return "matching: " + cli.Remaining(p.Done, elapsed)
	case math.IsInf(p.Remaining, 1):
		return cli.Count(p.Attempts) + " attempts, and too little found to predict the end"
	case wanted > 0:
		return fmt.Sprintf("drew %s of %s: %s", cli.Count(p.Copies), cli.Count(wanted), left)
	case p.Count > 0:
		return fmt.Sprintf("about %.4g, %s: %s", p.Count, spread(p.Count, p.Lower, p.Upper), left)
	}
	return cli.Count(p.Attempts) + " attempts: " + left
}
