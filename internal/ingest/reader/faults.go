package reader

import (
	"errors"
	"fmt"

	"github.com/gmotif/gmotif/internal/ingest/reader/source"
)

// A holdsEdge is the fault of a line that has an edge in it. Skipping the line would lose
// the edge, so its message does not advise that.
type holdsEdge struct{ error }

// badLine returns the error that stops the run, or nil if the line is skipped.
func (in *input) badLine(line int64, cause error) error {
	if !in.SkipBadLines {
		if in.misfit != "" {
			return in.faultf(line, "%v, and %s", cause, in.misfit)
		}
		_, losesEdge := errors.AsType[holdsEdge](cause)
		return &LineError{BadLine{in.file.Name, line, cause.Error()}, !losesEdge}
	}
	in.report.BadLines++
	if len(in.report.FirstBad) < badLinesKept {
		in.report.FirstBad = append(in.report.FirstBad, BadLine{in.file.Name, line, cause.Error()})
	}
	return nil
}

// faultf returns an error that skipping a line would not mend. Line 0 is the
// whole file.
func (in *input) faultf(line int64, format string, args ...any) error {
	return &LineError{BadLine: BadLine{in.file.Name, line, fmt.Sprintf(format, args...)}}
}

// placeFault gives the file's name to a parser's *source.Fault. Other errors pass through.
func (in *input) placeFault(err error) error {
	if fault, ok := err.(*source.Fault); ok {
		return in.faultf(fault.Line, "%s", fault.Cause)
	}
	return err
}

// usagef returns the error for an option that does not fit the file.
func (in *input) usagef(format string, args ...any) error {
	return &UsageError{in.report.Name + ": " + fmt.Sprintf(format, args...)}
}

// checkCount holds what a header declares against what was found. Bad lines
// that were skipped count as found.
func (in *input) checkCount(line int64, declared, found uint64, noun string) error {
	switch {
	case found+uint64(in.report.BadLines) < declared:
		return in.faultf(line, "the header declares %s but the file has %d; it is cut short or the header is wrong",
			plural(declared, noun), found)
	case found > declared:
		return in.faultf(line, "the header declares %s but the file has %d; correct the header",
			plural(declared, noun), found)
	}
	return nil
}
