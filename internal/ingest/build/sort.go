package build

import "math/bits"

// shortList is the length up to which comparing all pairs beats a radix sort.
const shortList = 24

// sortList returns distinct vertices below n in ascending order, in list or in
// other, which is as long.
func sortList(list, other []uint32, n uint64) []uint32 {
	if placeByVectors(list, other, n) {
		return other
	}
	if len(list) <= shortList {
		placeByRank(list, other)
		return other
	}
	var counts [4][256]uint32
	for _, v := range list {
		counts[0][uint8(v)]++
		counts[1][uint8(v>>8)]++
		counts[2][uint8(v>>16)]++
	}
	if n > 1<<24 {
		for _, v := range list {
			counts[3][v>>24]++
		}
	}
	for digit := range (bits.Len64(n-1) + 7) / 8 {
		places, shift := &counts[digit], uint(8*digit)&31
		toPlaces(places[:])
		for _, v := range list {
			place := &places[uint8(v>>shift)]
			other[*place] = v
			*place++
		}
		list, other = other, list
	}
	return list
}

// toPlaces replaces each count by the sum of those before it.
func toPlaces(counts []uint32) {
	var sum uint32
	for i, n := range counts {
		counts[i], sum = sum, sum+n
	}
}

// placeByRank puts each entry behind all that are lower. It never mispredicts.
func placeByRank(list, sorted []uint32) {
	for _, v := range list {
		var rank uint64
		for _, u := range list {
			rank += (uint64(u) - uint64(v)) >> 63
		}
		sorted[rank] = v
	}
}
