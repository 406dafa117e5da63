// Package trees makes the attempts that all motifs of a census share.
//
// An attempt chooses one of the trees on k vertices by a Mixture, and places it in the
// graph a vertex at a time, each among the neighbours of its parent. If that placement
// had the chance p, its value is 1/(p·W), where W is the weight of the tree. So every
// placement of the tree has the expected value 1/W. The attempt then tests all other
// pairs of its vertices, and credits the value to the shape that they span.
//
// The value is at most 1, because each vertex is drawn in proportion to a bound on the
// placements of the branch that hangs from it, and W sums the bounds of the roots. The
// bounds come from one of two guides:
//
//	tables   exact sums over the neighbours, for a graph whose tables fit in memory
//	stairs   the degrees, and the classes that the file stores; no pass and no memory
//
// The other files:
//
//	plan      a tree as branches and steps
//	sampler   the weights of all trees, and the mixture
//	worker    a group of attempts, advanced together
//	pairs     the edges among the placed vertices
package trees
