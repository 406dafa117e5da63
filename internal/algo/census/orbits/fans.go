package orbits

import "github.com/gmotif/gmotif/internal/kernel/prefetch"

// fans holds two sums over the triangles on an edge. A triangle's third vertex is
// called its apex.
type fans struct {
	apexDegrees uint32
	// sideTriangles[0] sums the triangles on the side from the edge's lower end to
	// the apex, and sideTriangles[1] those on the side from its higher end.
	sideTriangles [2]uint32
}

// recordFans writes the near vertex's part of the fans of its edges. No other
// vertex writes the same fields.
func (f *pairFinder) recordFans(all []fans) {
	if len(f.edges) == 0 {
		return
	}
	near := f.places[f.near]
	spokes := f.edgeNumbers[near.first:near.end]
	prefetch.Elements(all, spokes)
	sums := zeroed(f.fanSums, len(spokes))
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
	f.fanSums = sums
}
