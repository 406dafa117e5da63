// Package exact counts, lists and samples the copies of a pattern with no error.
// docs/exact.md explains it at length.
//
// The general method is a backtracking search. It places the motif's vertices one
// by one, in a matching order; a position in that order is a level. The candidates
// for a level are the common neighbours of earlier ones. Inequalities between the
// levels leave one placement of each copy [1]. The graph's vertices are numbered by
// degree, so an inequality cuts a list to its head or its tail.
//
// The search enumerates only a prefix of the order. The remaining vertices, the tail,
// have no edges among them, and are counted by inclusion and exclusion.
//
// Work is counted, never timed, in units of about a nanosecond. It is cut into tasks
// without regard to the threads. So every choice and every result can be reproduced.
//
// The files, in the order of the work:
//
//	matcher, job, each, list, sample   what a caller can ask for
//	nocopies, star                     answers from the file's small tables
//	order, plan, candidates, tail      a matching order, and its set expressions
//	predict, predict_degrees, choose   which method should take the least work
//	prune                              ruling out vertices before a long search
//	search, tasks, run, progress       tasks, threads, budgets and the time left
//	walk, sets, wedges                 one thread of a search
//	shortcut, cliques, fourcycles      loops for two families of motifs
//	neighbourhood, hubs                the edges among a clique's candidates
//	cache, reader                      the decoded lists that shortcuts read
//	jointree, formula, inversion       other ways to count than a search
//
// References:
//
//	[1] Grochow and Kellis. Network motif discovery using subgraph enumeration and
//	    symmetry-breaking. RECOMB 2007.
//	[2] Chiba and Nishizeki. Arboricity and subgraph listing algorithms. SIAM Journal
//	    on Computing 14(1), 1985.
//	[3] Knuth. Estimating the efficiency of backtrack programs. Mathematics of
//	    Computation 29(129), 1975.
//	[4] Yannakakis. Algorithms for acyclic database schemes. VLDB 1981.
package exact
