package main

import (
	"io"
	"os"

	"github.com/gmotif/gmotif/samplers"
	urfave "github.com/urfave/cli/v2"
)

func runMerge(c *urfave.Context) error {
	var parts []samplers.Part
	for _, name := range c.Args().Slice() {
		more, err := readParts(name, c.App.Reader)
		if err != nil {
			return err
		}
		parts = append(parts, more...)
	}
	records, err := samplers.Merge(parts)
	if err != nil {
		return err
	}
	if len(records) > 0 && records[0].Comparison != nil {
		return reportMergedSignificance(c, records, parts[0].Shard().Of)
	}
	if err := printCounts(c.App.Writer, records, c.Bool("json")); err != nil {
		return err
	}
	if !c.Bool("quiet") && len(records) > 0 {
		var f form
		charged := records
		if summary, ofCensus := records[0].Census(); ofCensus {
			f.addCensus(records, summary)
			charged = chargedOnce(records, summary)
		} else {
			f.addSubject(records[0].Subject, len(records))
		}
		f.add("merged", "%s; the time is that of the slowest", plural(uint64(parts[0].Shard().Of), "shard", "shards"))
		f.addCost(charged, samplers.Shard{})
		io.WriteString(c.App.ErrWriter, f.String())
	}
	printCaveats(c.App.ErrWriter, records)
	return nil
}

func readParts(name string, stdin io.Reader) ([]samplers.Part, error) {
	if name == "-" {
		return samplers.ReadParts(name, stdin)
	}
	file, err := os.Open(name)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	return samplers.ReadParts(name, file)
}
