package convert_test

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"runtime"
	"slices"
	"strings"
	"testing"

	"github.com/gmotif/gmotif/convert"
	"github.com/gmotif/gmotif/internal/graphfile/layout"
	"github.com/gmotif/gmotif/internal/testkit/testgraph"
)

// inFolder runs the test in a new folder with the given names and contents.
func inFolder(t *testing.T, files ...string) {
	t.Chdir(t.TempDir())
	for file := range slices.Chunk(files, 2) {
		if err := os.WriteFile(file[0], []byte(file[1]), 0o666); err != nil {
			t.Fatal(err)
		}
	}
}

// vertices returns each vertex of a conversion as id/side/degree/label, sorted.
func vertices(t *testing.T, o convert.Options) string {
	g := testgraph.Convert(t, "edges", o)
	var all []string
	for v := range uint32(g.Vertices) {
		var label []byte
		if l := g.VertexLabel(v); l != layout.NoLabel {
			label = g.VertexLabelName(l)
		}
		all = append(all, fmt.Sprintf("%s/%d/%d/%s", g.AppendID(nil, v), g.Side(v), g.Degree(v), label))
	}
	slices.Sort(all)
	return strings.Join(all, " ")
}

func TestIDsComeBackAsWritten(t *testing.T) {
	for _, c := range []struct {
		edges, want string
		options     convert.Options
	}{
		{edges: "", want: ""},
		{edges: "0 0\n", want: "0/0/0/"},
		{edges: "007 7\n7 C#\n", want: "007/0/1/ 7/0/2/ C#/0/1/"},
		{edges: "9223372036854775807 0\n", want: "0/0/1/ 9223372036854775807/0/1/"},
		{
			edges: "1 1\n1 9223372036854775807\n9223372036854775807 1\n", options: convert.Options{Bipartite: true},
			want: "1/0/2/ 1/1/2/ 9223372036854775807/0/1/ 9223372036854775807/1/1/",
		},
		{edges: "a a\na b\n", options: convert.Options{Bipartite: true, VertexLabels: "labels"}, want: "a/0/2/x a/1/1/x b/1/1/"},
		{edges: "7 a\n07 c\n", options: convert.Options{VertexLabels: "labels"}, want: "07/0/1/ 7/0/1/y a/0/1/x c/0/1/x"},
	} {
		inFolder(t, "edges", c.edges, "labels", "a\tx\n7\ty\nc\tx\na\tx\n")
		c.options.NoHeader = true
		if got := vertices(t, c.options); got != c.want {
			t.Errorf("%q gives %q, want %q", c.edges, got, c.want)
		}
	}
}

func TestLongIDsTakeLittleMemory(t *testing.T) {
	ids := []string{"1234567890123456789", "1234567890123456789012345", "9223372036854775807", "9999999999999999999"}
	var edges strings.Builder
	for i, id := range ids {
		for _, other := range ids[:i] {
			fmt.Fprintln(&edges, id, other)
		}
	}
	inFolder(t, "edges", edges.String())
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	got := vertices(t, convert.Options{Memory: 1 << 40})
	runtime.ReadMemStats(&after)
	if want := strings.Join(ids, "/0/3/ ") + "/0/3/"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
	if used := after.TotalAlloc - before.TotalAlloc; used > 8<<20 {
		t.Errorf("six edges allocated %d bytes", used)
	}
}

func TestSummary(t *testing.T) {
	inFolder(t, "edges.csv", "from,to,kind\na,b,x\na,b,x\nb,a,x\nb,b,y\nbad\nb,c,y\n", "labels", "a\tp\nz\tq\n")
	var phases []string
	s, err := convert.Convert(t.Context(), []string{"edges.csv"}, "g", convert.Options{
		Directed: true, Columns: "from,to", EdgeLabel: "kind", VertexLabels: "labels", SkipBadLines: true,
		Progress: func(phase string, _, _ int64) { phases = append(phases, phase) },
	})
	info, statErr := os.Stat("g")
	if err != nil || statErr != nil {
		t.Fatal(err, statErr)
	}
	got := []int64{s.Vertices, s.Edges, s.Loops, s.Read, s.Repeats, s.BadLines, s.UnusedLabels, s.Bytes}
	if want := []int64{3, 3, 1, 5, 1, 1, 1, info.Size()}; !slices.Equal(got, want) {
		t.Errorf("the counts are %v, want %v", got, want)
	}
	for _, want := range []string{
		"edges.csv:6", "header", "\nmerged 1 repeated edge\n", "1 self loop", "ignored 1 vertex label",
		"3 vertices and 3 edges (directed, 2 edge labels, 1 vertex label)",
	} {
		if !strings.Contains(s.String(), want) {
			t.Errorf("%q is not in the summary:\n%s", want, s)
		}
	}
	if phases = slices.Compact(phases); phases[0] != "reading" || phases[len(phases)-1] != "syncing" {
		t.Errorf("the phases are %q", phases)
	}
}

func TestRefusals(t *testing.T) {
	const edges = "1 2\n"
	inFolder(t, "a", edges, "b", edges, "conflict", "1\tx\n2\tx\n1\ty\n")
	stdin, err := os.Open("b")
	if err := errors.Join(err, os.Link("b", "twin")); err != nil {
		t.Fatal(err)
	}
	defer stdin.Close()
	for _, c := range []struct {
		paths   string
		options convert.Options
		kind    error
		want    string
	}{
		{"g", convert.Options{}, convert.ErrOptions, "no input"},
		{"a -", convert.Options{}, convert.ErrOptions, "path of a file"},
		{"a g", convert.Options{Columns: "1"}, convert.ErrOptions, "two columns"},
		{"a g", convert.Options{Header: true, NoHeader: true}, convert.ErrOptions, "contradict"},
		{"a g", convert.Options{EdgeLabel: "3", LabelByFile: true}, convert.ErrOptions, "give one"},
		{"a g", convert.Options{Threads: -1}, convert.ErrOptions, "negative"},
		{"a g", convert.Options{Format: "nonsense"}, convert.ErrOptions, "nonsense"},
		{"- g", convert.Options{VertexLabels: "-"}, convert.ErrOptions, "standard input"},
		{"a b", convert.Options{}, convert.ErrOutputExists, "Options.Force"},
		{"a .", convert.Options{Force: true}, convert.ErrOutputExists, "not a regular file"},
		{"a twin b", convert.Options{Force: true}, convert.ErrOutputExists, "both an input"},
		{"a b", convert.Options{Force: true, VertexLabels: "b"}, convert.ErrOutputExists, "both an input"},
		{"- b", convert.Options{Force: true, Stdin: stdin}, convert.ErrOutputExists, "both an input"},
		{"a g", convert.Options{VertexLabels: "absent"}, fs.ErrNotExist, "absent"},
		{"a g", convert.Options{TempDir: "absent"}, fs.ErrNotExist, "Options.TempDir"},
		{"a absent/g", convert.Options{}, fs.ErrNotExist, "cannot write absent/g"},
		{"a g", convert.Options{VertexLabels: "conflict"}, nil, "conflict:3: "},
		{"a g", convert.Options{Memory: 1 << 20}, nil, "use Options.Memory "},
	} {
		paths := strings.Fields(c.paths)
		_, err := convert.Convert(t.Context(), paths[:len(paths)-1], paths[len(paths)-1], c.options)
		if err == nil || c.kind != nil && !errors.Is(err, c.kind) || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%s with %+v: got %v, want %q", c.paths, c.options, err, c.want)
		}
		files, _ := os.ReadDir(".")
		if b, _ := os.ReadFile("b"); string(b) != edges || len(files) != 4 {
			t.Fatalf("%s with %+v changed the folder", c.paths, c.options)
		}
	}
}

func TestReplacingAnOutput(t *testing.T) {
	inFolder(t, "one", "1 2\n", "two", "1 2\n2 3\n", "g", "notes")
	for _, step := range []struct {
		input string
		force bool
	}{{"one", true}, {"two", false}} {
		s, err := convert.Convert(t.Context(), []string{step.input}, "g", convert.Options{Force: step.force})
		if data, _ := os.ReadFile("g"); err != nil || int64(len(data)) != s.Bytes || !layout.HasMagic(data) {
			t.Fatalf("%+v: %d bytes, and error %v", step, len(data), err)
		}
	}
}
