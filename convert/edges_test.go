package convert_test

import (
	"bytes"
	"errors"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/gmotif/gmotif/convert"
)

func TestEdgesInMemoryGiveTheFileOfTheirText(t *testing.T) {
	inFolder(t, "edges", "a,7,x\n7,007,y\n007,007,x\n")
	edges := []convert.Edge{{From: "a", To: "7", Label: "x"}, {From: "7", To: "007", Label: "y"}, {From: "007", To: "007", Label: "x"}}
	_, errMemory := convert.FromEdges(t.Context(), slices.Values(edges), "memory", convert.Options{Directed: true})
	_, errText := convert.Convert(t.Context(), []string{"edges"}, "text", convert.Options{Directed: true, EdgeLabel: "3", NoHeader: true})
	fromMemory, _ := os.ReadFile("memory")
	fromText, _ := os.ReadFile("text")
	if err := errors.Join(errMemory, errText); err != nil || !bytes.Equal(fromMemory, fromText) {
		t.Errorf("the files differ; error %v", err)
	}
}

func TestBadEdgesInMemory(t *testing.T) {
	inFolder(t)
	for _, c := range []struct {
		second  convert.Edge
		options convert.Options
		want    string
	}{
		{convert.Edge{From: "b"}, convert.Options{}, "edges:2: an id is empty; use Options.SkipBadLines"},
		{convert.Edge{From: "b", To: "c", Label: "x"}, convert.Options{}, "edges:2: only some edges have a label"},
		{convert.Edge{From: "b", To: "c"}, convert.Options{Columns: "1,2"}, "Options.Columns is for reading files"},
	} {
		_, err := convert.FromEdges(t.Context(), slices.Values([]convert.Edge{{From: "a", To: "b"}, c.second}), "g", c.options)
		if err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("got %v, want %q", err, c.want)
		}
	}
}

func TestNotesNameOptions(t *testing.T) {
	inFolder(t, "edges", "% asym\n1 2\n2 3\n")
	s, err := convert.Convert(t.Context(), []string{"edges"}, "g", convert.Options{})
	want := []string{"edges: the file declares itself directed; use Options.Directed to keep direction"}
	if err != nil || !slices.Equal(s.Notes(), want) || !strings.Contains(s.String(), "\nnote: the file declares itself directed; use --directed") {
		t.Errorf("notes %q, error %v, summary:\n%s", s.Notes(), err, s)
	}
}
