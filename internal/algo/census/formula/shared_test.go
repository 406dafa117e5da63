package formula

import (
	"slices"
	"testing"

	"github.com/gmotif/gmotif/convert"
	"github.com/gmotif/gmotif/internal/graphfile/csr"
	"github.com/gmotif/gmotif/internal/motif"
	"github.com/gmotif/gmotif/internal/testkit/testdir"
	"github.com/gmotif/gmotif/internal/testkit/testgraph"
)

func sharedGraph(t testing.TB, name string, o convert.Options) *csr.Graph {
	return testgraph.Convert(t, testdir.Shared(t, "data/graphs/"+name), o)
}

// checkPublished compares counts with the rows for a graph in a table of right answers.
func checkPublished(t *testing.T, name, table string, o convert.Options, motifs []*motif.Motif) {
	rows := testdir.Expected(t, table)
	for i, count := range must(Count(t.Context(), sharedGraph(t, name, o), motifs, Options{})) {
		m := motifs[i]
		row := rows[slices.IndexFunc(rows, func(row []string) bool { return row[0] == name && row[1] == m.Code })]
		want := row[len(row)-1] // the induced copies, which follow the plain ones
		if !m.Induced {
			want = row[len(row)-2]
		}
		if count.String() != want {
			t.Errorf("%s in %s, induced %v: counted %v, want %s", m.Code, name, m.Induced, count, want)
		}
	}
}

func TestPublishedGraphlets(t *testing.T) {
	for _, name := range []string{
		"karate.mtx", "soc-wiki-Vote.mtx", "ca-GrQc.txt", "ca-HepTh.txt.gz", "email-Eu-core.txt.gz",
		"as-caida20071105.txt.gz", "p2p-Gnutella25.txt",
	} {
		checkPublished(t, name, "motifs.tsv", convert.Options{}, everyMotif(5, false))
	}
}

func TestPublishedTriads(t *testing.T) {
	rows, triads := testdir.Expected(t, "triads.tsv"), must(motif.Census(3, true, true))
	for i := 0; i < len(rows); i += len(triads) {
		checkPublished(t, rows[i][0], "triads.tsv", convert.Options{Directed: true}, triads)
	}
}
