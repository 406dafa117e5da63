package generate

import (
	"fmt"
	"math/rand/v2"
	"slices"
)

var (
	exampleTeams = []string{"atlas", "birch", "cedar", "delta", "ember", "fjord", "grove", "heath", "islet", "jetty"}
	exampleRoles = []string{"gateway", "auth", "db", "cache", "queue", "search", "billing", "mail", "logs", "worker"}
)

// Example returns a made-up network of 2,000 services, and their names. A new
// service links to popular ones and to their neighbours, so the graph has the
// hubs and the dense corners of a real one.
func Example() (g Graph, name func(v uint64) string) {
	const vertices, links = 2000, 5
	name = func(v uint64) string {
		teams, roles := uint64(len(exampleTeams)), uint64(len(exampleRoles))
		return fmt.Sprintf("%s-%s-%d", exampleTeams[v%teams], exampleRoles[v/teams%roles], v/teams/roles+1)
	}
	return Graph{vertices, func(yield func(u, v uint64) bool) {
		rng := rand.NewPCG(1, 0)
		pick := func(from []uint64) uint64 { return from[rng.Uint64()%uint64(len(from))] }
		neighbours := make([][]uint64, vertices)
		ends := []uint64{0} // a vertex stands here once for each of its edges
		for v := uint64(1); v < vertices; v++ {
			u := pick(ends)
			for range links {
				if u != v && !slices.Contains(neighbours[v], u) {
					if !yield(v, u) {
						return
					}
					neighbours[u], neighbours[v] = append(neighbours[u], v), append(neighbours[v], u)
					ends = append(ends, u, v)
				}
				u = pick(neighbours[pick(neighbours[v])])
			}
		}
	}}, name
}
