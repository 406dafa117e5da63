package main

import (
	"strings"

	"github.com/gmotif/gmotif/cmd/internal/cli"
	"github.com/gmotif/gmotif/samplers"
)

// parseMotif reads --motif and --at.
func (r *run) parseMotif() (*samplers.Motif, error) {
	m, err := parseOrRead(r.String("motif"), samplers.ParseMotif, samplers.ReadMotif)
	if err != nil {
		return nil, err
	}
	return r.pin(m)
}

// pin returns the motif with the vertices of --at pinned.
func (r *run) pin(m *samplers.Motif) (_ *samplers.Motif, err error) {
	for _, at := range r.StringSlice("at") {
		name, id, ok := strings.Cut(at, "=")
		if !ok {
			return nil, cli.Usagef("--at %q: expected NAME=ID, where NAME is one of the motif's vertices: %s", at, strings.Join(m.Vertices(), ", "))
		}
		if m, err = m.At(name, id); err != nil {
			return nil, err
		}
	}
	return m, nil
}

// parseOrRead reads the file that a text of the form @FILE names, and parses any other.
func parseOrRead(text string, parse, read func(string) (*samplers.Motif, error)) (*samplers.Motif, error) {
	if path, isFile := strings.CutPrefix(strings.TrimSpace(text), "@"); isFile {
		return read(path)
	}
	return parse(text)
}

func runSample(r *run) error {
	m, err := r.parseMotif()
	if err != nil {
		return err
	}
	return r.sample(m)
}

func runCount(r *run) error {
	m, err := r.parseMotif()
	if err != nil {
		return err
	}
	return r.count(m)
}

func runJoin(r *run) error {
	m, err := parseOrRead(r.inputs[0], samplers.ParseJoin, samplers.ReadJoin)
	if err == nil {
		m, err = r.pin(m)
	}
	if err != nil {
		return err
	}
	r.inputs, r.join = r.inputs[1:], true
	if r.isSet("n") {
		return r.sample(m)
	}
	return r.count(m)
}

func (r *run) sample(m *samplers.Motif) error {
	if r.Bool("stream") {
		return r.sampleStream(m)
	}
	if err := r.openFor(m, true); err != nil {
		return err
	}
	p := r.newPrinter()
	result, err := samplers.SampleEach(r.limited, r.graph, m, r.Uint64("n"), r.options, p.print)
	return r.reportCopies(m, result, p, err)
}

func (r *run) count(m *samplers.Motif) error {
	if r.Bool("stream") {
		return r.countStream(m)
	}
	if err := r.openFor(m, false); err != nil {
		return err
	}
	result, err := samplers.Count(r.limited, r.graph, m, r.options)
	return r.reportCounts([]samplers.Result{result}, err)
}

// openFor refuses a motif that the algorithm does not take before any conversion.
func (r *run) openFor(m *samplers.Motif, sampling bool) error {
	if err := r.options.CheckMotif(m, sampling); err != nil {
		return err
	}
	return r.open()
}

func runList(r *run) error {
	if name := r.options.Algorithm; name != defaultAlgorithm && name != exactAlgorithm {
		return cli.Usagef("%s draws copies and cannot list them; leave out --algorithm, or use 'gsample -n N'", name)
	}
	m, err := r.parseMotif()
	if err == nil {
		err = r.open()
	}
	if err != nil {
		return err
	}
	p := r.newPrinter()
	result, err := samplers.ListEach(r.limited, r.graph, m, r.Uint64("limit"), r.options, p.print)
	return r.reportCopies(m, result, p, err)
}
