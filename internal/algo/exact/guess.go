package exact

import "math"

// In a fresh process, a page of the file takes as long to reach as a thousand lists
// take to count. The work of a shortcut follows mostly from the degrees, so it is
// guessed from their table, as if edges joined their ends at random.

// A typical vertex stands for some of a class.
type typical struct {
	up, down float64 // its higher and lower neighbours
	reading  float64 // the work to read its list, if the store lacks it
	// Of a higher neighbour, in the mean:
	upAbove, degreeAbove float64 // but a hub adds nothing to upAbove, as its list is not read
	hubShare             float64 // the chance that it is a hub
}

// guessIsEnough reports whether a probe would be wasted. It is needed for the
// levels past the edges among a root's neighbours, which depend on clustering.
func (s *search) guessIsEnough() bool {
	const shortCount = 100e6
	return s.wedges || s.K == 3 || s.K == 4 && s.work < shortCount
}

// guess sets the predicted work of a search with a shortcut. The conversions keep
// products from being fused, so that it is the same on every processor.
func (s *search) guess() {
	allEnds := float64(2 * s.Graph.Pairs)
	var ends, hubEnds, ups, degrees float64 // summed over the ends of edges at higher vertices
	s.work = s.store.work(s.Graph.Vertices)
	for i := len(s.roots) - 1; i >= 0; i-- {
		g := s.roots[i]
		const parts = 2 // a class may be much of the graph
		degree, count := float64(g.length), float64(g.count)/parts
		own := float64(count * degree)
		for range parts {
			middle := ends + float64(own/2)
			v := typical{up: degree * middle / allEnds}
			v.down = degree - v.up
			ends, degrees = ends+own, degrees+float64(own*degree)
			if g.first >= s.store.hubs.first {
				hubEnds += own
			} else {
				ups += float64(own * v.up)
			}
			v.upAbove, v.degreeAbove, v.hubShare = ups/ends, degrees/ends, hubEnds/ends
			if g.first < s.store.first {
				v.reading = float64(s.openWork(s.Plain) + searchWork + decodeWork(int(v.up)))
			}
			if s.wedges {
				s.work += float64(count * v.squaresWork())
			} else {
				s.work += float64(count * v.cliquesWork(s.K, allEnds))
			}
		}
	}
}

// squaresWork is that as a root, and as the middle for each higher neighbour.
func (v typical) squaresWork() float64 {
	wedges := v.down + float64(v.up/2)
	return squareRootWork + v.reading + float64(v.up*(middleWork+v.reading+wedges))
}

// cliquesWork is that as a root, and to be read for each lower neighbour.
func (v typical) cliquesWork(k int, allEnds float64) float64 {
	words := math.Floor(float64(v.up/wordBits/2)) + 1
	hubPairs := float64(v.hubShare * v.hubShare * v.up / 2)
	row := float64(listWork(int(v.upAbove))) + float64(v.hubShare*(hubRowWork-rowWork)) + hubPairs
	if k > 3 {
		density := min(v.degreeAbove*v.degreeAbove/allEnds, 1)
		row += rowWork + float64(v.up/2*density*float64(andWork(int(words))))
	}
	return cliqueRootWork + float64(v.up*row) + float64((1+v.down)*v.reading)
}
