package samplers

import (
	"errors"
	"fmt"
	"sync"

	"github.com/gmotif/gmotif/convert"
	"github.com/gmotif/gmotif/internal/driver"
	"github.com/gmotif/gmotif/internal/motif/pattern"
	"github.com/gmotif/gmotif/internal/query"
	"github.com/gmotif/gmotif/internal/text/spelling"
)

// Errors that this package's errors may match under [errors.Is]. A damaged file
// gives one that matches format.ErrCorrupt.
var (
	// ErrSyntax means that a text is no motif, or none within the limits.
	ErrSyntax = errors.New("bad motif")
	// ErrOptions means that the options are wrong, or that the algorithm does not
	// take the motif or the oracle.
	ErrOptions = query.ErrOptions
	// ErrMismatch means that the motif has arrows or labels that the graph lacks.
	ErrMismatch = pattern.ErrMismatch
	// ErrNoCopies means that copies or vertices were to be drawn, and there are none.
	ErrNoCopies = driver.ErrNoCopies
)

// A classified error has the message of its cause, and also matches one of the above.
type classified struct {
	error
	class error
}

func (e classified) Unwrap() []error { return []error{e.class, e.error} }

// badOptions returns an error that matches ErrOptions. Its message names flags.
func badOptions(format string, args ...any) error {
	return respell(classified{fmt.Errorf(format, args...), ErrOptions})
}

// optionNames are this package's words for the flags that the engine's messages name.
var optionNames = sync.OnceValue(func() spelling.Names {
	names := spelling.Of[Options](spelling.Names{
		"slurm": "Options.Cluster", "exact": `Options.Algorithm "exact"`, "timeout": "deadline",
		"stream": "a stream", "at": "Motif.At",
	})
	// A stream reads text, and a census has options of its own.
	for flag, name := range spelling.Of[convert.Options](nil) {
		if names[flag] == "" {
			names[flag] = "convert." + name
		}
	}
	return spelling.Of[CensusOptions](names)
})

// respell is the last step of every error that leaves the package.
func respell(err error) error {
	if err == nil {
		return nil
	}
	return optionNames().Error(err)
}
