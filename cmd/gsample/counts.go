package main

import (
	"bytes"
	"encoding/json"
	"fmt"
	"io"
	"strconv"

	"github.com/gmotif/gmotif/samplers"
)

func printCounts(w io.Writer, records []samplers.Record, asJSON bool) error {
	var text []byte
	switch {
	case asJSON:
		for _, r := range records {
			line, err := jsonLine(r)
			if err != nil {
				return err
			}
			text = append(text, line...)
		}
	case len(records) == 1 && !inCensus(records[0]):
		text = fmt.Appendln(nil, countText(records[0]))
	default:
		text = censusTable(records)
	}
	_, err := w.Write(text)
	return err
}

func inCensus(r samplers.Record) bool {
	_, ofCensus := r.Census()
	return ofCensus
}

// jsonLine returns v as a line of JSON that is safe on a terminal, and in which an
// arrow is still an arrow.
func jsonLine(v any) ([]byte, error) {
	var b bytes.Buffer
	encoder := json.NewEncoder(&b)
	encoder.SetEscapeHTML(false)
	if err := encoder.Encode(v); err != nil {
		return nil, err
	}
	var line []byte
	for _, r := range string(bytes.TrimSpace(b.Bytes())) {
		line = appendJSONRune(line, r)
	}
	return append(line, '\n'), nil
}

// countText starts with the count, so that a script can take the first word.
func countText(r samplers.Record) string {
	switch {
	case r.Value != "":
		return r.Value
	case r.Upper == nil:
		return "0 (so far; no bound is known)"
	case r.Exact:
		return fmt.Sprint(r.Count, " (exact)")
	case r.Algorithm == exactAlgorithm:
		return fmt.Sprintf("%v (so far; at most %v)", r.Count, r.Upper)
	}
	return fmt.Sprintf("%v (%v to %v, with %s confidence)", r.Count, r.Lower, r.Upper, confidence(r.Delta))
}

// confidence never rounds up to certainty.
func confidence(delta float64) string {
	if delta < 1e-9 {
		return fmt.Sprintf("1 - %g", delta)
	}
	return strconv.FormatFloat(100*(1-delta), 'g', 12, 64) + "%"
}

// errorText gives the distance to the farther end of the interval.
func errorText(r samplers.Result) string {
	count, _ := r.Count.Float64()
	lower, _ := r.Lower.Float64()
	upper, _ := r.Upper.Float64()
	if r.Exact {
		return "exact"
	}
	return spread(count, lower, upper)
}

func spread(count, lower, upper float64) string {
	switch widest := max(upper-count, count-lower); {
	case widest == 0:
		return "±0%"
	case widest >= count:
		return "wide"
	default:
		return fmt.Sprintf("±%.2g%%", min(100*widest/count, 99))
	}
}
