package stream

import "fmt"

// pairs holds the pair queries of one pass, and their answers. The pass records only
// the edges that were asked for, so it knows nothing of any other pair. To read one is
// a bug, and panics: taken for "no edge", it would silently lower the count.
type pairs struct {
	keys []uint64 // an open hash table; 0 if free
	met  []bool   // whether the pass has met the pair as an edge
	// answered says that a whole pass was made since the last query was added.
	answered bool
}

// pairBytes is a key and its answer, in a table of which a third is free.
const pairBytes = 14

func newPairs(capacity int) *pairs {
	n := capacity + capacity/2 + 1
	return &pairs{keys: make([]uint64, n), met: make([]bool, n)}
}

func (p *pairs) clear() {
	clear(p.keys)
	clear(p.met)
	p.answered = false
}

// slot returns the key of a pair, and where it is or would be.
func (p *pairs) slot(u, v uint32) (i int, pair uint64) {
	pair = uint64(min(u, v))<<32 | uint64(max(u, v))
	i = reduce(key{low: pair}.hash(), len(p.keys))
	for p.keys[i] != 0 && p.keys[i] != pair {
		i++
		if i == len(p.keys) {
			i = 0
		}
	}
	return i, pair
}

// ask adds a query for the next pass, and reports whether it is a new one. A vertex is
// never adjacent to itself, so that takes no query.
func (p *pairs) ask(u, v uint32) bool {
	i, pair := p.slot(u, v)
	if u == v || p.keys[i] == pair {
		return false
	}
	p.keys[i], p.answered = pair, false
	return true
}

// meet records an edge if it was asked for, and reports whether it was met before.
func (p *pairs) meet(u, v uint32) (again bool) {
	i, _ := p.slot(u, v)
	again, p.met[i] = p.met[i], p.keys[i] != 0
	return again
}

// joined returns the answer to a query.
func (p *pairs) joined(u, v uint32) bool {
	if u == v {
		return false
	}
	i, pair := p.slot(u, v)
	if !p.answered || p.keys[i] != pair {
		panic(fmt.Sprintf("stream: no pass has answered whether the vertices %d and %d are joined", u, v))
	}
	return p.met[i]
}

// Adjacent implements oracle.Pairs, for the pairs that were asked for.
func (p *pairs) Adjacent(us, vs []uint32, out []bool) error {
	for j, u := range us {
		out[j] = p.joined(u, vs[j])
	}
	return nil
}
