// Package orbits counts, for each vertex or each edge of a graph, the copies of
// motifs that it lies in, split by the part of the motif that it plays.
//
// For the graphlets of up to 5 vertices no copy is listed. The package first
// finds a raw count for each orbit: the number of maps from the orbit's graphlet
// to the graph that send a marked vertex or edge of the orbit to the given one,
// and every edge to an edge. Such a map need not be one-to-one. It only has to
// keep apart the opposite corners of each chordless 4-cycle of the graphlet. So
// most raw counts are plain sums and products, with no correction terms: the raw
// count of the centre of a star with 4 leaves is the degree to the fourth power.
//
// The image of each map induces a connected graphlet. A raw count is therefore a
// fixed linear combination of the induced counts, and the system is triangular.
// conversion.go derives it from the graphlets, and solves it for each row.
//
// The raw counts come from a few passes over the decoded graph, which graphlets.go
// runs in turn:
//
//	triangles on each edge         package adjacency
//	4-cliques                      cliques.go
//	4-cycles and 5-cycles          cycles.go, walks.go
//	the dense graphlets on 5       pairs.go, vertexpairs.go, edgepairs.go
//	sums over an edge's triangles  books.go
//	the rest, as a row is made     vertexrows.go, edgerows.go
//
// Cutting a graphlet into smaller pieces is the method of Pashanasangi and
// Seshadhri's EVOKE. The numbers of the orbits are those of Hočevar and Demšar's
// ORCA.
//
// Any other motif goes to the exact matcher: see motif.go.
package orbits
