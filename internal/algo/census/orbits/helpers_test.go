package orbits

import (
	"context"
	"math/big"
	"slices"
	"testing"

	"github.com/gmotif/gmotif/internal/kernel/machine"
	"github.com/gmotif/gmotif/internal/motif"
	"github.com/gmotif/gmotif/internal/motif/pattern"
	"github.com/gmotif/gmotif/internal/testkit/brute"
	"github.com/gmotif/gmotif/internal/testkit/testgraph"
)

// A rowKey is the vertex of a row twice, or the ends of its edge, as the brute.Graph
// numbers them.
type rowKey [2]uint32

// A method is one way to write a table.
type method func(r *run, ctx context.Context) error

func byMatching(r *run, ctx context.Context) error { return r.writeMatched(ctx, 0) }

func byFormula(r *run, ctx context.Context) error {
	if r.table.pattern == nil {
		return r.writeGraphlets(ctx, r.table.k, nil)
	}
	return r.writeGraphlets(ctx, r.table.pattern.Motif.K, graphletTerms(r.table))
}

// collect returns the rows of a table, and checks that their ids ascend.
func collect(t testing.TB, g *testgraph.Graph, table *Table, threads int, write method) map[rowKey][]*big.Int {
	t.Helper()
	all, ends, columns := map[rowKey][]*big.Int{}, 1+oneIf(table.OfEdges), len(table.Columns)
	var last []uint32
	r := &run{Options: Options{Threads: threads, Memory: uint64(machine.Memory())}, table: table, emit: func(rows *Rows) error {
		for i := range len(rows.Vertices) / ends {
			ids := g.Original(rows.Vertices[i*ends:][:ends])
			if slices.Compare(last, ids) >= 0 {
				t.Errorf("the row of %v follows that of %v", ids, last)
			}
			last = ids
			key := rowKey{ids[0], ids[ends-1]}
			for column := range columns {
				all[key] = append(all[key], rows.Big(i*columns+column))
			}
		}
		return nil
	}}
	if err := write(r, t.Context()); err != nil {
		t.Fatal(err)
	}
	return all
}

// byBruteForce returns the cells of one column that are not 0.
func byBruteForce(table *Table, column Column, copies [][]uint32) map[rowKey]int64 {
	counts := map[rowKey]int64{}
	for _, placement := range copies {
		for _, member := range column.Members {
			if !table.OfEdges {
				counts[rowKey{placement[member], placement[member]}]++
				continue
			}
			e := column.Motif.Edges[member]
			u, v := placement[e.From], placement[e.To]
			if !table.OfArcs && u > v {
				u, v = v, u
			}
			counts[rowKey{u, v}]++
		}
	}
	return counts
}

// A copyCache lists the copies of each motif in one graph once.
type copyCache struct {
	graph  brute.Graph
	copies map[*motif.Motif][][]uint32
}

func newCopyCache(g brute.Graph) *copyCache { return &copyCache{g, map[*motif.Motif][][]uint32{}} }

// check compares rows with brute force, and returns the columns that are not all 0.
func (c *copyCache) check(t *testing.T, table *Table, rows map[rowKey][]*big.Int) (used []string) {
	t.Helper()
	for i, column := range table.Columns {
		if _, known := c.copies[column.Motif]; !known {
			c.copies[column.Motif] = brute.Copies(c.graph, column.Motif)
		}
		want := byBruteForce(table, column, c.copies[column.Motif])
		for key, row := range rows {
			if row[i].Cmp(big.NewInt(want[key])) != 0 {
				t.Fatalf("%s of %s at %v is %v, want %d", column.Name, column.Motif, key, row[i], want[key])
			}
		}
		for key := range want {
			if rows[key] == nil {
				t.Fatalf("%s: %v has no row", column.Motif, key)
			}
		}
		if len(want) > 0 {
			used = append(used, column.Name)
		}
	}
	return used
}

func motifTable(t testing.TB, g *testgraph.Graph, m *motif.Motif, ofEdges bool) *Table {
	t.Helper()
	p, err := pattern.Bind(g.Graph, m)
	if err != nil {
		t.Fatal(err)
	}
	return OfMotif(p, ofEdges)
}

func parse(t testing.TB, text string, induced bool) *motif.Motif {
	t.Helper()
	m, err := motif.Parse(text, induced)
	if err != nil {
		t.Fatal(err)
	}
	return m
}

// star returns the graph that joins vertex 0 to so many others.
func star(leaves uint32) brute.Graph {
	g := brute.Graph{N: int(leaves) + 1}
	for leaf := range leaves {
		g.Edges = append(g.Edges, brute.Edge{From: 0, To: leaf + 1})
	}
	return g
}

func discard(*Rows) error { return nil }
