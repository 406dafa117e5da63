package formula

import (
	"math"

	"github.com/gmotif/gmotif/internal/graphfile/csr"
	"github.com/gmotif/gmotif/internal/graphfile/layout"
	"github.com/gmotif/gmotif/internal/kernel/rng"
)

// The time of a pass is guessed from the steps of its loops. Those follow from the
// file's classes of vertices, and from how often two higher neighbours of a vertex
// are adjacent, which is sampled. The conversions to float64 keep products from being
// fused with sums, so that every processor makes the same guess.

// steps holds the numbers of steps that the passes are made of.
type steps struct {
	edges       float64
	lowerLists  float64 // the entries in the list of the lower end of each edge
	higherLists float64 // the higher neighbours of the higher end of each edge
	walks       float64 // the higher neighbours of the ends of the wedges from each top vertex
	wedges      float64 // those that the pair pass scans
	wedgeWords  float64 // the same, each times the words of a set of mates
	triangles   float64
	cliqueWords float64 // the 4-cliques, each times the words of a row
	cliques     float64 // of 4 vertices
}

// seconds has, for each step, the nanoseconds that it took on a 3 GHz processor.
func (w workload) seconds() (float64, error) {
	var s steps
	if err := w.file.Guard(func() { s = countSteps(w.file) }); err != nil {
		return 0, err
	}
	var nanoseconds float64
	add := func(runs bool, perEdge, perStep, steps float64) {
		if runs {
			nanoseconds += float64(perEdge*s.edges) + float64(perStep*steps)
		}
	}
	add(true, 20, 0, 0) // to decode the graph
	add(w.passes.hasAny(neighborPass), 4, 0, 0)
	add(w.passes.hasAny(trianglePass|clique4Pass|clique5Pass), 15, 0.3, s.higherLists)
	add(w.passes.hasAny(edgePass), 20, 1, s.lowerLists)
	add(w.passes.hasAny(sidePass), 15, 2, s.higherLists)
	add(w.passes.hasAny(cycle4Pass|cycle5Pass), 30, 2.5, s.lowerLists)
	add(w.passes.hasAny(cycle5Pass), 0, 1, s.walks)
	add(w.passes.hasAny(pairPass), 60, 5, s.wedges)
	add(w.passes.hasAny(pairPass), 0, 0.5, s.wedgeWords)
	add(w.passes.hasAny(clique4Pass|clique5Pass), 0, 2, s.triangles)
	add(w.passes.hasAny(clique5Pass), 0, 1, s.cliqueWords)
	add(w.colored[3], 80, 1.5, s.higherLists)
	add(w.colored[3], 0, 4, s.triangles)
	add(w.colored[4], 400, 10, s.lowerLists)
	add(w.colored[4], 0, 20, s.cliques)
	return nanoseconds / 1e9, nil
}

func countSteps(file *csr.Graph) steps {
	plain := file.Set(layout.SetKey{})
	classes := plain.Classes()
	closure := sampleClosure(file, plain, classes)
	s := steps{edges: float64(file.Pairs)}
	for _, c := range classes {
		count, degree, up := float64(c.Count), float64(c.Degree), float64(c.Up)
		s.lowerLists += float64(count * up * degree)
		s.higherLists += float64(count * up * (degree - up + 1))
		s.walks += float64(count * up * degree * float64(c.Reach) / 4)
		if c.Degree >= 3 {
			// The stair sum is about 4/3 of the neighbours' degrees, and half their wedges lead up.
			wedges := float64(count * max(float64(0.75*float64(c.Stair))-float64(c.Top), 0) / 2)
			s.wedges += wedges
			s.wedgeWords += float64(wedges * math.Ceil(degree/wordBits))
		}
		triangles := float64(count * up * (up - 1) / 2 * closure)
		cliques := float64(triangles * max(up-2, 0) / 3 * closure * closure)
		s.triangles, s.cliques = s.triangles+triangles, s.cliques+cliques
		s.cliqueWords += float64(cliques * math.Ceil(up/wordBits/2))
	}
	return s
}

// sampleClosure estimates how often two higher neighbours of a vertex are adjacent.
// It favours the vertices as the 4-cliques would, by the cube of their higher neighbours.
func sampleClosure(file *csr.Graph, plain *layout.Set, classes []layout.Class) float64 {
	const samples = 48
	weight := func(c layout.Class) float64 {
		up := float64(c.Up)
		return float64(float64(c.Count) * up * up * max(up-1, 0))
	}
	var total, passed float64
	for _, c := range classes {
		total += weight(c)
	}
	random := rng.Stream(0)
	var taken, adjacent int
	var first uint32 // the place of the class's first member
	for _, c := range classes {
		passed += weight(c)
		for ; float64((float64(taken)+0.5)*total) < float64(samples*passed); taken++ {
			var l layout.List
			file.Open(plain.ByClass(first+uint32(random.Below(uint64(c.Count)))), &l)
			if up := l.Up(); up >= 2 {
				i := uint32(random.Below(uint64(up)))
				j := (i + 1 + uint32(random.Below(uint64(up-1)))) % up
				if file.Adjacent(l.At(l.Len()-1-i), l.At(l.Len()-1-j)) {
					adjacent++
				}
			}
		}
		first += c.Count
	}
	return float64(adjacent) / samples
}
