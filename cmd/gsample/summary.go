package main

import (
	"cmp"
	"fmt"
	"io"
	"slices"
	"strings"
	"time"

	"github.com/gmotif/gmotif/cmd/internal/cli"
	"github.com/gmotif/gmotif/internal/text/escape"
	"github.com/gmotif/gmotif/samplers"
)

// note tells the user of something on the way.
func (r *run) note(text string) {
	if text != "" && !r.Bool("quiet") {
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
func (r *run) summarize(records []samplers.Record) {
	if !r.Bool("quiet") && len(records) > 0 {
		var f form
		first := records[0]
		f.addSubject(first.Subject, len(records))
		r.addGraph(&f, first.Passes)
		if first.Count == nil {
			f.add("printed", "%s", r.printed(first.Result))
		}
		f.addCost(records, r.options.Shard)
		io.WriteString(r.App.ErrWriter, f.String())
	}
	printCaveats(r.App.ErrWriter, records)
}

// printCaveats is not silenced by --quiet, since a caveat limits the guarantee.
func printCaveats(w io.Writer, records []samplers.Record) {
	var f form
	for _, r := range records {
		if r.Caveat != "" {
			f.add("caveat", "%s: %s", r.Subject.Motif, r.Caveat)
		}
	}
	if f.Len() > 0 {
		io.WriteString(w, f.String())
	}
}

// addSubject says what was matched: s, or a census of so many motifs that starts with s.
func (f *form) addSubject(s samplers.Subject, motifs int) {
	induced := "not induced"
	if s.Induced {
		induced = "induced"
	}
	switch {
	case motifs > 1 && strings.Contains(s.Edges, ">"):
		f.add("census", "%d directed motifs, %s", motifs, induced)
	case motifs > 1:
		f.add("census", "%d undirected motifs, %s", motifs, induced)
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

func motifText(s samplers.Subject) string {
	name := s.Motif
	if strings.ReplaceAll(name, " ", "") == s.Edges || strings.Contains(name, "\n") {
		name = ""
	}
	if name != "" && s.Title != "" && s.Title != name {
		name += " (" + s.Title + ")"
	}
	name = cmp.Or(name, s.Title)
	if name == "" {
		return s.Edges
	}
	return name + ": " + s.Edges
}

func (r *run) addGraph(f *form, passes int) {
	if r.graph == nil {
		f.add("stream", "%s", plural(uint64(passes), "pass", "passes"))
		return
	}
	g, edge := r.graph.Info(), "edge"
	if g.Directed {
		edge = "directed edge"
	}
	text := plural(g.Vertices, "vertex", "vertices") + ", " + plural(g.Edges, edge, edge+"s")
	if r.options.Cluster == nil && !r.Bool("no-verify") {
		text += fmt.Sprintf("; touched %v of %v", cli.Size(r.graph.Touched()), cli.Size(g.Bytes))
	}
	f.add("graph", "%s", text)
}

func (r *run) printed(result samplers.Result) string {
	text := plural(result.Copies, "copy", "copies")
	if r.join {
		text = plural(result.Copies, "row", "rows")
	} else if result.Subject.Edges == "" {
		text = plural(result.Copies, "vertex", "vertices")
	}
	if n := r.Uint64("n"); result.Copies < n {
		text += " of " + cli.Count(n)
	}
	return text
}

func (f *form) addCost(records []samplers.Record, shard samplers.Shard) {
	var algorithms []string
	var attempts, queries uint64
	for _, r := range records {
		if !slices.Contains(algorithms, r.Algorithm) {
			algorithms = append(algorithms, r.Algorithm)
		}
		attempts, queries = attempts+r.Attempts, queries+r.Queries.Total()
	}
	first := records[0]
	settings := fmt.Sprint("seed ", first.Seed)
	if shard.Of > 0 {
		settings += fmt.Sprintf(", shard %d/%d", shard.Index, shard.Of)
	}
	if len(records) > 1 && slices.ContainsFunc(algorithms, func(name string) bool { return name != exactAlgorithm }) {
		settings += "; each interval has " + confidence(first.Delta) + " confidence"
	}
	f.add("algorithm", "%s, %s", strings.Join(algorithms, " and "), settings)
	f.add("cost", "%s, %s, %s", plural(attempts, "attempt", "attempts"), plural(queries, "query", "queries"), duration(first.Elapsed.Seconds()))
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
