package main

import (
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/gmotif/gmotif/cmd/internal/cli"
	"github.com/gmotif/gmotif/cmd/internal/table"
	"github.com/gmotif/gmotif/format"
)

// tableFormats gives the writer for each ending of --output.
var tableFormats = map[string]func(table.File, table.Columns) table.Writer{
	".tsv":     func(f table.File, c table.Columns) table.Writer { return table.NewTSV(f, c) },
	".txt":     func(f table.File, c table.Columns) table.Writer { return table.NewTSV(f, c) },
	".csv":     func(f table.File, c table.Columns) table.Writer { return table.NewCSV(f, c) },
	".parquet": table.NewParquet,
}

// A tableFile is the file of --output. The table gets its name only when it is
// complete, so a run that fails leaves no part of one, and any older file as it was.
type tableFile struct {
	*os.File
	path      string // the final name; "" for a pipe or a device, which is written directly
	newWriter func(table.File, table.Columns) table.Writer
}

// createTableFile returns nil if the table goes to standard output. It finds a bad
// --output before the run, which may be long.
func (r *run) createTableFile() (_ *tableFile, err error) {
	path := r.String("output")
	if !r.isSet("output") || path == "-" {
		return nil, nil
	}
	t := &tableFile{newWriter: tableFormats[strings.ToLower(filepath.Ext(path))]}
	existing, _ := os.Stat(path)
	isSame := func(other string) bool {
		stat, err := os.Stat(other)
		return err == nil && existing != nil && os.SameFile(stat, existing)
	}
	switch {
	case slices.ContainsFunc(r.inputs, isSame) || isSame(r.String("vertex-labels")) || format.IsGraph(path):
		return nil, cli.Usagef("--output would overwrite the graph %s; give the table a name of its own", path)
	case t.newWriter == nil:
		return nil, cli.Usagef("--output %q: the name must end in .tsv, .csv or .parquet", path)
	case filepath.Clean(path) == filepath.Clean(r.String("html")):
		return nil, cli.Usagef("--output and --html name the same file")
	case existing != nil && !existing.Mode().IsRegular():
		t.File, err = os.OpenFile(path, os.O_WRONLY, 0)
	default:
		target, _ := filepath.EvalSymlinks(path)
		t.path = cmp.Or(target, path)
		t.File, err = os.OpenFile(fmt.Sprintf("%s.%08x.tmp", t.path, rand.Uint32()), os.O_RDWR|os.O_CREATE|os.O_EXCL, 0o666)
	}
	if cause, ok := errors.AsType[*fs.PathError](err); ok {
		return nil, fmt.Errorf("--output %s: %w", path, cause.Err)
	}
	return t, err
}

// keep gives the complete table its name.
func (t *tableFile) keep() error {
	if err := t.Close(); err != nil || t.path == "" {
		return err
	}
	return os.Rename(t.Name(), t.path)
}

// discard removes the table, unless keep has renamed it.
func (t *tableFile) discard() {
	_ = t.Close()
	if t.path != "" {
		_ = os.Remove(t.Name())
	}
}
