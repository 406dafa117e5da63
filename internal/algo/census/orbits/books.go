package orbits

import "github.com/gmotif/gmotif/internal/kernel/prefetch"

// A book is the triangles on one edge, of which only two sums are kept. A triangle's
// third vertex is called its apex.
type book struct {
	apexDegrees uint32
	// sideTriangles[0] sums the triangles on the side from the edge's lower end to
	// the apex, and sideTriangles[1] those on the side from its higher end.
	sideTriangles [2]uint32
}

// recordBooks writes the near vertex's part of the books of its edges. No other
// vertex writes the same fields.
func (f *pairFinder) recordBooks(all []book) {
	if len(f.edges) == 0 {
		return
	}
	near := f.places[f.near]
	spokes := f.edgeNumbers[near.first:near.end]
	prefetch.Elements(all, spokes)
	sums := zeroed(f.bookSums, len(spokes))
	for _, e := range f.edges {
		low, high := &sums[e.low], &sums[e.high]
		low.apexDegrees += uint32(f.memberPlaces[e.high].degree())
		high.apexDegrees += uint32(f.memberPlaces[e.low].degree())
		low.sideTriangles[0] += f.spokeTriangles[e.high]
		high.sideTriangles[0] += f.spokeTriangles[e.low]
	}
	for i, edge := range spokes {
		if near.first+uint32(i) < near.higher {
			all[edge].sideTriangles[1] = sums[i].sideTriangles[0]
		} else {
			all[edge].apexDegrees, all[edge].sideTriangles[0] = sums[i].apexDegrees, sums[i].sideTriangles[0]
		}
	}
	f.bookSums = sums
}
