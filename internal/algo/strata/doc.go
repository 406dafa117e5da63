// Package strata counts and samples motifs for which the bounds from degrees are far above the
// count: those with many closing edges, or many absent ones. It works on a decoded copy of
// the graph. docs/strata.md has the method at more length, with measurements.
//
// A role is a vertex of the motif, and its image is the graph's vertex that plays it. A stratum
// is a set of copies, given by the images of some placed roles and by the candidates for each
// free one. Its bound is the number of homomorphisms, into the candidates, of a forest that
// spans the free roles, divided by the motif's symmetries that are left. Dynamic programming
// finds that number, and also lets an attempt draw one of those homomorphisms uniformly. The
// attempt succeeds if it has drawn a placement.
//
// Most of a loose bound comes from a few heavy vertices. So a stratum is split into one part for
// each heavy vertex v, in which v plays some role x and no earlier heavy vertex plays a role in
// the orbit of x, and the rest, in which none of them does. Each copy lies in exactly one of
// these. In a part, the edges and absent edges at x cut down the candidates, and no longer
// make attempts fail. In the rest, the hubs are gone. Both are bounded anew, and split again
// while that is less work than the attempts that it spares.
//
// A round walks the strata depth first, and keeps none. Each that it does not split gets a
// Poisson number of attempts, with the mean rate × bound. Given their total, these are
// independent attempts that choose a stratum in proportion to its bound. So each copy has chance
// 1/W in each, where W is the sum of the bounds, as the driver requires. How the strata are
// split depends on the rate and on counted work, and never on the threads or on any attempt
// that enters the count: see account.planned.
package strata
