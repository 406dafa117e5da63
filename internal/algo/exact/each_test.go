package exact

import (
	"errors"
	"maps"
	"math/big"
	"testing"
)

// An image is where two motif vertices lie, in the numbers of the brute.Graph.
type image [2]uint32

// copiesByImage counts, for each image of x and y, the copies that have a placement there.
func (c trial) copiesByImage(x, y int) map[image]int64 {
	automorphisms, _ := c.Motif.Automorphisms(1 << 16)
	counts := map[image]int64{}
	for _, placement := range c.index.Copies {
		seen := map[image]bool{}
		for _, a := range automorphisms {
			seen[image{placement[a[x]], placement[a[y]]}] = true
		}
		for at := range seen {
			counts[at]++
		}
	}
	return counts
}

func TestCountsAtEachVertexAndEdgeAreThoseOfBruteForce(t *testing.T) {
	eachTrial(t, 16, func(c trial) {
		if c.Pinned != 0 {
			return
		}
		got := map[image]int64{}
		add := func(u, v uint32, count *big.Int) error {
			got[image(c.graph.Original([]uint32{u, v}))] += count.Int64()
			return nil
		}
		x := len(c.index.Copies) % c.K // any vertex will do
		must(c.CountAtEach(t.Context(), Options{Threads: 2}, x, func(v uint32, count *big.Int) error { return add(v, v, count) }))
		if want := c.copiesByImage(x, x); !maps.Equal(got, want) {
			t.Fatalf("%v at vertex %d: got %v, want %v", c.Motif, x, got, want)
		}
		for y := range c.Adjacent[x].All() {
			clear(got)
			must(c.CountAtEachEdge(t.Context(), Options{Threads: 2}, x, y, add))
			if want := c.copiesByImage(x, y); !maps.Equal(got, want) {
				t.Fatalf("%v at the edge from %d to %d: got %v, want %v", c.Motif, x, y, got, want)
			}
		}
	})
}

func TestCountAtEachStopsAtAnError(t *testing.T) {
	calls, full := 0, errors.New("full")
	_, err := bind(denseGraph(t), parse("K3")).CountAtEach(t.Context(), Options{Threads: 3}, 0, func(uint32, *big.Int) error { calls++; return full })
	if err != full || calls != 1 {
		t.Errorf("ended with %v after %d calls", err, calls)
	}
}
