package convert

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"runtime"
	"runtime/debug"
	"slices"

	"github.com/gmotif/gmotif/format"
	"github.com/gmotif/gmotif/internal/algo/null/switching"
	"github.com/gmotif/gmotif/internal/graphfile/adjacency"
	"github.com/gmotif/gmotif/internal/graphfile/csr"
	"github.com/gmotif/gmotif/internal/kernel/machine"
	"github.com/gmotif/gmotif/internal/text/spelling"
)

// ShuffleOptions choose a random graph.
type ShuffleOptions struct {
	// Null is what the random graph keeps. With "degrees", the default, that is each
	// vertex's degrees by direction and label, and its side, label and loops. With
	// "triads" it is also the census on 3 vertices.
	Null string
	// Switches is the number that is tried for each edge, in each of two walks. If it
	// is 0, a trial walk measures how many the graph needs.
	Switches int
	// Seed fixes the graph.
	Seed uint64
}

// NullModels returns the values of ShuffleOptions.Null, the default first.
func NullModels() []string { return switching.Names() }

// Shuffle writes to output a random graph with the ids and the degrees of another.
// That is the first of the random graphs that samplers.Significance makes with the
// same seed. The inputs are one graph file, or any that [Convert] reads with o.
//
// The graph is held in memory. [Summary.Notes] warns if it barely moves.
func Shuffle(ctx context.Context, inputs []string, output string, s ShuffleOptions, o Options) (Summary, error) {
	model := switching.Options{Null: cmp.Or(s.Null, switching.Degrees), Switches: s.Switches, Seed: s.Seed}
	summary, err := o.shuffle(ctx, inputs, output, model)
	return summary, spelling.Of[ShuffleOptions](optionNames()).Error(err)
}

func (o Options) shuffle(ctx context.Context, inputs []string, output string, model switching.Options) (_ Summary, err error) {
	if err := o.checkShuffle(inputs, output, model); err != nil {
		return Summary{}, err
	}
	path, read := inputs[0], Summary{}
	if !format.IsGraph(path) {
		var scratch string
		if scratch, err = os.MkdirTemp(cmp.Or(o.TempDir, filepath.Dir(output)), "gconv-"); err != nil {
			return Summary{}, fmt.Errorf("cannot write %s: %w", output, err)
		}
		defer func() { err = errors.Join(err, os.RemoveAll(scratch)) }()
		path = filepath.Join(scratch, "graph")
		if read, err = Convert(ctx, inputs, path, o); err != nil {
			return Summary{}, err
		}
	}
	file, err := csr.Open(path, true)
	if err != nil {
		return Summary{}, err
	}
	defer func() { err = errors.Join(err, file.Close()) }()
	random, err := o.drawRandomGraph(ctx, file, model)
	if err != nil {
		return Summary{}, err
	}
	written, err := random.write(ctx, output, o)
	if err != nil {
		return Summary{}, err
	}
	if path != inputs[0] {
		written.Read, written.Repeats, written.BadLines, written.UnusedLabels = read.Read, read.Repeats, read.BadLines, read.UnusedLabels
	}
	written.inputs, written.notes = read.inputs+random.description, read.notes
	for _, warning := range random.warnings {
		written.inputs, written.notes = written.inputs+"note: "+warning+"\n", written.notes+warning+"\n"
	}
	return written, nil
}

func (o Options) checkShuffle(inputs []string, output string, model switching.Options) error {
	if err := model.Check(); err != nil {
		return refuse(ErrOptions, "%v", err)
	}
	if _, err := o.forReader(); err != nil {
		return err
	}
	ofText := o.fileOption()
	switch {
	case o.Directed:
		ofText = "--directed"
	case o.Bipartite:
		ofText = "--bipartite"
	case o.VertexLabels != "":
		ofText = "--vertex-labels"
	}
	switch anyGraph := slices.ContainsFunc(inputs, format.IsGraph); {
	case len(inputs) == 0:
		return refuse(ErrOptions, "there is no input")
	case anyGraph && len(inputs) > 1:
		return refuse(ErrOptions, "give one graph file to shuffle, or several text files")
	case anyGraph && ofText != "" && (ofText != "--directed" || !isDirected(inputs[0])):
		return refuse(ErrOptions, "%s is for text input, and %s is already a graph file", ofText, inputs[0])
	}
	return o.checkPaths(inputs, output)
}

// isDirected reports whether path is the file of a directed graph, to which
// Options.Directed adds nothing.
func isDirected(path string) bool {
	info, err := format.Stat(path)
	return err == nil && info.Directed
}

// drawRandomGraph returns random graph number 0, and lets go of all other memory.
func (o Options) drawRandomGraph(ctx context.Context, file *csr.Graph, model switching.Options) (*randomGraph, error) {
	needed := switching.DecodedBytes(file) + switching.ModelBytes(file) + switching.ChainBytes(file, model)
	if err := switching.CheckMemory(needed, uint64(o.Memory)); err != nil {
		return nil, err
	}
	load := switching.LoadOptions
	load.Threads = cmp.Or(o.Threads, runtime.GOMAXPROCS(0))
	lists, err := adjacency.Load(ctx, file, load)
	if err != nil {
		return nil, err
	}
	frame, edges, err := switching.Split(file, lists)
	if err != nil {
		return nil, err
	}
	chain := switching.NewChain(frame, model.Null == switching.Triads)
	phase, sweeps, total := "measuring the chain", int64(0), int64(0)
	if o.Progress != nil {
		chain.Swept = func() {
			sweeps++
			o.Progress(phase, sweeps, total)
		}
	}
	found, err := switching.NewModel(ctx, chain, edges, model)
	if err != nil {
		return nil, err
	}
	phase, sweeps, total = "shuffling", 0, int64(found.Sweeps)
	if err := found.Draw(ctx, chain, 0); err != nil {
		return nil, err
	}
	random := &randomGraph{file: file, kinds: frame.Kinds, edges: chain.Edges, warnings: found.Warnings()}
	random.description = fmt.Sprintf("kept the %s, with the seed %d and two walks of %d switches an edge\n", model.Null, model.Seed, found.Sweeps)
	// The builder maps its own memory, so the heap must give the chain's back.
	if needed > uint64(cmp.Or(o.Memory, machine.Memory()))/4 {
		debug.FreeOSMemory()
	}
	return random, nil
}
