package decide

import (
	"fmt"
	"maps"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"testing"
)

type edge struct{ u, v int }

// graphFamilies each return about m edges.
var graphFamilies = map[string]func(r *rand.Rand, m int) []edge{
	"dense":  func(r *rand.Rand, m int) []edge { return randomGraph(r, m/3+3, m) },
	"sparse": func(r *rand.Rand, m int) []edge { return randomGraph(r, 2*m+2, m) },
	"huge":   func(r *rand.Rand, m int) []edge { return randomGraph(r, 1e7, m) },
	"sorted": func(r *rand.Rand, m int) []edge {
		edges := randomGraph(r, m/2+3, m)
		for i, e := range edges {
			edges[i] = edge{min(e.u, e.v), max(e.u, e.v)}
		}
		slices.SortFunc(edges, func(a, b edge) int { return (a.u-b.u)<<24 + a.v - b.v })
		return edges
	},
	"ring": func(_ *rand.Rand, m int) []edge { return edgesOf(m, func(i int) edge { return edge{i, (i + 1) % m} }) },
	"path": func(_ *rand.Rand, m int) []edge { return edgesOf(m, func(i int) edge { return edge{i, i + 1} }) },
	"star": func(_ *rand.Rand, m int) []edge { return edgesOf(m, func(i int) edge { return edge{0, i + 1} }) },
	"tree": func(r *rand.Rand, m int) []edge {
		return edgesOf(m, func(i int) edge { return edge{i + 1, r.IntN(i + 1)} })
	},
	"growing": func(r *rand.Rand, m int) []edge {
		return edgesOf(m, func(i int) edge { return edge{i/2 + 1, r.IntN(i/2 + 1)} })
	},
	"bipartite": func(r *rand.Rand, m int) []edge {
		return edgesOf(m, func(i int) edge { return edge{i / 3, m + r.IntN(m/2+2)} })
	},
}

func edgesOf(m int, edgeAt func(i int) edge) []edge {
	edges := make([]edge, m)
	for i := range edges {
		edges[i] = edgeAt(i)
	}
	return edges
}

func randomGraph(r *rand.Rand, n, m int) []edge {
	return edgesOf(m, func(int) edge {
		u := r.IntN(n)
		return edge{u, (u + 1 + r.IntN(n-1)) % n}
	})
}

// attributeKinds each return the third column of row i.
var attributeKinds = map[string]func(r *rand.Rand, i int) string{
	"ones":      func(*rand.Rand, int) string { return "1" },
	"to 5":      func(r *rand.Rand, _ int) string { return strconv.Itoa(1 + r.IntN(5)) },
	"to 10":     func(r *rand.Rand, _ int) string { return strconv.Itoa(1 + r.IntN(10)) },
	"to 100":    func(r *rand.Rand, _ int) string { return strconv.Itoa(1 + r.IntN(100)) },
	"signs":     func(r *rand.Rand, _ int) string { return strconv.Itoa(2*r.IntN(2) - 1) },
	"fractions": func(r *rand.Rand, _ int) string { return fmt.Sprintf("%.2f", r.Float64()) },
	"steps":     func(_ *rand.Rand, i int) string { return strconv.Itoa(i / 2) },
	"counter":   func(_ *rand.Rand, i int) string { return strconv.Itoa(i + 1) },
	"clock":     func(r *rand.Rand, _ int) string { return strconv.Itoa(1.5e9 + r.IntN(1e6)) },
}

// decideRows returns the ends of a table with no header, as "1,2", or "matrix" or "doubt".
func decideRows(rows [][]string) string {
	table := Table{Complete: true, Delimiter: ' '}
	for i, cells := range rows {
		table.Rows = append(table.Rows, NewRow(int64(i+1), cells))
	}
	m, err := FindMatrix(MatrixQuestion{Table: table})
	if m != nil {
		return "matrix"
	}
	h := FindHeading(table, HeaderAuto, nil)
	ends, errEnds := FindEnds(Question{Heading: h, Complete: true, Label: NoColumn})
	if err != nil || errEnds != nil || CheckShape(table, h.Body) != nil {
		return "doubt"
	}
	if len(h.Body) != len(rows) {
		return "header"
	}
	return fmt.Sprintf("%d,%d", ends.Src+1, ends.Dst+1)
}

// eachSimulatedGraph calls visit with graphs of every family and of many sizes, each with ids
// from 0, ids from 1 and ids that are words.
func eachSimulatedGraph(sizes []int, visit func(name string, r *rand.Rand, ends [][]string)) {
	for family, generate := range graphFamilies {
		for _, m := range sizes {
			for style, id := range []func(int) string{
				strconv.Itoa, func(v int) string { return strconv.Itoa(v + 1) }, func(v int) string { return "g" + strconv.Itoa(v) },
			} {
				r := rand.New(rand.NewPCG(uint64(m), uint64(style+3*len(family))))
				var ends [][]string
				for _, e := range generate(r, m) {
					ends = append(ends, []string{id(e.u), id(e.v)})
				}
				visit(fmt.Sprintf("%s/%d/style %d", family, m, style), r, ends)
			}
		}
	}
}

func TestPlainListsNeedNoFlag(t *testing.T) {
	eachSimulatedGraph([]int{2, 3, 4, 5, 8, 12, 16, 30}, func(name string, r *rand.Rand, ends [][]string) {
		for _, kind := range slices.Sorted(maps.Keys(attributeKinds)) {
			var three, four [][]string
			for i, pair := range ends {
				row := []string{pair[0], pair[1], attributeKinds[kind](r, i), strconv.Itoa(100 + 10*i)}
				three, four = append(three, row[:3]), append(four, row)
			}
			for _, rows := range [][][]string{three, four} {
				if got := decideRows(rows); got != "1,2" {
					t.Errorf("%s with %s: got %s for %v", name, kind, got, rows[:min(len(rows), 12)])
				}
			}
		}
	})
}

// Where the first column is a time, the ends are read or the user is asked.
func TestALeadingTimeIsNoEnd(t *testing.T) {
	eachSimulatedGraph([]int{16, 30, 100}, func(name string, r *rand.Rand, ends [][]string) {
		for kind, time := range map[string]func(i int) string{
			"clock":     func(i int) string { return strconv.Itoa(1.5e9 + 20*(i/2)) },
			"seconds":   func(i int) string { return strconv.Itoa(28800 + 20*(i/2)) },
			"fractions": func(i int) string { return fmt.Sprintf("%.1f", 0.3*float64(i+1)) },
			"dates":     func(i int) string { return fmt.Sprintf("2020-01-%02d", 1+i/6) },
		} {
			var rows [][]string
			for i, pair := range ends {
				rows = append(rows, []string{time(i), pair[0], pair[1]})
			}
			// Where the ends are two ranges of ids, "seconds u v" has the very form of "user item weight".
			if got := decideRows(rows); got != "2,3" && got != "doubt" && (kind != "seconds" || !hasTwoRanges(name)) {
				t.Errorf("%s after %s: got %s for %v", name, kind, got, rows[:12])
			}
		}
	})
}

func hasTwoRanges(name string) bool {
	family, _, _ := strings.Cut(name, "/")
	return slices.Contains([]string{"star", "bipartite"}, family)
}
