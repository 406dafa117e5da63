package motif_test

import (
	"reflect"
	"strings"
	"testing"

	"github.com/gmotif/gmotif/internal/motif"
	"github.com/gmotif/gmotif/internal/testkit/brute"
)

func TestPinsAndForbiddenEdges(t *testing.T) {
	for _, c := range []struct {
		text, canonical string
		induced         bool
		automorphisms   uint64
	}{
		{"a-b-c, c !- a", "a-b,b-c,a!-c", false, 2},
		{"a-b-c-d,a!-c", "a-b,b-c,c-d,a!-c", false, 1},
		{"a-b-c-d,a!-c", "a-b,b-c,c-d,a!-c", true, 2},
		{"a-b-c,a!<-c", "a-b,b-c,c!->a", false, 1},
		{"a-b-c,a!->c,c!->a", "a-b,b-c,a!-c", false, 2},
		{"a-b-c,a!-[x]->c,a!-c", "a-b,b-c,a!-c", false, 2},
		{"a-b,a!-[x]->b", "a-b,a!-[x]->b", true, 1},
		{"a-b-c,a:T !-c:T", "a:T-b,b-c:T,a!-c", false, 2},
		{`a:T!-b:T!`, `a:"T!"-b:"T!"`, false, 2},
		{`a="7"-b-c-a`, `a="7"-b,b-c,a-c`, false, 2},
		{`a = "x-1":T-b-c="y",a-c`, `a="x-1":T-b,b-c="y",a-c`, false, 1},
	} {
		m, err := motif.Parse(c.text, c.induced)
		if err != nil {
			t.Errorf("%s: %v", c.text, err)
		} else if m.String() != c.canonical || m.AutomorphismCount() != c.automorphisms || m.Plain() {
			t.Errorf("%s: got %v with %d automorphisms, want %s with %d", c.text, m, m.AutomorphismCount(), c.canonical, c.automorphisms)
		}
	}
}

func TestBadPinsAndForbiddenEdges(t *testing.T) {
	for text, want := range map[string]string{
		"a-b,a!-b":        `both asks for and forbids an edge between "a" and "b"`,
		"a->b,b!-a":       "both asks for and forbids",
		"a-b,a!->b,b!->a": "both asks for and forbids",
		"a-b,b!-c":        "not connected",
		"a!-b":            "it has no edge",
		"a-b-c,a!<->c":    "neither arc or not both",
		"a-b,a!b":         "expected an edge after the !",
		"a-b,a!-a":        "no loops",
		`a="1"-b-c-a="2"`: `"a" is pinned to both "1" and "2"`,
		"a-b,b=c":         `or a="ID" to pin`,
		`a=""-b`:          "found an empty one",
		"a-=1":            "expected the name of a vertex",
	} {
		if _, err := motif.Parse(text, false); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %q", text, err, want)
		}
	}
}

func TestAtLeavesTheMotifAlone(t *testing.T) {
	m, _ := motif.Parse("K3", false)
	pinned, err := m.At("b", "a gene, \xff")
	if err != nil || len(m.Pins) != 0 || pinned.String() != `a-b="a gene, \xff",b-c,a-c` {
		t.Errorf("got %v, %v, and the original is %v", pinned, err, m)
	}
	if _, err := m.At("x", "1"); err == nil || !strings.Contains(err.Error(), "its vertices are a, b, c") {
		t.Errorf("an unknown name gave %v", err)
	}
}

// The tasks of a cluster get a motif as its String.
func TestStringCarriesPinsAndForbiddenEdges(t *testing.T) {
	for seed := range uint64(200) {
		mix := brute.RandomMix(seed)
		m := brute.WithAbsentEdges(seed, brute.RandomMotif(seed, 2+int(seed%4), mix), mix)
		m = brute.WithPins(seed, m, brute.RandomGraph(seed, 6, 0.7, mix))
		read, err := motif.Parse(m.String(), m.Induced)
		if m.Join {
			read, err = motif.ParseJoin(m.String())
		}
		if err != nil {
			t.Fatalf("%v: %v", m, err)
		}
		if read.String() != m.String() || !m.Join && !reflect.DeepEqual(read.Pins, m.Pins) || len(read.Absent) != len(m.Absent) {
			t.Errorf("%v was read as %v", m, read)
		}
	}
}
