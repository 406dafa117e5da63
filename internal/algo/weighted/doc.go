// Package weighted is the default algorithm. docs/weighted.md explains it at
// length.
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
// The files, in the order of the work:
//
//	tree, designs, cover, orientations   which trees could draw every copy
//	bounds, pass                         their weights: stored, or from a pass
//	compile, plan                        a design as steps
//	planner, offers, race, tune          which plan to run
//	worker, group, fetch                 many attempts, advanced together
//	draw, weights, meet                  the steps
package weighted
