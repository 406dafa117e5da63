// Package decide works out how a table holds a graph, from the evidence in its
// first rows. Text, Parquet, workbooks and arrays all come here as a Table of
// cells, so they are read alike. docs/input.md gives the decision in short.
//
// The questions, in order:
//
//  1. Is the table a matrix? (matrix.go)
//  2. Which row, if any, names the columns? (header.go, rownames.go)
//  3. Which two columns are the ends of the edges? (ends.go) The evidence is in
//     the names (names.go, vocabulary.go), in each column's values (column.go), and
//     in the values that two columns share (link.go).
//  4. Are the ends two separate sets of ids? (sides.go)
//
// Where no answer clearly wins, the result is a Doubt, which shows the rival
// readings and their flags.
package decide
