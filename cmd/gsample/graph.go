package main

import (
	"cmp"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/gmotif/gmotif/cmd/internal/cli"
	"github.com/gmotif/gmotif/convert"
	"github.com/gmotif/gmotif/format"
	"github.com/gmotif/gmotif/mmapgraph"
)

// open opens the graph, after converting it if it is text, and starts the clock.
func (r *run) open() error {
	if err := r.checkPagePath(); err != nil {
		return err
	}
	if err := r.joinCluster(); err != nil {
		return err
	}
	path, err := r.graphFile()
	if err != nil {
		return err
	}
	r.begin()
	if r.graph, err = mmapgraph.Open(path, mmapgraph.Options{NoVerify: r.Bool("no-verify")}); err != nil {
		return err
	}
	if r.Bool("directed") && !r.graph.Info().Directed {
		return cli.Usagef("%s is undirected; convert its input again with gconv --directed", path)
	}
	if r.scratch != "" && r.options.Cluster == nil {
		// The mapping outlives the name, so not even a kill leaves the file behind.
		// Windows refuses, and close tries again.
		_ = os.RemoveAll(r.scratch)
	}
	return nil
}

func (r *run) graphFile() (string, error) {
	first := r.inputs[0]
	switch anyGraph := slices.ContainsFunc(r.inputs, format.IsGraph); {
	case len(r.inputs) > 1 && anyGraph:
		return "", r.refuseSeveral()
	case anyGraph:
		return first, r.refuseTextFlags()
	}
	if i := slices.IndexFunc(r.inputs, mayBeCutGraph); i >= 0 && !r.isSet("format") {
		return "", fmt.Errorf("%s is empty; if it is an edge list with no edges, give --format edgelist", r.inputs[i])
	}
	return r.convert()
}

// refuseTextFlags refuses the flags that would have made another graph of the text.
// It lets --directed pass, which open holds against the file.
func (r *run) refuseTextFlags() error {
	var names []string
	for _, f := range cli.InputFlags() {
		if name := f.Names()[0]; name != "directed" && name != "skip-bad-lines" {
			names = append(names, name)
		}
	}
	if r.isSet("memory") {
		r.note("--memory bounds the run's own tables; it has no effect on a graph file's pages, which the system drops as it needs")
	}
	return refuse(r.Context, "is for text input, and "+r.inputs[0]+" is already a graph file; give it to gconv", names...)
}

// refuseSeveral says why a graph file cannot stand among other inputs.
func (r *run) refuseSeveral() error {
	for _, name := range r.inputs {
		if _, err := os.Stat(name); errors.Is(err, os.ErrNotExist) && name != "-" {
			return cli.Usagef("unexpected argument %q, which is no file", name)
		}
	}
	return cli.Usagef("unexpected argument %q; give one graph file, or several text files", r.inputs[1])
}

// mayBeCutGraph reports whether path is an empty file that is not named as text.
// A graph file that was cut to nothing must not count as a graph without edges.
func mayBeCutGraph(path string) bool {
	stat, err := os.Stat(path)
	return err == nil && stat.Mode().IsRegular() && stat.Size() == 0 &&
		!slices.Contains([]string{".txt", ".csv", ".tsv", ".edges", ".edgelist", ".el"}, strings.ToLower(filepath.Ext(path)))
}

func (r *run) convert() (path string, err error) {
	if err := r.makeScratch(r.String("tmp")); err != nil {
		return "", err
	}
	o := cli.ConvertOptions(r.Context, r.progress)
	o.TempDir = r.scratch
	if r.join {
		o.Directed, o.LabelByFile = o.Directed || !r.isSet("directed"), o.LabelByFile || o.EdgeLabel == ""
	}
	path = filepath.Join(r.scratch, "graph")
	summary, err := convert.Convert(r.Context.Context, r.inputs, path, o)
	if err == nil {
		r.note(summary.String())
	}
	return path, err
}

// makeScratch makes the run's one scratch folder within dir, unless it has one.
func (r *run) makeScratch(dir string) (err error) {
	if r.scratch != "" {
		return nil
	}
	if dir, err = filepath.Abs(cmp.Or(dir, os.TempDir())); err == nil {
		r.scratch, err = os.MkdirTemp(dir, "gsample-")
	}
	if err != nil {
		return fmt.Errorf("%w; give --tmp a folder for scratch files", err)
	}
	return nil
}

// close returns the error with which the run ends. Only the first is of use: a file that
// changed, for one, fails both the run and the closing.
func (r *run) close(ended error) error {
	return cmp.Or(ended, r.graph.Close(), r.removeScratch())
}

// removeScratch tries again, since a cancelled task that was just starting may create
// its log while the folder is being emptied.
func (r *run) removeScratch() (err error) {
	const tries = 3
	for range tries {
		if err = os.RemoveAll(r.scratch); err == nil {
			break
		}
	}
	return err
}
