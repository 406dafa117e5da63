package main

import "github.com/gmotif/gmotif/samplers"

// openForPower refuses a bad --power before any conversion.
func (r *run) openForPower() error {
	if err := r.options.CheckPower(r.Float64("power")); err != nil {
		return err
	}
	return r.open()
}

func runVertices(r *run) error {
	if err := r.openForPower(); err != nil {
		return err
	}
	p := r.newPrinter()
	result, err := samplers.SampleVertices(r.limited, r.graph, r.Float64("power"), r.Uint64("n"), r.options, p.print)
	return r.reportCopies(nil, result, p, err)
}

func runMoment(r *run) error {
	if err := r.openForPower(); err != nil {
		return err
	}
	result, err := samplers.Moment(r.limited, r.graph, r.Float64("power"), r.options)
	return r.reportCounts([]samplers.Result{result}, err)
}
