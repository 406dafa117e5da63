// Package null compares the counts of motifs in a real graph with those in random
// graphs of a null model. docs/significance.md states the method and its limits.
//
// Package switching makes the random graphs. Run counts the motifs in each, on as
// many threads as the memory allows, and adds the counts up in a Tally. A tally's
// sums are integers, so those of shards add up to exactly that of a whole run.
// Compare turns a tally into means, z-scores and p-values.
package null
