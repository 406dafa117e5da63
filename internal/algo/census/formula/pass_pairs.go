package formula

import (
	"math/bits"
	"slices"

	"github.com/gmotif/gmotif/internal/kernel/sorted"
)

// The pair pass finds the common neighbours of each two vertices u < v, and the
// degrees in the subgraph that those span. It goes along every wedge u-x-v.
//
// Only a neighbour that shares a triangle with u can have an edge in that subgraph.
// Call those the mates of u. The common mates of a pair are a set of bits, and so are
// the mates adjacent to each mate, so that a degree is an "and" of two sets. As u has
// the lower degree of its pair, the sets are short.

type pairScratch struct {
	// records has, for each v above u, its number of common neighbours with u and
	// then the set of their common mates. It is all zeros between two visits.
	records []uint64
	stride  int // the words of a record

	mates []uint32
	// mateRows has a set for each mate: the mates adjacent to it.
	mateRows []uint64
	// mateDegrees is for degreesByLists. It is all zeros between two calls.
	mateDegrees []uint32
}

// recordWords bounds the records of any u. The vertices above u have at least its
// degree, so a bit for each of them and each mate makes fewer than 2m bits.
func recordWords(vertices, edges uint64) uint64 { return 2*vertices + 2*edges/wordBits }

// maxMateRows bounds mateRows to 2 MiB. Longer rows would also be slower than the
// lists of higher neighbours, which take their place. Tests lower it.
var maxMateRows = 1 << 12

func (w *graphletWorker) record(u, v uint32) []uint64 {
	return w.records[int(v-u-1)*w.stride:][:w.stride]
}

func (w *graphletWorker) visitPairs(u uint32) {
	if w.degree(u) < 3 {
		return // in each graphlet of this pass, both vertices of the pair have 3 neighbours
	}
	w.mates = w.mates[:0]
	for i, t := range w.trianglesAt(u) {
		if t > 0 {
			w.mates = append(w.mates, w.List(u)[i])
		}
	}
	w.stride = 1 + wordsFor(len(w.mates))
	partners := w.fillRecords(u)
	if len(partners) == 0 {
		return
	}
	for i, x := range w.mates {
		w.perVertex[x] = uint32(i + 1)
	}
	w.fillMateRows()
	for _, v := range partners {
		record := w.record(u, v)
		if record[0] >= 2 {
			w.addPair(u, v, record[0], record[1:])
			clear(record)
			continue
		}
		for i := 0; i < len(record); i++ {
			record[i] = 0
		}
	}
	for _, x := range w.mates {
		w.perVertex[x] = 0
	}
}

// searchCost is how many wedges take as long as one search in a list.
const searchCost = 8

// fillRecords returns the vertices that have a record. Those include each v with
// three common neighbours, and each adjacent v with two.
//
// Such a v is met before the two longest lists, if the adjacent ones are listed from
// the start. So those lists need only be searched, which spares the wedges through
// the largest hubs.
func (w *graphletWorker) fillRecords(u uint32) (partners []uint32) {
	list, triangles := w.List(u), w.trianglesAt(u)
	partners = w.touched[:0]
	for i := int(w.LowerCount[u]); i < len(list); i++ {
		if triangles[i] == 2 {
			w.record(u, list[i])[0] = listed
			partners = append(partners, list[i])
		}
	}
	seeded, mate := len(partners), 0
	for i, x := range list {
		word, bit := 0, uint64(0)
		if triangles[i] > 0 {
			word, bit = 1+mate/wordBits, 1<<(mate%wordBits)
			mate++
		}
		ends := w.List(x)
		if i >= len(list)-2 && len(ends) > searchCost*len(partners) {
			ends = ends[sorted.Rank(ends, u):]
			if len(ends) > searchCost*len(partners) {
				w.searchWedges(u, x, partners, word, bit)
				continue
			}
		}
		partners = w.scanWedges(u, ends, partners, word, bit)
	}
	for _, v := range partners[:seeded] {
		w.record(u, v)[0] -= listed
	}
	return partners
}

// listed is added to a count to make it look as if its vertex had been met.
const listed = 1 << 32

// scanWedges records a wedge to each vertex that follows u in a list, with one bit
// of one word of the record. It appends the vertices that had no record.
func (w *graphletWorker) scanWedges(u uint32, list, partners []uint32, word int, bit uint64) []uint32 {
	records, stride, found := w.records, w.stride, len(partners)
	partners = partners[:cap(partners)]
	for i := len(list) - 1; list[i] > u; i-- {
		v := list[i]
		at := int(v-u-1) * stride
		// Writing v in any case spares a branch that is hard to predict.
		partners[found] = v
		count := records[at]
		if count == 0 {
			found++
		}
		records[at] = count + 1
		records[at+word] |= bit
	}
	return partners[:found]
}

// searchWedges is scanWedges on the list of x, for the partners only.
func (w *graphletWorker) searchWedges(u, x uint32, partners []uint32, word int, bit uint64) {
	for _, v := range partners {
		if _, adjacent := slices.BinarySearch(w.Higher(min(v, x)), max(v, x)); adjacent {
			record := w.record(u, v)
			record[0]++
			record[word] |= bit
		}
	}
}

// fillMateRows needs perVertex to hold 1 + the index of each mate.
func (w *graphletWorker) fillMateRows() {
	if len(w.mates) > maxMateRows {
		return
	}
	words, place := w.stride-1, w.perVertex
	w.mateRows = resized(w.mateRows, len(w.mates)*words)
	rows := w.mateRows
	clear(rows)
	for i, x := range w.mates {
		for _, y := range w.Higher(x) {
			if j := int(place[y]) - 1; j >= 0 {
				rows[i*words+j/wordBits] |= 1 << (j % wordBits)
				rows[j*words+i/wordBits] |= 1 << (i % wordBits)
			}
		}
	}
}

// addPair adds the sums for u and v, which have at least two common neighbours.
func (w *graphletWorker) addPair(u, v uint32, common uint64, mates []uint64) {
	adjacent := w.perVertex[v] != 0
	if common == 2 && !adjacent {
		return
	}
	w.sums[biclique].AddProduct(choose2(common), common-2)
	var degrees, squares uint64
	switch {
	case len(w.mates) > maxMateRows:
		degrees, squares = w.degreesByLists(mates)
	case len(mates) == 1:
		degrees, squares = degreesInWord(mates[0], w.mateRows)
	default:
		degrees, squares = degreesInWords(mates, w.mateRows)
	}
	edges, wedges := degrees/2, (squares-degrees)/2
	w.sums[wheelLessSpoke].AddProduct(edges, common-2)
	w.sums[wheel].AddWord(wedges)
	if adjacent {
		w.sums[hattedClique4].AddProduct(edges, common-2)
		w.sums[clique5LessEdge].AddWord(wedges)
		w.sums[tailedClique4].AddProduct(edges, w.degree(u)+w.degree(v)-6)
	}
}

// degreesInWords returns the sum, and the sum of the squares, of the degrees in the
// subgraph that a set spans, given the rows of the whole graph's matrix.
func degreesInWords(set, rows []uint64) (degrees, squares uint64) {
	for i, word := range set {
		for ; word != 0; word &= word - 1 {
			d := commonBits(set, rows[(i*wordBits+bits.TrailingZeros64(word))*len(set):])
			degrees += d
			squares += d * d
		}
	}
	return degrees, squares
}

// degreesInWord is degreesInWords for rows of one word.
func degreesInWord(set uint64, rows []uint64) (degrees, squares uint64) {
	for rest := set; rest != 0; rest &= rest - 1 {
		d := uint64(bits.OnesCount64(set & rows[bits.TrailingZeros64(rest)]))
		degrees += d
		squares += d * d
	}
	return degrees, squares
}

// degreesByLists is degreesInWords without mateRows. It meets each edge at its lower
// end, so the degree of a mate is complete once its own list has been read.
func (w *graphletWorker) degreesByLists(set []uint64) (degrees, squares uint64) {
	w.mateDegrees = resized(w.mateDegrees, len(w.mates))
	for at, word := range set {
		for ; word != 0; word &= word - 1 {
			i := at*wordBits + bits.TrailingZeros64(word)
			d := uint64(w.mateDegrees[i])
			w.mateDegrees[i] = 0
			for _, y := range w.Higher(w.mates[i]) {
				if j := int(w.perVertex[y]) - 1; j >= 0 && set[j/wordBits]>>(j%wordBits)&1 != 0 {
					d++
					w.mateDegrees[j]++
				}
			}
			degrees += d
			squares += d * d
		}
	}
	return degrees, squares
}
