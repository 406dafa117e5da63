package report

import (
	"math/big"
	"math/bits"
	"slices"

	"github.com/gmotif/gmotif/samplers"
)

// The page names so many vertices or edges for a single motif, and for each of many.
const leadersOfOne, leadersOfMany = 25, 5

// Leaders follows a table of orbits as it is written, and keeps for each motif the
// vertices or edges that are in the most copies.
type Leaders struct {
	ofEdges bool
	motifs  []*motifLeaders
	keep    int
}

type motifLeaders struct {
	motif       *Motif
	orbits      []samplers.Orbit
	firstColumn int
	best        []leader // the most copies first, and among equals the earliest row

	// The cells of all rows add up to total plus pending.
	total   big.Int
	pending uint64
}

// A leader is one row of the table.
type leader struct {
	ids    []string
	copies *big.Int   // the sum of counts
	counts []*big.Int // for each orbit of the motif
}

// NewLeaders prepares for the rows of a table with these columns. If induced is
// set, the copies are induced even if the motif does not say so.
func NewLeaders(columns []samplers.Orbit, ofEdges, induced bool) *Leaders {
	l := &Leaders{ofEdges: ofEdges, keep: leadersOfOne}
	for i, orbit := range columns {
		if i == 0 || orbit.Motif != columns[i-1].Motif {
			m := MotifOf(orbit.Motif)
			m.Induced = m.Induced || induced
			l.motifs = append(l.motifs, &motifLeaders{motif: m, firstColumn: i})
		}
		last := l.motifs[len(l.motifs)-1]
		last.orbits = append(last.orbits, orbit)
	}
	if len(l.motifs) > 1 {
		l.keep = leadersOfMany
	}
	return l
}

// OrbitRows are some rows of a table, as samplers.OrbitRows are.
type OrbitRows interface {
	Len() int
	Vertices(row int) []uint32
	ID(row, end int) []byte
	Counts(row int) []uint64
	Count(row, column int) *big.Int
}

// Add takes the next rows of the table.
func (l *Leaders) Add(rows OrbitRows) {
	for row := range rows.Len() {
		for _, m := range l.motifs {
			if !m.addSmall(rows.Counts(row)[m.firstColumn:][:len(m.orbits)], l.keep) {
				m.add(rows, row, l.keep)
			}
		}
	}
}

// addSmall takes a row that is no leader, if 64 bits are enough for it, and reports
// whether it did.
func (m *motifLeaders) addSmall(counts []uint64, keep int) bool {
	var copies, overflow uint64
	for _, count := range counts {
		var carry uint64
		copies, carry = bits.Add64(copies, count, 0)
		overflow |= carry
	}
	pending, carry := bits.Add64(m.pending, copies, 0)
	if overflow|carry != 0 || copies == samplers.LargeCount {
		return false
	}
	if copies > 0 && (len(m.best) < keep || m.best[keep-1].copies.IsUint64() && m.best[keep-1].copies.Uint64() < copies) {
		return false
	}
	m.pending = pending
	return true
}

// add takes any row.
func (m *motifLeaders) add(rows OrbitRows, row, keep int) {
	added := leader{copies: new(big.Int)}
	for i := range m.orbits {
		added.counts = append(added.counts, rows.Count(row, m.firstColumn+i))
		added.copies.Add(added.copies, added.counts[i])
	}
	for end := range rows.Vertices(row) {
		added.ids = append(added.ids, string(rows.ID(row, end)))
	}
	m.total.Add(m.sum(), added.copies)
	m.pending = 0
	place := len(m.best)
	for place > 0 && m.best[place-1].copies.Cmp(added.copies) < 0 {
		place--
	}
	m.best = slices.Insert(m.best, place, added)
	m.best = m.best[:min(len(m.best), keep)]
}

// sum returns the sum of the motif's cells.
func (m *motifLeaders) sum() *big.Int {
	sum := new(big.Int).SetUint64(m.pending)
	return sum.Add(sum, &m.total)
}

// copies returns the number of copies in the graph, each of which is in the table
// once for each of its vertices or edges.
func (m *motifLeaders) copies() *big.Int {
	var members int64
	for _, orbit := range m.orbits {
		members += int64(len(orbit.Members))
	}
	return new(big.Int).Quo(m.sum(), big.NewInt(members))
}
