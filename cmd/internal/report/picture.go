package report

import (
	"io"
	"strings"
)

// WritePictures writes each motif as an SVG document of one line.
func WritePictures(w io.Writer, motifs []*Motif) error {
	t, err := templates()
	if err != nil {
		return err
	}
	layouts := layoutCache{}
	for _, m := range motifs {
		var svg strings.Builder
		if err := t.ExecuteTemplate(&svg, "picture.svg", draw(m, layouts.of(m))); err != nil {
			return err
		}
		if _, err := io.WriteString(w, strings.ReplaceAll(svg.String(), "\n", "")+"\n"); err != nil {
			return err
		}
	}
	return nil
}
