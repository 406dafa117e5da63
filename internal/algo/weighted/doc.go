// Package weighted is the default algorithm: importance sampling of spanning trees
// of the motif. docs/weighted.md explains it at length.
//
// An attempt draws a spanning tree of the motif, a vertex at a time, and tests
// the other edges as it goes. Each step has a bound on what it can contribute.
// The root is drawn in proportion to the product of the bounds, whose sum over all
// roots is the weight W. A step multiplies the attempt's value by
//
//	(1 / chance of its choice) × (bound on what hangs from the choice) / (its bound),
//
// which is at most 1. The product telescopes, so a placement that is drawn with
// chance p ends with the value 1/(p·W). Divided by the number of ways to draw its
// copy, that gives every copy an expected value of exactly 1/W. Counting adds up
// the values. Sampling keeps the copy with a chance equal to the value.
//
// The graph's vertices are numbered by ascending degree, and "higher", "lower" and
// "up" refer to that order. The other words of this package:
//
//	design        spanning trees that between them can draw every copy
//	multiplicity  the number of ways in which a design draws one copy
//	plan          a design with its weights, compiled into steps
//	class         a group of vertices for which the file stores common bounds
//	pass          a reading of all lists of a layer, which gives exact weights
//	particle      an attempt under way, or a part of one: a placement so far, and its value
//	candidate     a vertex of the graph that may become the next one placed
//	window        consecutive entries of a list, taken as candidates
//	trial         an attempt that serves only to compare plans
//	contender     a plan in the race that the trials decide
//
// The files, in the order of the work:
//
//	tree, designs, cover, orientations   which trees could draw every copy
//	bounds, pins, pass, memory           their weights: stored, or from a pass
//	compile, plan                        a design as steps
//	planner, race, contender, offers     which plan to run
//	moments, tune                        how to improve it from its own attempts
//	worker, particle, group, fetch       many attempts, advanced together
//	draw, passdraw, intersect, clique    the steps
//	resample                             between steps, more work for the promising
//	work                                 what the steps cost
package weighted
