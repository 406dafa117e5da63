package samplers

import "github.com/gmotif/gmotif/internal/query"

// An Observer is told how far a run has come. Calls are frequent and do not overlap,
// but may come from any goroutine.
type Observer interface{ Observe(Progress) }

// ObserverFunc makes an [Observer] of a function.
type ObserverFunc func(Progress)

// Observe calls f.
func (f ObserverFunc) Observe(p Progress) { f(p) }

// Progress is the state of a run. While Attempts is 0, the run is doing exact work,
// and only Motif, Phase and Done apply.
type Progress struct {
	Motif string  // in a census, the one whose turn it is, if they take turns
	Phase string  // what the exact work is, if it is not matching
	Done  float64 // the share of the exact work that is done, from 0 to 1

	Attempts uint64
	// Remaining predicts the attempts still to make. It is infinite while too little
	// has been found.
	Remaining           float64
	Copies              uint64  // drawn so far, when sampling
	Count, Lower, Upper float64 // as they stand, when counting
}

func progressOf(p query.Progress) Progress {
	progress := Progress{
		Phase: p.Phase, Done: p.Done, Attempts: p.Attempts, Remaining: p.Remaining, Copies: p.Copies,
		Count: p.Count, Lower: p.Lower, Upper: p.Upper,
	}
	if p.Motif != nil {
		progress.Motif = p.Motif.Name
	}
	return progress
}
