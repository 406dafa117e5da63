package report

import (
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

var update = flag.Bool("update", false, "rewrite the pictures in docs/img")

const galleryTemplate = `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {{.Size.X}} {{.Size.Y}}" width="{{.Size.X}}" height="{{.Size.Y}}">
<style>
{{template "drawing.css"}}.ground { fill: var(--card); }
svg .name { font: 600 13px ui-monospace, monospace; }
svg .title { fill: var(--soft); }
</style>
<rect class="ground" width="100%" height="100%" rx="8"/>
{{range .Cells -}}
<g transform="translate({{.X}} {{.Y}})"><text class="name" y="14">{{.Name}}</text><text class="title" y="30">{{.Title}}</text>
<g transform="translate({{.Shift.X}} {{.Shift.Y}}) scale({{.Scale}})">{{template "drawing" .Drawing}}</g></g>
{{end -}}
</svg>
`

// A cell is a drawing above its name. Its position is where they meet.
type cell struct {
	position
	Name, Title, Scale string
	Shift              position
	Drawing            drawing
}

// gallery draws motifs in a grid, as an SVG file.
func gallery(t *testing.T, columns int, texts []string) string {
	return galleryOf(t, columns, texts, func(m *Motif) drawing { return draw(m, layoutCache{}.of(m)) })
}

// galleryOf is gallery with drawings of another kind.
func galleryOf(t *testing.T, columns int, texts []string, drawingOf func(*Motif) drawing) string {
	const width, height, captions = 840, 156, 48
	var cells []cell
	room := complex(width/float64(columns), height-captions)
	for i, text := range texts {
		m := parse(t, text)
		d := drawingOf(m)
		scale := min(1, (real(room)-16)/float64(d.Size.X), (imag(room)-8)/float64(d.Size.Y))
		cells = append(cells, cell{
			position: at(complex((float64(i%columns)+.5)*real(room), float64(i/columns*height)+imag(room)+4)),
			Name:     text, Title: strings.TrimPrefix(m.Title, text), Scale: fmt.Sprintf("%.2f", scale), Drawing: d,
			Shift: at(-scaled(d.frame.low+d.frame.high, scale/2) - complex(0, imag(room)/2)),
		})
	}
	all, err := templates()
	if err == nil {
		all, err = all.New("gallery").Parse(galleryTemplate)
	}
	var svg strings.Builder
	if err == nil {
		err = all.Execute(&svg, struct {
			Size  position
			Cells []cell
		}{position{width, coordinate((len(texts) + columns - 1) / columns * height)}, cells})
	}
	if err != nil {
		t.Fatal(err)
	}
	return svg.String()
}

func TestPicturesInTheDocsAreCurrent(t *testing.T) {
	var graphlets []string
	for n := range 30 {
		graphlets = append(graphlets, fmt.Sprint("G", n))
	}
	for name, svg := range map[string]string{
		"motif-families.svg":  gallery(t, 6, strings.Fields("C5 K4 P4 S3 K2,3 K2,2,2")),
		"motif-names.svg":     gallery(t, 5, strings.Fields("triangle wedge claw paw diamond bull bowtie house ffl bifan")),
		"motif-graphlets.svg": gallery(t, 6, graphlets),
		"motif-triads.svg":    gallery(t, 5, strings.Fields("021D 021U 021C 111D 111U 030T 030C 201 120D 120U 120C 210 300")),
		"motif-labels.svg":    gallery(t, 3, []string{"a->b-c<->a", "a:Person-[knows]->b", "a-[pays]->b,b-[ships]->a"}),
	} {
		checkPicture(t, name, svg)
	}
}

// checkPicture compares a picture with its file in docs/img, or with -update writes it.
func checkPicture(t *testing.T, name, svg string) {
	path := filepath.Join("..", "..", "..", "docs", "img", name)
	if *update {
		if err := os.WriteFile(path, []byte(svg), 0o644); err != nil {
			t.Fatal(err)
		}
	}
	if old, err := os.ReadFile(path); err != nil || string(old) != svg {
		t.Errorf("%s is out of date (%v); run go test ./cmd/internal/report -run Pictures -update", name, err)
	}
}
