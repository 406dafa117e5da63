package main

import (
	"cmp"

	"github.com/gmotif/gmotif/cmd/internal/cli"
	"github.com/gmotif/gmotif/convert"
	"github.com/gmotif/gmotif/samplers"
)

func (r *run) countStream(m *samplers.Motif) error {
	text, err := r.openText()
	if err != nil {
		return err
	}
	result, err := samplers.CountStream(r.limited, text, m, r.options)
	r.note(text.String())
	return r.reportCounts([]samplers.Result{result}, err)
}

func (r *run) sampleStream(m *samplers.Motif) error {
	text, err := r.openText()
	if err != nil {
		return err
	}
	p := r.newPrinter()
	result, err := samplers.SampleStream(r.limited, text, m, r.Uint64("n"), r.options, p.print)
	r.note(text.String())
	return r.reportCopies(m, result, p, err)
}

// openText is open for --stream.
func (r *run) openText() (*convert.Text, error) {
	if len(r.inputs) > 1 {
		return nil, cli.Usagef("unexpected argument %q; --stream reads one file", r.inputs[1])
	}
	text, err := convert.OpenText(r.inputs[0], cli.ConvertOptions(r.Context, r.progress))
	if err := cmp.Or(err, r.checkPagePath()); err != nil {
		return nil, err
	}
	r.begin()
	return text, nil
}
