package convert_test

import (
	"strings"
	"testing"

	"github.com/gmotif/gmotif/convert"
)

func TestAccidentsGetANote(t *testing.T) {
	for _, c := range []struct {
		edges   string
		options convert.Options
		want    string // part of the one note, or "" for none
	}{
		{edges: "1 2\n2 3\n3 1\n"},
		{edges: "from,to\n", want: "no edges; if the input has some, check Options.Format"},
		{edges: "1 2 3\n", options: convert.Options{Where: []string{"3>5"}}, want: "none passes Options.Where"},
		{edges: "1 1\n2 2\n", want: "no edges but self loops"},
		{edges: "1 7\n2 7\n2 8\n", want: "no id is both a source and a target"},
		{edges: "1 7\n2 7\n2 8\n", options: convert.Options{Bipartite: true}},
		{edges: "*Vertices 4\n*Edges\n1 2\n1 3\n1 4\n"},
		{edges: "AraC,b\nb,ARAC\nb,Arac\n", want: `2 ids differ from another only in letter case or Unicode form, as "ARAC" from "AraC"; use Options.IgnoreCase`},
		{edges: "é,b\nb,e\u0301\n", want: "Options.IgnoreCase"},
		{edges: "AraC,b\nb,ARAC\n", options: convert.Options{IgnoreCase: true}},
		{edges: "a,A\nb,A\n", options: convert.Options{Bipartite: true}},
		{edges: "2,a\na,2.0\nb,a\n", want: `as "2.0" does from "2"`},
		{edges: "a,b\nb,nan\n", want: `"nan" is a vertex`},
	} {
		inFolder(t, "edges", c.edges)
		s, err := convert.Convert(t.Context(), []string{"edges"}, "g", c.options)
		notes := strings.Join(s.Notes(), "\n")
		if err != nil || !strings.Contains(notes, c.want) || len(s.Notes()) != min(len(c.want), 1) {
			t.Errorf("%q: notes %q, want %q; error %v", c.edges, notes, c.want, err)
		}
	}
}

func TestVerticesAndTheirLabels(t *testing.T) {
	for _, c := range []struct {
		edges, want string
		options     convert.Options
	}{
		{edges: "a b\n", options: convert.Options{Vertices: "list", VertexLabels: "labels"}, want: "7/0/0/y a/0/1/ b/0/1/"},
		{edges: "", options: convert.Options{Vertices: "list"}, want: "7/0/0/ b/0/0/"},
		{edges: "a b\n", options: convert.Options{Vertices: "list", Bipartite: true}, want: "7/0/0/ a/0/1/ b/1/1/"},
		{edges: "a B\n", options: convert.Options{Vertices: "list", VertexLabels: "labels", IgnoreCase: true}, want: "7/0/0/y B/0/1/ a/0/1/x"},
		{edges: "t 2 1\nv 0 p 1\nv 7 q 1\ne 0 7\n", want: "0/0/1/p 7/0/1/q"},
		{edges: "t 2 1\nv 0 p 1\nv 7 q 1\ne 0 7\n", options: convert.Options{VertexLabels: "labels"}, want: "0/0/1/ 7/0/1/y"},
	} {
		inFolder(t, "edges", c.edges, "list", "b\n7\n7\n", "labels", "A\tx\n7\ty\n")
		if got := vertices(t, c.options); got != c.want {
			t.Errorf("%q with %+v gives %q, want %q", c.edges, c.options, got, c.want)
		}
	}
}
