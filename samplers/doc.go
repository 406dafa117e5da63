// Package samplers counts and uniformly samples the copies of a motif in a graph.
// The gsample command is written on it, and has nothing that it lacks.
//
// A copy is a one-to-one placement of the motif in the graph, counted once however
// symmetric the motif is. Most functions take a file that package convert has written
// and package mmapgraph has opened:
//
//   - [Count] gives the number of copies, with an interval that holds on every graph,
//     at whatever moment the run stops. [Explain] says what that would cost.
//   - [Sample] draws independent uniform copies, and [List] visits them all.
//     [SampleEach] and [ListEach] do so in batches, without allocating.
//   - [Census] counts every motif of a size.
//   - [Moment] and [SampleVertices] weigh the vertices by a power of their degree.
//
// [CountOracle] and [SampleOracle] run the published algorithms on any graph that can
// answer their queries, and [CountStream] and [SampleStream] in passes over text.
// A [Shard] or a [Cluster] spreads a run over machines, and a [Record] is its JSON.
//
// The same seed gives the same result for any number of threads, and the one that
// gsample gives.
//
// There is no time limit but that of the context. A run that it cuts short returns
// the context's error together with what is known: a wider interval, or the copies
// drawn so far. After any other error the results are zero, unless a function says
// otherwise.
package samplers
