package null

import (
	"errors"
	"math/big"
	"slices"

	"github.com/gmotif/gmotif/internal/algo/null/switching"
	"github.com/gmotif/gmotif/internal/driver"
)

// A Tally holds the counts in the real graph, and sums over some random graphs.
type Tally struct {
	Sweeps    int                 `json:"sweeps"` // of each walk
	Diagnosis switching.Diagnosis `json:"diagnosis"`
	Graphs    int                 `json:"graphs"`
	Rows      []Row               `json:"rows"` // one for each motif
}

// A Row is the tally of one motif.
type Row struct {
	Real Count `json:"real"`

	// The sums of the counts in the random graphs, of their squares, and of their bounds.
	Sum     big.Int `json:"sum"`
	Squares big.Int `json:"squares"`
	Lowers  big.Int `json:"lowers"`
	Uppers  big.Int `json:"uppers"`
	// ErrorSquares is the sum of the squares of the most by which each count may be off.
	ErrorSquares big.Int `json:"error_squares"`
	// Estimated says that some random graph's count is not exact, even if its bounds are equal.
	Estimated bool `json:"estimated"`
	// AtLeast and AtMost count the random graphs that may have at least, and at most,
	// as many copies as the real one.
	AtLeast int `json:"at_least"`
	AtMost  int `json:"at_most"`
	// Counts are those of the first random graphs, for a histogram.
	Counts []float64 `json:"counts,omitempty"`
}

// A Count is that of one motif in one graph.
type Count struct {
	Count     *big.Int       `json:"count"`
	Lower     *big.Int       `json:"lower"`
	Upper     *big.Int       `json:"upper"`
	Exact     bool           `json:"exact"`
	Converged bool           `json:"converged"`
	Algorithm string         `json:"algorithm"`
	Attempts  uint64         `json:"attempts"`
	Queries   driver.Queries `json:"queries"`
}

func countOf(r driver.Result) Count {
	return Count{r.Count, r.Lower, r.Upper, r.Exact, r.Converged, r.Algorithm, r.Attempts, r.Queries}
}

func exactCount(n *big.Int) Count { return countOf(driver.Exactly(n, driver.Cost{})) }

// Result returns the count as an algorithm gives it.
func (c Count) Result() driver.Result {
	r := driver.Result{Algorithm: c.Algorithm, Exact: c.Exact}
	r.Count, r.Lower, r.Upper, r.Converged, r.Attempts, r.Queries = c.Count, c.Lower, c.Upper, c.Converged, c.Attempts, c.Queries
	return r
}

// mostKeptCounts bounds the Counts of all rows together.
const mostKeptCounts = 1 << 20

func (t *Tally) mostKeptGraphs() int { return mostKeptCounts / len(t.Rows) }

// tallyBytes returns about the memory of a tally, with the counts of so many graphs
// that are on their way into it.
func tallyBytes(motifs, graphs int) uint64 {
	const rowBytes = 512
	return uint64(2*8*min(motifs*graphs, mostKeptCounts) + 4*rowBytes*motifs)
}

// add adds the counts of one random graph.
func (t *Tally) add(counts []Count) {
	var scratch, other big.Int
	for i, c := range counts {
		row := &t.Rows[i]
		row.Sum.Add(&row.Sum, c.Count)
		row.Squares.Add(&row.Squares, scratch.Mul(c.Count, c.Count))
		row.Lowers.Add(&row.Lowers, c.Lower)
		row.Uppers.Add(&row.Uppers, c.Upper)
		widest := scratch.Sub(c.Upper, c.Count)
		if other.Sub(c.Count, c.Lower).Cmp(widest) > 0 {
			widest = &other
		}
		row.ErrorSquares.Add(&row.ErrorSquares, widest.Mul(widest, widest))
		row.Estimated = row.Estimated || !c.Exact
		if c.Upper.Cmp(row.Real.Lower) >= 0 {
			row.AtLeast++
		}
		if c.Lower.Cmp(row.Real.Upper) <= 0 {
			row.AtMost++
		}
		if t.Graphs < t.mostKeptGraphs() {
			count, _ := c.Count.Float64()
			row.Counts = append(row.Counts, count)
		}
	}
	t.Graphs++
}

// DropCounts forgets the single counts, which only a histogram needs.
func (t *Tally) DropCounts() {
	for i := range t.Rows {
		t.Rows[i].Counts = nil
	}
}

// WellFormed reports whether a tally that was read back has so many whole rows.
func (t *Tally) WellFormed(motifs int) bool {
	return t.Graphs >= 0 && len(t.Rows) == motifs &&
		!slices.ContainsFunc(t.Rows, func(r Row) bool { return r.Real.Count == nil || r.Real.Lower == nil || r.Real.Upper == nil })
}

// Merge adds the tally of later random graphs of the same run.
func (t *Tally) Merge(later *Tally) error {
	sameReal := func(a, b Row) bool { return a.Real.Count.Cmp(b.Real.Count) == 0 }
	if t.Sweeps != later.Sweeps || t.Diagnosis.Sweeps != later.Diagnosis.Sweeps || !slices.EqualFunc(t.Rows, later.Rows, sameReal) {
		return errors.New("they disagree on the real graph's counts or on the length of the chain; give them the same --memory")
	}
	for i := range t.Rows {
		row, more := &t.Rows[i], &later.Rows[i]
		row.Sum.Add(&row.Sum, &more.Sum)
		row.Squares.Add(&row.Squares, &more.Squares)
		row.Lowers.Add(&row.Lowers, &more.Lowers)
		row.Uppers.Add(&row.Uppers, &more.Uppers)
		row.ErrorSquares.Add(&row.ErrorSquares, &more.ErrorSquares)
		row.Estimated = row.Estimated || more.Estimated
		row.AtLeast, row.AtMost = row.AtLeast+more.AtLeast, row.AtMost+more.AtMost
		row.Counts = append(row.Counts, more.Counts...)
		row.Counts = row.Counts[:min(len(row.Counts), t.mostKeptGraphs())]
	}
	t.Graphs += later.Graphs
	return nil
}

// Found reports whether any of the graphs was seen to have the motif.
func (r *Row) Found() bool { return r.Real.Count.Sign() > 0 || r.Sum.Sign() > 0 }
