package exact

import "math"

// In a fresh process, a page of the file takes as long to reach as a thousand lists
// take to count. The work of a shortcut follows mostly from the degrees, so it is
// predicted from their table, as if edges joined their ends at random.

// A typicalVertex stands for some of the vertices of one degree.
type typicalVertex struct {
	up, down float64 // its higher and lower neighbours
	reading  float64 // the work to read its list, if the cache lacks it
	// Of a higher neighbour, in the mean:
	upAbove, degreeAbove float64 // but a hub adds nothing to upAbove, as its list is not read
	hubShare             float64 // the chance that it is a hub
}

// degreesAreEnough reports whether random descents would be wasted. They are needed for the
// levels past the edges among a root's neighbours, which depend on clustering.
func (s *search) degreesAreEnough() bool {
	const shortCount = 100e6 // a wrong prediction of less work than this costs little
	return s.wedges || s.K == 3 || s.K == 4 && s.work < shortCount
}

// predictFromDegrees sets the predicted work of a search with a shortcut. It goes down
// from the highest vertex, and keeps sums over the ends of edges that it has passed.
func (s *search) predictFromDegrees() {
	allEnds := float64(2 * s.Graph.Pairs)
	var ends, hubEnds, ups, degrees float64
	s.work = s.cache.work(s.Graph.Vertices)
	for i := len(s.roots) - 1; i >= 0; i-- {
		g := s.roots[i]
		const parts = 2 // one degree may be much of the graph
		degree, count := float64(g.length), float64(g.count)/parts
		own := float64(count * degree)
		for range parts {
			middle := ends + float64(own/2)
			v := typicalVertex{up: degree * middle / allEnds}
			v.down = degree - v.up
			ends, degrees = ends+own, degrees+float64(own*degree)
			if g.first >= s.cache.hubs.first {
				hubEnds += own
			} else {
				ups += float64(own * v.up)
			}
			v.upAbove, v.degreeAbove, v.hubShare = ups/ends, degrees/ends, hubEnds/ends
			if g.first < s.cache.first {
				v.reading = float64(s.openWork(s.Plain) + searchWork + decodeWork(int(v.up)))
			}
			if s.wedges {
				s.work += float64(count * v.fourCyclesWork())
			} else {
				s.work += float64(count * v.cliquesWork(s.K, allEnds))
			}
		}
	}
}

// fourCyclesWork is the work of the vertex as a root, and as a middle for each higher neighbour.
func (v typicalVertex) fourCyclesWork() float64 {
	wedges := v.down + float64(v.up/2)
	return fourCycleRootWork + v.reading + float64(v.up*(middleWork+v.reading+wedges))
}

// cliquesWork is the work of the vertex as a root, and to read it for each lower neighbour.
func (v typicalVertex) cliquesWork(k int, allEnds float64) float64 {
	words := math.Floor(float64(v.up/wordBits/2)) + 1
	hubPairs := float64(v.hubShare * v.hubShare * v.up / 2)
	row := float64(listWork(int(v.upAbove))) + float64(v.hubShare*(hubRowWork-rowWork)) + hubPairs
	if k > 3 {
		density := min(v.degreeAbove*v.degreeAbove/allEnds, 1)
		row += rowWork + float64(v.up/2*density*float64(andWork(int(words))))
	}
	return cliqueRootWork + float64(v.up*row) + float64((1+v.down)*v.reading)
}
