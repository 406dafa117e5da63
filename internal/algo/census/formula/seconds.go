package formula

import (
	"math"
	"math/bits"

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
	wedges      float64 // those whose middle is no hub
	wedgeWords  float64 // the same, each times the words of a set of mates
	triangles   float64
	cliques     float64 // of 4 vertices
	cliqueWords float64 // the same, each times the words of a row
}

// seconds adds up the steps. Their nanoseconds were fitted to the times of the single
// passes on social, collaboration and router graphs, on an AMD EPYC processor.
func (w workload) seconds() (float64, error) {
	var s steps
	if err := w.file.Guard(func() { s = countSteps(w.file) }); err != nil {
		return 0, err
	}
	type term struct{ nanoseconds, steps float64 }
	miss := missFactor(w.file.Vertices)
	var total float64
	add := func(runs bool, terms ...term) {
		for _, t := range terms {
			if runs {
				total += float64(t.nanoseconds * t.steps)
			}
		}
	}
	add(true, term{30, s.edges}) // to decode the graph
	add(w.passes.hasAny(neighborPass), term{6 * miss, s.edges})
	add(w.passes.hasAny(trianglePass|clique4Pass|clique5Pass), term{25 * miss, s.edges}, term{0.8, s.higherLists})
	add(w.passes.hasAny(edgePass), term{45 * miss, s.edges}, term{1.2 * miss, s.lowerLists})
	add(w.passes.hasAny(sidePass), term{20 * miss, s.edges}, term{1.5, s.higherLists}, term{6, s.triangles})
	add(w.passes.hasAny(cycle4Pass|cycle5Pass), term{60 * miss, s.edges}, term{3 * miss, s.lowerLists})
	add(w.passes.hasAny(cycle5Pass), term{70 * miss, s.edges}, term{0.7 * miss, s.walks})
	add(w.passes.hasAny(pairPass), term{80 * miss, s.edges}, term{7 * miss, s.wedges}, term{1.6, s.wedgeWords}, term{15, s.triangles})
	add(w.passes.hasAny(clique4Pass|clique5Pass), term{4, s.triangles})
	add(w.passes.hasAny(clique5Pass), term{5, s.cliqueWords})
	add(w.colored[3], term{60 * miss, s.edges}, term{2 * miss, s.higherLists}, term{7, s.triangles})
	add(w.colored[4], term{400 * miss, s.edges}, term{16 * miss, s.lowerLists}, term{60, s.triangles}, term{12, s.cliques})
	return total / 1e9, nil
}

// missFactor is how much slower a step gets as the arrays with a cell for each vertex
// outgrow the caches: by half its first time at each doubling, until all steps miss.
func missFactor(vertices uint64) float64 {
	const cachedVertices, doublingsToMemory = 1 << 18, 5
	return 1 + float64(min(bits.Len64(vertices/cachedVertices), doublingsToMemory))/2
}

func countSteps(file *csr.Graph) steps {
	plain := file.Set(layout.SetKey{})
	classes := plain.Classes()
	closure := sampleClosure(file, plain, classes)
	s := steps{edges: float64(file.Pairs), wedges: wedgesBesideHubs(file)}
	var reached, reachedWords float64 // the wedges that start at each vertex stand for those of its pairs
	for _, c := range classes {
		count, degree, up := float64(c.Count), float64(c.Degree), float64(c.Up)
		s.lowerLists += float64(count * up * degree)
		s.higherLists += float64(count * up * (degree - up + 1))
		// A quarter of the bound on the top vertices whose wedges end here is about right.
		tops := min(degree*float64(c.Reach), float64(file.Vertices), 2*s.edges/max(degree, 1)) / 4
		s.walks += float64(count * up * tops)

		reached += float64(count * float64(c.Stair))
		reachedWords += float64(count * float64(c.Stair) * math.Ceil(degree/wordBits))

		triangles := float64(count * up * (up - 1) / 2 * closure)
		cliques := float64(triangles * max(up-2, 0) / 3 * closure * closure)
		s.triangles, s.cliques = s.triangles+triangles, s.cliques+cliques
		s.cliqueWords += float64(cliques * math.Ceil(up/wordBits/2))
	}
	s.wedgeWords = s.wedges * reachedWords / max(reached, 1)
	return s
}

func wedgesBesideHubs(file *csr.Graph) (wedges float64) {
	for _, class := range file.Degrees() {
		end := uint64(class.End)
		if class.Degree() >= minHubDegree {
			end = max(uint64(class.First), min(end, file.Vertices-min(maxHubs, file.Vertices)))
		}
		wedges += float64(float64(end-uint64(class.First)) * float64(choose2(uint64(class.Degree()))))
	}
	return wedges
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
