package plot

import (
	"encoding/xml"
	"math"
	"slices"
	"strings"
	"testing"
)

func TestAxis(t *testing.T) {
	a := newAxis([]float64{0.001, 0, 7, math.Inf(1), math.NaN()}, 100, 500)
	var labels []string
	for _, tick := range a.ticks() {
		labels = append(labels, tick.label)
	}
	if got := strings.Join(labels, " "); got != "0.001 0.01 0.1 1 10" {
		t.Errorf("the ticks are %s", got)
	}
	if got := a.at(0.1); math.Abs(got-300) > 1e-9 {
		t.Errorf("the middle decade is at %v, want 300", got)
	}
}

func TestDrawsWhatItCan(t *testing.T) {
	const name = `<a & "b">`
	for kind, c := range map[string]struct {
		svg  []byte
		dots int // with the legend's
	}{
		"lines": {Lines{Series: []Line{{Name: name, Points: []Point{{1, 1}, {10, 0}, {100, 5}}}, {Points: []Point{{1, 2}}, Dashed: true}}}.SVG(), 2 + 2},
		"dots":  {Dots{Series: []string{"a", "b"}, Rows: []Row{{name, []float64{3, math.NaN()}}}}.SVG(), 2 + 1},
		"empty": {Lines{Title: name}.SVG(), 0},
	} {
		var doc struct {
			Text []string `xml:"text"`
			Dots []string `xml:"circle"`
		}
		err := xml.Unmarshal(c.svg, &doc)
		if err != nil || len(doc.Dots) != c.dots || !slices.Contains(doc.Text, name) || strings.Contains(string(c.svg), "NaN") {
			t.Errorf("%s: want %d dots and the name; got error %v and\n%s", kind, c.dots, err, c.svg)
		}
	}
}
