package query

import "github.com/gmotif/gmotif/internal/graphfile/csr"

// IDs holds the input's ids of some vertices. It can be loaded again and again
// without allocating.
type IDs struct {
	text []byte
	ends []int
}

// Load reads the ids of the vertices from g.
func (ids *IDs) Load(g *csr.Graph, vertices []uint32) error {
	ids.reset()
	return unlessChanged(g, g.Guard(func() {
		for _, v := range vertices {
			ids.text = g.AppendID(ids.text, v)
			ids.ends = append(ids.ends, len(ids.text))
		}
	}))
}

func (ids *IDs) reset() { ids.text, ids.ends = ids.text[:0], ids.ends[:0] }

func (ids *IDs) add(list [][]byte) {
	for _, id := range list {
		ids.text = append(ids.text, id...)
		ids.ends = append(ids.ends, len(ids.text))
	}
}

// Len returns the number of ids.
func (ids *IDs) Len() int { return len(ids.ends) }

// At returns id i, which is valid until the next Load.
func (ids *IDs) At(i int) []byte {
	if i == 0 {
		return ids.text[:ids.ends[0]]
	}
	return ids.text[ids.ends[i-1]:ids.ends[i]]
}

// Strings returns the ids from first to before end.
func (ids *IDs) Strings(first, end int) []string {
	list := make([]string, end-first)
	for i := range list {
		list[i] = string(ids.At(first + i))
	}
	return list
}
