package samplers

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/gmotif/gmotif/internal/algo/null"
	"github.com/gmotif/gmotif/internal/algo/null/switching"
	"github.com/gmotif/gmotif/internal/query"
	"github.com/gmotif/gmotif/internal/text/spelling"
	"github.com/gmotif/gmotif/mmapgraph"
)

// DefaultRandom is the number of random graphs if SignificanceOptions.Random is 0.
const DefaultRandom = null.DefaultGraphs

// SignificanceOptions say which motifs to compare with which random graphs. Either K or
// Motif must be set.
type SignificanceOptions struct {
	// K and Undirected choose a census, as in [CensusOptions]. Its copies are induced.
	K          int
	Undirected bool
	// Motif is any one motif. Options.Induced applies to it.
	Motif *Motif

	// Random is the number of random graphs. If it is 0, that is [DefaultRandom], or as
	// many as are ready at the context's deadline.
	Random int
	// Null is what the random graphs keep. With "degrees", the default, that is each
	// vertex's degrees by direction and label, and its side and label. With "triads" it
	// is also the census on 3 vertices.
	Null string
	// Switches is the number that is tried for each edge, in each of the two walks that
	// lead to a random graph. If it is 0, a trial walk measures how many the graph needs.
	Switches int
}

func (s SignificanceOptions) resolve(o Options) (query.SignificanceQuestion, query.Options, error) {
	q := query.SignificanceQuestion{K: s.K, Undirected: s.Undirected, Random: s.Random, Null: cmp.Or(s.Null, switching.Degrees), Switches: s.Switches}
	options, err := o.resolve()
	if s.Motif != nil {
		q.Motif, options, err = o.resolveFor(s.Motif)
	}
	return q, options, err
}

// respellSignificance is respell for the flags that SignificanceOptions has.
func respellSignificance(err error) error { return spelling.Of[SignificanceOptions](nil).Error(err) }

// CheckSignificance returns the error that [Significance] would give in any graph.
func (o Options) CheckSignificance(s SignificanceOptions) error {
	q, options, err := s.resolve(o)
	if err != nil {
		return err
	}
	return respell(respellSignificance(q.Check(options)))
}

// Significance counts motifs in g and in random graphs with the same degrees. Each result
// is a count in g, and its Comparison is set. Its Caveat warns if the random graphs stay
// too much like g.
//
// Counts are exact unless that is too dear, or Options.Algorithm is weighted. They are then
// within Options.Epsilon. The random graphs are held in memory, as many at a time as
// Options.Threads and Options.Memory allow.
//
// A census too large to list has a result for each motif that some graph was seen to have.
// A run that is cut short has the results of the random graphs that it finished, or none
// if those are fewer than two. A shard takes a share of the random graphs, and has one
// result that is only for [Merge].
func Significance(ctx context.Context, g *mmapgraph.Graph, s SignificanceOptions, o Options) ([]Result, error) {
	graph, errGraph := unwrap(g)
	q, options, errOptions := s.resolve(o)
	if err := cmp.Or(errOptions, errGraph); err != nil {
		return nil, err
	}
	rows, err := query.Significance(ctx, graph, q, options)
	return resultsOf(rows, respellSignificance(err))
}

// A Comparison sets the count of a motif against its counts in random graphs.
type Comparison struct {
	// Mean and SD are those of the counts in the random graphs, and Z is (Count - Mean) / SD.
	// SD is NaN if the errors of estimates could account for all of the spread. Z is NaN
	// then, and if SD is 0.
	Mean, SD, Z float64
	// POver is the share of all graphs, the real one included, that have at least the real
	// count. PUnder is the share that have at most as many. Estimates whose intervals
	// overlap are taken for equal.
	POver, PUnder float64
	// Q is twice the lesser p-value, after Benjamini and Hochberg's correction for the
	// number of results.
	Q float64
	// Profile is Z divided by the length of the vector of all results' Z. Where Z is NaN,
	// the value within its bounds that is nearest to 0 stands in.
	Profile float64

	// Estimated says that some count, in the real graph or a random one, is not exact.
	// With a chance of at least 1 - Delta, exact counts would then give an SD and a Z within
	// the bounds. Those on Z may be infinite. Without estimates, they equal SD and Z.
	Estimated                        bool
	SDLower, SDUpper, ZLower, ZUpper float64

	Null     string  // what the random graphs keep
	Random   int     // how many there were
	Switches int     // tried for each edge, in each walk
	Kept     float64 // the share of the real edges that were left after the trial walk
}

func comparisonOf(c *query.Comparison) *Comparison {
	if c == nil {
		return nil
	}
	return &Comparison{
		Mean: c.Mean, SD: c.SD, Z: c.Z, POver: c.POver, PUnder: c.PUnder, Q: c.Q, Profile: c.Profile,
		Estimated: c.Estimated, SDLower: c.SDLower, SDUpper: c.SDUpper, ZLower: c.ZLower, ZUpper: c.ZUpper,
		Null: c.Null, Random: c.Random, Switches: c.Switches, Kept: c.Kept,
	}
}

// RandomCounts returns the motif's count in each random graph of [Significance], in order.
// All results together hold about a million, so a long run has those of its first graphs.
// It is nil after [Merge].
func (r Result) RandomCounts() []float64 {
	if r.counted == nil || r.counted.Comparison == nil {
		return nil
	}
	return slices.Clone(r.counted.Comparison.Counts)
}

// comparisonJSON has the fields that a comparison adds to a record, on which scripts rely.
type comparisonJSON struct {
	Mean      float64  `json:"mean"`
	SD        *float64 `json:"sd"`
	Z         *float64 `json:"z"`
	POver     float64  `json:"p_over"`
	PUnder    float64  `json:"p_under"`
	Q         float64  `json:"q"`
	Profile   float64  `json:"profile"`
	Random    int      `json:"random"`
	Null      string   `json:"null"`
	Estimated bool     `json:"estimated"`
	SDLower   float64  `json:"sd_lower"`
	SDUpper   float64  `json:"sd_upper"`
	ZLower    *float64 `json:"z_lower"`
	ZUpper    *float64 `json:"z_upper"`
	Switches  int      `json:"switches"`
	Kept      float64  `json:"kept"`
}

// fields has null in place of each number that JSON lacks.
func (c *Comparison) fields() comparisonJSON {
	finite := func(x float64) *float64 {
		if math.IsNaN(x) || math.IsInf(x, 0) {
			return nil
		}
		return &x
	}
	return comparisonJSON{
		Mean: c.Mean, SD: finite(c.SD), Z: finite(c.Z), POver: c.POver, PUnder: c.PUnder, Q: c.Q, Profile: c.Profile,
		Random: c.Random, Null: c.Null, Estimated: c.Estimated, SDLower: c.SDLower, SDUpper: c.SDUpper,
		ZLower: finite(c.ZLower), ZUpper: finite(c.ZUpper), Switches: c.Switches, Kept: c.Kept,
	}
}

// comparison is the inverse of Comparison.fields. It is nil for a record that has none.
func (f comparisonJSON) comparison() *Comparison {
	if f.Random == 0 {
		return nil
	}
	or := func(x *float64, otherwise float64) float64 {
		if x == nil {
			return otherwise
		}
		return *x
	}
	unbounded := math.Inf(1)
	if f.SDUpper == 0 {
		unbounded = math.NaN()
	}
	return &Comparison{
		Mean: f.Mean, SD: or(f.SD, math.NaN()), Z: or(f.Z, math.NaN()), POver: f.POver, PUnder: f.PUnder, Q: f.Q, Profile: f.Profile,
		Random: f.Random, Null: f.Null, Estimated: f.Estimated, SDLower: f.SDLower, SDUpper: f.SDUpper,
		ZLower: or(f.ZLower, -unbounded), ZUpper: or(f.ZUpper, unbounded), Switches: f.Switches, Kept: f.Kept,
	}
}
