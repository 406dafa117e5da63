package samplers

import (
	"bytes"
	"cmp"
	"encoding/json"
	"math"
	"math/big"
	"time"

	"github.com/gmotif/gmotif/internal/driver"
	"github.com/gmotif/gmotif/internal/query"
)

// A Record is a result together with the settings and the time of its run. Its JSON
// is what gsample --json prints. That of a shard's result is what [ReadParts] reads.
type Record struct {
	Result
	Epsilon, Delta float64
	Seed           uint64
	Elapsed        time.Duration
}

// Record returns the record of a run with these options that took so long.
func (o Options) Record(r Result, elapsed time.Duration) Record {
	return Record{r, cmp.Or(o.Epsilon, DefaultEpsilon), cmp.Or(o.Delta, DefaultDelta), o.Seed, elapsed}
}

// recordJSON has the fields of a record, on which scripts rely.
type recordJSON struct {
	Subject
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
	NotFound  *big.Int       `json:"not_found_upper,omitempty"`
	Seconds   float64        `json:"seconds"`
	Part      *query.Part    `json:"part,omitempty"`
}

// comparedJSON has the fields of a record of [Significance].
type comparedJSON struct {
	recordJSON
	comparisonJSON
}

func (r Record) fields() recordJSON {
	fields := recordJSON{
		Subject: r.Subject, Algorithm: r.Algorithm, Count: r.Count, Lower: r.Lower, Upper: r.Upper, Value: json.Number(r.Value),
		Exact: r.Exact, Converged: r.Converged, Caveat: r.Caveat, Epsilon: r.Epsilon, Delta: r.Delta, Seed: r.Seed,
		Attempts: r.Attempts, Queries: driver.Queries(r.Queries), Passes: r.Passes,
		Seconds: math.Round(r.Elapsed.Seconds()*1e6) / 1e6,
	}
	if summary, ofCensus := r.Census(); ofCensus {
		fields.NotFound = summary.NotFound
	}
	if r.counted != nil && r.counted.Part != nil {
		fields.Part = r.counted.Part.Sealed(query.Subject(r.Subject))
	}
	return fields
}

// MarshalJSON returns the record as one object. Counts are integers of any size.
func (r Record) MarshalJSON() ([]byte, error) {
	if r.Comparison != nil {
		return marshal(comparedJSON{r.fields(), r.Comparison.fields()})
	}
	return marshal(r.fields())
}

// UnmarshalJSON reads what [Record.MarshalJSON] wrote, but for a shard's part.
func (r *Record) UnmarshalJSON(text []byte) error {
	var f comparedJSON
	if err := json.Unmarshal(text, &f); err != nil {
		return err
	}
	result := Result{
		Subject: f.Subject, Algorithm: f.Algorithm, Count: f.Count, Lower: f.Lower, Upper: f.Upper, Value: string(f.Value),
		Exact: f.Exact, Converged: f.Converged, Caveat: f.Caveat, Attempts: f.Attempts, Queries: Queries(f.Queries), Passes: f.Passes,
		Comparison: f.comparison(),
	}
	*r = Record{result, f.Epsilon, f.Delta, f.Seed, f.elapsed()}
	return nil
}

func (f recordJSON) elapsed() time.Duration { return time.Duration(f.Seconds * float64(time.Second)) }

// marshal is json.Marshal, except that an arrow stays an arrow.
func marshal(v any) ([]byte, error) {
	var text bytes.Buffer
	encoder := json.NewEncoder(&text)
	encoder.SetEscapeHTML(false)
	err := encoder.Encode(v)
	return bytes.TrimSpace(text.Bytes()), err
}
