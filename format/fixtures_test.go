package format_test

import (
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/gmotif/gmotif/convert"
	"github.com/gmotif/gmotif/format"
	"github.com/gmotif/gmotif/internal/graphfile/csr"
	"github.com/gmotif/gmotif/internal/graphfile/export"
)

// The files testdata/vN/*.bin stand for the files on users' disks, so they never
// change. To add a fixture, or a version, put its edge list in the current
// version's folder, list it below, and run
//
//	go test ./format -run Fixtures -update
var update = flag.Bool("update", false, "create the fixtures that are missing; never overwrite one")

type fixture struct {
	name         string
	options      convert.Options
	info         format.Info // without Bytes and Fingerprint
	vertexLabels string      // as exported
}

var fixtures = []fixture{
	{name: "plain", info: format.Info{Version: 1, Vertices: 4, Edges: 4, Pairs: 4, Loops: 1, MaxDegree: 3}},
	{name: "hubs", info: format.Info{Version: 1, Vertices: 302, Edges: 400, Pairs: 400, MaxDegree: 300}},
	{
		name: "directed", options: convert.Options{Directed: true, NoHeader: true},
		info: format.Info{Version: 1, Vertices: 6, Edges: 6, Pairs: 5, Loops: 1, MaxDegree: 3, Directed: true},
	},
	{
		name: "multi", options: convert.Options{Directed: true, Header: true, EdgeLabel: "kind"},
		info: format.Info{Version: 1, Vertices: 3, Edges: 4, Pairs: 2, Loops: 1, MaxDegree: 2, EdgeLabels: 2, Directed: true},
	},
	{
		name: "labelled",
		options: convert.Options{
			Bipartite: true, Header: true, Columns: "reader,book", EdgeLabel: "action", VertexLabels: "testdata/v1/labelled-vertices.txt",
		},
		info:         format.Info{Version: 1, Vertices: 6, Edges: 7, Pairs: 6, MaxDegree: 2, EdgeLabels: 3, VertexLabels: 3, Bipartite: true},
		vertexLabels: "1 first\n1 first\n3 member\natlas reference\n",
	},
}

func (f fixture) path(extension string) string {
	return filepath.Join("testdata", fmt.Sprint("v", f.info.Version), f.name+extension)
}

func (f fixture) create(t *testing.T) {
	if _, err := os.Stat(f.path(".bin")); err == nil || f.info.Version != format.Version {
		t.Logf("%s is left as it is", f.path(".bin"))
		return
	}
	_, err := convert.Convert(t.Context(), []string{f.path(".txt")}, f.path(".bin"), f.options)
	check(t, err)
}

// rows returns the sorted lines of a table, and sorts the ends of each unless their
// order matters.
func rows(text string, ordered bool) (lines []string) {
	for line := range strings.Lines(text) {
		fields := strings.Fields(line)
		if !ordered {
			slices.Sort(fields[:2])
		}
		lines = append(lines, strings.Join(fields, " "))
	}
	slices.Sort(lines)
	return lines
}

func (f fixture) checkExport(t *testing.T) {
	g, err := csr.Open(f.path(".bin"), true)
	check(t, err)
	defer g.Close()
	var edges, labels strings.Builder
	check(t, export.Edges(t.Context(), g, &edges))
	check(t, export.VertexLabels(t.Context(), g, &labels))
	input := string(read(t, f.path(".txt")))
	if f.options.Header {
		_, input, _ = strings.Cut(input, "\n")
	}
	if ordered := f.info.Directed || f.info.Bipartite; !slices.Equal(rows(edges.String(), ordered), rows(input, ordered)) {
		t.Errorf("the edges are\n%s", &edges)
	}
	if !slices.Equal(rows(labels.String(), true), rows(f.vertexLabels, true)) {
		t.Errorf("the vertex labels are\n%s", &labels)
	}
}

func TestFixtures(t *testing.T) {
	for _, f := range fixtures {
		t.Run(f.path(".bin"), func(t *testing.T) {
			if *update {
				f.create(t)
			}
			info, err := format.Stat(f.path(".bin"))
			check(t, err)
			f.info.Bytes, f.info.Fingerprint = int64(len(read(t, f.path(".bin")))), info.Fingerprint
			if info != f.info || info.Fingerprint == 0 {
				t.Errorf("got %+v, want %+v", info, f.info)
			}
			check(t, format.Verify(t.Context(), f.path(".bin")))
			f.checkExport(t)
		})
	}
}
