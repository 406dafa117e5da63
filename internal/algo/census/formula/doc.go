// Package formula counts small motifs exactly without listing their copies.
//
// It decodes the graph into memory, with the vertices in ascending order of
// degree, and makes a few passes over small pieces: edges, wedges, triangles and
// cliques. A count of plain copies is then a sum of products over those pieces,
// less the cases in which two of its vertices coincide, which are copies of
// smaller motifs. Induced counts follow from plain ones, since each plain copy
// lies in exactly one induced copy of a motif on the same vertices.
//
// There are two counters:
//
//   - The graphlet counter takes motifs of 3 to 5 vertices without arrows or
//     labels. graphlets.go has a formula for each, and the files pass_*.go have the
//     passes. The method is that of Pinar, Seshadhri and Vishal (ESCAPE).
//   - The colored counter takes motifs of 3 and 4 vertices in a graph whose edges
//     have colors, where a color stands for a direction and labels. It keeps the
//     same sums apart for each combination of colors: see colored.go.
//
// Count and Census work on a graph file. A Counter counts one decoded graph again
// and again, as its edges are replaced.
package formula
