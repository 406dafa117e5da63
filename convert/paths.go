package convert

import (
	"errors"
	"io/fs"
	"os"
	"slices"

	"github.com/gmotif/gmotif/format"
)

// checkPaths refuses, before any work, a call that would destroy the user's data.
func (o Options) checkPaths(inputs []string, output string) error {
	switch {
	case output == "" || output == "-":
		return refuse(ErrOptions, "the output must be the path of a file")
	}
	for _, table := range []string{o.VertexLabels, o.Vertices} {
		if table == "-" && slices.Contains(inputs, "-") {
			return refuse(ErrOptions, "standard input can give only one of the edges, the vertices and their labels")
		}
		if table == "" {
			continue
		}
		// The table is read last, which could be minutes from now.
		if _, err := os.Stat(table); err != nil && table != "-" {
			return err
		}
		inputs = append(slices.Clip(inputs), table)
	}
	existing, err := os.Stat(output)
	switch {
	case errors.Is(err, fs.ErrNotExist):
		return nil
	case err != nil:
		return err
	case !existing.Mode().IsRegular():
		return refuse(ErrOutputExists, "%s is not a regular file; choose another output", output)
	case slices.ContainsFunc(inputs, func(input string) bool { return o.isFile(input, existing) }):
		return refuse(ErrOutputExists, "%s is both an input and the output; choose another output", output)
	case !o.Force && !format.IsGraph(output):
		return refuse(ErrOutputExists, "%s exists and is not a graph file; name the output last, or use --force to replace it", output)
	}
	return nil
}

// isFile reports whether an input is the given file, under whatever name.
func (o Options) isFile(input string, file fs.FileInfo) bool {
	info, err := os.Stat(input)
	if input == "-" {
		stdin, ok := o.Stdin.(*os.File)
		if o.Stdin == nil {
			stdin = os.Stdin
		} else if !ok {
			return false
		}
		info, err = stdin.Stat()
	}
	return err == nil && os.SameFile(info, file)
}
