package report

import (
	"math"
	"math/cmplx"
	"reflect"
	"strings"
	"testing"

	"github.com/gmotif/gmotif/internal/testkit/brute"
)

func (p position) point() point { return complex(float64(p.X), float64(p.Y)) }

func TestDrawingsAreLegible(t *testing.T) {
	var motifs []*Motif
	for _, text := range strings.Fields("K2 K10 P10 C10 S9 K2,8 K5,5 K1,1,8 R(x,x)") {
		motifs = append(motifs, parse(t, text))
	}
	for seed := range uint64(27) {
		motifs = append(motifs, describe(brute.RandomMotif(seed, 2+int(seed%9), brute.RandomMix(seed))))
	}
	for _, m := range motifs {
		d := draw(m, layoutCache{}.of(m))
		if size := cmplx.Abs(d.Size.point()); math.IsNaN(size) || size > 800 {
			t.Errorf("%s has the size %v", m.Text, d.Size)
		}
		for _, e := range m.Edges {
			for v, disc := range d.Vertices {
				if v != e.From && v != e.To && gap(disc.point(), d.Vertices[e.From].point(), d.Vertices[e.To].point()) < 1.5*vertexRadius {
					t.Errorf("%s: the edge %v touches vertex %d", m.Text, e, v)
				}
			}
		}
	}
}

func TestStrandsShowEveryArrowAndLabel(t *testing.T) {
	got := strands(parse(t, "a<-[x]->b,b-[y]->a,b-[z]->a,b-c,b->d"))
	want := []strand{
		{0, 1, true, true, []string{"x"}}, {0, 1, true, false, []string{"y", "z"}},
		{1, 2, false, false, nil}, {1, 3, false, true, nil},
	}
	if !reflect.DeepEqual(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestArrowsPointAtTheirTargets(t *testing.T) {
	for text, tip := range map[string]string{"a->b": "M16 0 ", "a<-b": "M-16 0 "} {
		d := draw(parse(t, text), layout{-.5, .5})
		if !strings.HasPrefix(d.Arrows, tip) || strings.Count(d.Arrows, "M") != 1 {
			t.Errorf("%s has the arrowheads %s, want one from %s", text, d.Arrows, tip)
		}
	}
}
