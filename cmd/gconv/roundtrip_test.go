package main

import (
	"encoding/csv"
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/gmotif/gmotif/cmd/internal/cli"
	"github.com/gmotif/gmotif/internal/text/escape"
)

// gconv runs the command in this process, and returns its standard output.
func gconv(t *testing.T, stdin string, args ...string) string {
	t.Helper()
	var stdout, stderr strings.Builder
	if code := program().Run(t.Context(), args, cli.Streams{In: strings.NewReader(stdin), Out: &stdout, Err: &stderr}); code != cli.ExitOK {
		t.Fatalf("gconv %s: exit %d: %s", strings.Join(args, " "), code, &stderr)
	}
	return stdout.String()
}

var oddNames = []string{"007", "7", "-1", "C#", "a b", "a,b", `say "x"`, "tab\there", "two\nlines", "\x1b[2J", "$'x'", "ü", "9223372036854775808"}

// A mix is one kind of input.
type mix struct{ directed, bipartite, edgeLabels, vertexLabels, textIDs bool }

// ordered keeps the columns of a row apart.
var ordered = mix{directed: true}

func (m mix) id(r *rand.Rand, n int) string {
	i := r.IntN(1 + r.IntN(n))
	if m.textIDs && i < len(oddNames) {
		return oddNames[i]
	}
	return fmt.Sprint(i * i * i * 1_000_003)
}

// key is the same for two rows that name the same edge.
func (m mix) key(row []string) string {
	if !m.directed && !m.bipartite {
		row = slices.Clone(row)
		slices.Sort(row[:2])
	}
	return fmt.Sprintf("%q", row)
}

func table(header []string, rows [][]string) string {
	var text strings.Builder
	_ = csv.NewWriter(&text).WriteAll(append([][]string{header}, rows...)) // a Builder does not fail
	return text.String()
}

func (m mix) keys(rows [][]string) []string {
	keys := make([]string, len(rows))
	for i, row := range rows {
		keys[i] = m.key(row)
	}
	slices.Sort(keys)
	return keys
}

// compare fails unless the exported rows have the wanted keys.
func (m mix) compare(t *testing.T, exported string, want []string) {
	var rows [][]string
	for line := range strings.Lines(exported) {
		row := strings.Split(strings.TrimSuffix(line, "\n"), "\t")
		for i, field := range row {
			row[i] = string(escape.Undo([]byte(field)))
		}
		rows = append(rows, row)
	}
	if got := m.keys(rows); !slices.Equal(got, want) {
		t.Errorf("exported %d rows, want %d:\n%.500s\n%.500s", len(got), len(want), fmt.Sprint(got), fmt.Sprint(want))
	}
}

func (m mix) roundTrip(t *testing.T, r *rand.Rand, vertices, edges int) {
	header := []string{"source", "target"}
	args := []string{"--header", "--delimiter=comma", fmt.Sprint("--directed=", m.directed), fmt.Sprint("--bipartite=", m.bipartite)}
	if m.edgeLabels {
		header, args = append(header, "kind"), append(args, "--edge-label=kind")
	}
	var rows, labels [][]string
	labelled := map[string]bool{}
	for range edges {
		row := []string{m.id(r, vertices), m.id(r, vertices), oddNames[r.IntN(1+r.IntN(len(oddNames)))]}[:len(header)]
		rows = append(rows, row)
		if !labelled[row[0]] && len(labels) <= vertices/2 {
			labelled[row[0]], labels = true, append(labels, []string{row[0], oddNames[r.IntN(4)]})
		}
	}
	graph, labelFile := filepath.Join(t.TempDir(), "graph.bin"), filepath.Join(t.TempDir(), "labels.csv")
	if m.vertexLabels {
		if err := os.WriteFile(labelFile, []byte(table([]string{"id", "label"}, labels)), 0o644); err != nil {
			t.Fatal(err)
		}
		args = append(args, "--vertex-labels", labelFile)
	}
	gconv(t, table(header, rows), append(args, "-", graph)...)
	gconv(t, "", "verify", graph)
	m.compare(t, gconv(t, "", "export", graph), slices.Compact(m.keys(rows)))
	if m.vertexLabels {
		if m.bipartite {
			labels = withSecondColumn(labels, rows)
		}
		ordered.compare(t, gconv(t, "", "export", "--vertex-labels", graph), ordered.keys(labels))
	}
}

// withSecondColumn repeats the labels of ids that also stand in the second column,
// where they name other vertices.
func withSecondColumn(labels, rows [][]string) [][]string {
	for _, label := range labels {
		if slices.ContainsFunc(rows, func(row []string) bool { return row[1] == label[0] }) {
			labels = append(labels, label)
		}
	}
	return labels
}

func TestRoundTrip(t *testing.T) {
	for bits := range uint64(32) {
		m := mix{bits&1 != 0, bits&2 != 0, bits&4 != 0, bits&8 != 0, bits&16 != 0}
		t.Run(fmt.Sprintf("%+v", m), func(t *testing.T) {
			r := rand.New(rand.NewPCG(bits, 0))
			for _, size := range [][2]int{{1, 1}, {5, 12}, {30, 200}, {400, 3000}} {
				m.roundTrip(t, r, size[0], size[1])
			}
		})
	}
}

// A hub's list is decoded in pieces.
func TestExportOfAHub(t *testing.T) {
	var rows [][]string
	for leaf := range 10_000 {
		rows = append(rows, []string{"hub", fmt.Sprint(leaf)})
	}
	graph := filepath.Join(t.TempDir(), "graph.bin")
	gconv(t, table([]string{"source", "target"}, rows), "--directed", "-", graph)
	ordered.compare(t, gconv(t, "", "export", graph), ordered.keys(rows))
}
