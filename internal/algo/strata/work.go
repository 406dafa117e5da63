package strata

import "math/bits"

// The work of each step on data that the caches hold, in the units of driver.Cost.
const (
	placeWork       = 1500 // to begin a stratum, and choose the order of its draws
	listWork        = 10   // to begin and end a loop over a list
	admitWork       = 8
	spreadEntryWork = 2
	copyVertexWork  = 25
	copyEntryWork   = 1
	pruneVertexWork = 30
	pruneEntryWork  = 2
	momentWork      = 2  // for a candidate, each time that the choice of a forest looks at it
	sortWork        = 60 // for each heavy vertex
	sumEntryWork    = 1
	tableEntryWork  = 2
	drawWork        = 25
	compareWork     = 2 // to tell whether two images differ
	testWork        = 5
	acceptWork      = 60 // for each pair of roles that is tested in the file
)

// slowdown is the factor on the work in a stratum with so many entries, which the caches
// hold ever less of.
func slowdown(entries int) float64 {
	const cachedEntries = 1 << 18
	return 1 + float64(bits.Len(uint(entries/cachedEntries)))/2
}

// attemptWork predicts the work of an attempt in s. Most fail after about half of their draws.
func (s *stratum) attemptWork() float64 {
	return float64(max(s.free.Size(), 1)) * (drawWork + testWork) * slowdown(len(s.entries))
}
