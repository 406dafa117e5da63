// Package switching makes random graphs with the degrees of a real one, by a
// Markov chain.
//
// An edge here is a pair of adjacent vertices with all that joins them: one arc
// or two, and their labels. Edges that are joined alike are of one Kind, and
// trade ends only with each other. So each vertex keeps its degree in every
// kind, and with that its in-, out- and mutual degree, its degree in each label,
// and its side. Loops and the vertices' labels stay where they are.
//
// The chain has three moves:
//
//	switch    a→b, c→d       becomes  a→d, c→b
//	reversal  a→b→c→d        becomes  a→c→b→d, which turns a triangle round if d = a
//	redeal    any few edges  are cut, and their ends are joined again at random
//
// Each move is proposed exactly as often as the move that undoes it. A move that
// would make a loop or join a pair twice is refused, and still counts as a step.
// So the chain is reversible, and its limit is uniform. To try again until a move
// succeeds would favour the graphs that allow many moves.
//
// Switches do nearly all the work, and alone they reach every undirected or
// bipartite graph without labels. They cannot turn a directed triangle round,
// which a reversal does. Edges of several kinds can block both of those moves.
// A redeal may take all the edges, so with it the chain reaches every graph.
//
// Nobody has proved how many steps are enough. Diagnose measures it, and a Model
// arranges the walks so that p-values hold even if the steps are too few.
package switching
