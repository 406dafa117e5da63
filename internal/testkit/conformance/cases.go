package conformance

import (
	"fmt"
	"strings"

	"github.com/gmotif/gmotif/internal/motif"
	"github.com/gmotif/gmotif/internal/testkit/brute"
)

// Motifs that have no name of their own.
const (
	JoinedTriangles = "a-b,b-c,c-a,c-d,d-e,e-f,f-d"
	TriangleAndStar = "a-b,b-c,c-a,c-d,d-e,d-f"
)

// Motif parses a motif that is known to be valid. One with brackets is a join, and
// one that begins with "induced " is that.
func Motif(text string) *motif.Motif {
	text, induced := strings.CutPrefix(text, "induced ")
	m, err := motif.Parse(text, induced)
	if strings.Contains(text, "(") {
		m, err = motif.ParseJoin(text)
	}
	if err != nil {
		panic(err)
	}
	return m
}

type testCase struct {
	name  string
	graph brute.Graph
	motif *motif.Motif
}

func cases(light bool) (all []testCase) {
	add := func(name string, g brute.Graph, motifs ...string) {
		for _, text := range motifs {
			all = append(all, testCase{name + "/" + text, g, Motif(text)})
		}
	}
	add("hubs", Hubs(), "P2", "C3", "wedge", "P4", "paw", "induced wedge")
	add("no triangle", brute.Graph{N: 4, Edges: edges(0, 1, 1, 2, 2, 3, 3, 0)}, "C3", "S3", "paw")
	directed := brute.Skewed(1, 10, brute.Mix{Directed: true, EdgeLabels: 2, Loops: true})
	add("directed", directed, "a->b,b->c", "a->b,a->c", "ffl", "r0(a,b), r0(a,c)", "r0(a,b), r1(b,c), r0(c,a)")
	if light {
		return all
	}
	add("hubs", Hubs(), "C4", "C5", "S3", "house", "bowtie", "induced paw", "induced diamond", JoinedTriangles)
	add("core", Core(), "C3", "K4", "C5")
	add("small", brute.Graph{N: 7, Edges: edges(0, 1, 1, 2, 2, 0, 2, 3, 3, 4, 4, 5, 5, 3, 3, 6, 2, 6)}, TriangleAndStar)
	add("directed", directed, "a->b", "b->a,c->a,d->a", "a-[r0]->b,b-[r0]->c", "a-[r1]->b,a-[r1]->c", "a-[r0]-b,a-[r0]-c", "a<->b,b-c",
		"r0(a,a)", "r1(a,b)", "r0(a,b), r0(b,c)", "r0(a,b), r1(a,c), r0(d,a)", "r0(b,a), r0(c,a), r0(d,a)", "r0(a,b), r0(b,c), r1(c,d), r1(d,e), r0(a,e)")
	add("unlabelled", brute.Skewed(2, 10, brute.Mix{Directed: true, Loops: true}), "a->b,b->c", "b->a,c->a", "wedge")
	for seed := range uint64(16) {
		mix := brute.RandomMix(seed)
		if seed%4 == 0 {
			mix = brute.Mix{Join: true, Directed: seed%8 == 0, EdgeLabels: 2, Loops: true}
		}
		all = append(all, testCase{fmt.Sprint("random/", seed), brute.RandomGraph(seed, 7, 0.6, mix), brute.RandomMotif(seed, 3+int(seed%3)/2, mix)})
	}
	return all
}

func edges(ends ...uint32) (list []brute.Edge) {
	for i := 0; i < len(ends); i += 2 {
		list = append(list, brute.Edge{From: ends[i], To: ends[i+1]})
	}
	return list
}

// Hubs returns a graph with 48 ordered edges, whose root rounds up to 7. The vertices
// 3, 8 and 13 make a triangle with the degree 8, so they are high. There are triangles
// whose lowest vertex has the degree 2 and 3, and one with no high vertex.
func Hubs() brute.Graph {
	return brute.Graph{N: 16, Edges: edges(
		3, 8, 8, 13, 13, 3, 0, 1, 1, 2, 2, 0,
		3, 0, 3, 1, 3, 4, 3, 5, 3, 6, 3, 7,
		8, 0, 8, 4, 8, 5, 8, 9, 8, 10, 8, 11,
		13, 2, 13, 4, 13, 9, 13, 12, 13, 14, 13, 15)}
}

// Core returns a graph with 100 ordered edges. Five vertices of degree 11, so high,
// make a clique, and other cliques and cycles run from them through the rest.
func Core() brute.Graph {
	g := brute.Graph{N: 8, Edges: edges(5, 6, 6, 7, 5, 7, 5, 0, 5, 1, 5, 2, 6, 0, 6, 1, 7, 0)}
	for hub, spokes := range []int{4, 5, 6, 7, 7} {
		for other := range hub {
			g.Edges = append(g.Edges, edges(uint32(other), uint32(hub))...)
		}
		for range spokes {
			g.Edges = append(g.Edges, edges(uint32(hub), uint32(g.N))...)
			g.N++
		}
	}
	g.Edges = append(g.Edges, edges(8, 9, 9, 10)...)
	return g
}

func clique(size int) brute.Graph {
	g := brute.Graph{N: size}
	for v := range uint32(size) {
		for u := range v {
			g.Edges = append(g.Edges, edges(u, v)...)
		}
	}
	return g
}

// hiddenCore returns disjoint triangles, and a clique that holds most of the copies.
func hiddenCore() brute.Graph {
	g := clique(10)
	for range 40 {
		v := uint32(g.N)
		g.N, g.Edges = g.N+3, append(g.Edges, edges(v, v+1, v+1, v+2, v+2, v)...)
	}
	return g
}
