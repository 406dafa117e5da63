package main

import (
	urfave "github.com/urfave/cli/v2"

	"github.com/gmotif/gmotif/cmd/internal/cli"
	"github.com/gmotif/gmotif/cmd/internal/report"
	"github.com/gmotif/gmotif/samplers"
)

func pictureCommand() cli.Command {
	return cli.Command{
		Name: "picture", Operands: "MOTIF...",
		Summary:  "print a picture of each motif, as one line of SVG",
		Examples: []string{"gsample picture house > house.svg", "gsample picture --join 'knows(a,b), likes(b,c)' > join.svg"},
		Flags:    []urfave.Flag{&urfave.BoolFlag{Name: "join", Usage: "each MOTIF is the query of a join"}},
		Action:   action(runPicture),
	}
}

func runPicture(r *run) error {
	parse, read := samplers.ParseMotif, samplers.ReadMotif
	if r.Bool("join") {
		parse, read = samplers.ParseJoin, samplers.ReadJoin
	}
	var motifs []*report.Motif
	for _, text := range r.inputs {
		m, err := parseOrRead(text, parse, read)
		if err != nil {
			return err
		}
		motifs = append(motifs, report.MotifOf(m))
	}
	return report.WritePictures(r.App.Writer, motifs)
}
