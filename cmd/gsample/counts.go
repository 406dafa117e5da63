package main

import (
	"bytes"
	"cmp"
	"encoding/json"
	"fmt"
	"io"
	"math"
	"math/big"
	"strconv"
	"text/tabwriter"

	"github.com/gmotif/gmotif/cmd/internal/cli"
	"github.com/gmotif/gmotif/internal/driver"
	"github.com/gmotif/gmotif/internal/query"
	"github.com/gmotif/gmotif/internal/text/escape"
)

// A record is a count as --json prints it. Scripts rely on its fields.
type record struct {
	query.Subject
	Algorithm string         `json:"algorithm"`
	Count     *big.Int       `json:"count"`
	Lower     *big.Int       `json:"lower"`
	Upper     *big.Int       `json:"upper"`
	Value     json.Number    `json:"value,omitempty"`
	Exact     bool           `json:"exact"`
	Converged bool           `json:"converged"`
	Caveat    string         `json:"caveat,omitempty"`
	Epsilon   float64        `json:"epsilon"`
	Delta     float64        `json:"delta"`
	Seed      uint64         `json:"seed"`
	Attempts  uint64         `json:"attempts"`
	Queries   driver.Queries `json:"queries"`
	Passes    int            `json:"passes,omitempty"`
	Seconds   float64        `json:"seconds"`
	Part      *query.Part    `json:"part,omitempty"`
}

func printCounts(w io.Writer, results []query.Result, o query.Options, seconds float64, asJSON bool) error {
	var text []byte
	switch {
	case asJSON:
		for _, r := range results {
			if r.Part != nil {
				r.Part.Seal(cli.Version(), r.Subject)
			}
			line, err := jsonLine(record{
				r.Subject, r.Algorithm, r.Count, r.Lower, r.Upper, json.Number(r.Value), r.Exact, r.Converged, r.Caveat,
				o.Epsilon, o.Delta, o.Seed, r.Attempts, r.Queries, r.Passes, math.Round(seconds*1e6) / 1e6, r.Part,
			})
			if err != nil {
				return err
			}
			text = append(text, line...)
		}
	case len(results) == 1:
		text = fmt.Appendln(nil, countText(results[0], o))
	default:
		text = censusTable(results)
	}
	_, err := w.Write(text)
	return err
}

// jsonLine returns v as a line of JSON that is safe on a terminal, and in which an
// arrow is still an arrow.
func jsonLine[T record | query.Explanation](v T) ([]byte, error) {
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
func countText(r query.Result, o query.Options) string {
	switch {
	case r.Value != "":
		return r.Value
	case r.Upper == nil:
		return "0 (so far; no bound is known)"
	case r.Exact:
		return fmt.Sprint(r.Count, " (exact)")
	case r.Algorithm == query.Exact:
		return fmt.Sprintf("%v (so far; at most %v)", r.Count, r.Upper)
	}
	return fmt.Sprintf("%v (%v to %v, with %s confidence)", r.Count, r.Lower, r.Upper, confidence(o.Delta))
}

// confidence never rounds up to certainty.
func confidence(delta float64) string {
	if delta < 1e-9 {
		return fmt.Sprintf("1 - %g", delta)
	}
	return strconv.FormatFloat(100*(1-delta), 'g', 12, 64) + "%"
}

func censusTable(results []query.Result) []byte {
	var b bytes.Buffer
	w := tabwriter.NewWriter(&b, 0, 0, 2, ' ', 0)
	fmt.Fprintln(w, "motif\tcount\tlower\tupper\terror\tcode\tshape")
	for _, r := range results {
		fmt.Fprintf(w, "%s\t%v\t%v\t%v\t%s\t%s\t%s\n", escape.String(r.Motif), r.Count, r.Lower, r.Upper, errorText(r),
			escape.String(cmp.Or(r.Code, "-")), escape.String(cmp.Or(r.Title, "-")))
	}
	w.Flush()
	return b.Bytes()
}

// errorText gives the distance to the farther end of the interval.
func errorText(r query.Result) string {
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
