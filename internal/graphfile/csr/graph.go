// Package csr maps a graph file into memory and answers queries from the
// mapping. It is the inside of package mmapgraph, without the checks on
// arguments: queries must run under Guard, on vertices that exist.
package csr

import (
	"errors"
	"fmt"
	"io/fs"
	"os"

	"github.com/edsrzf/mmap-go"

	"github.com/gmotif/gmotif/internal/graphfile/layout"
)

// A Graph is an open graph file. It is safe for concurrent use until Close.
type Graph struct {
	*layout.File
	path    string
	data    mmap.MMap
	file    *os.File // nil if the graph lies in ordinary memory
	stat    fs.FileInfo
	closed  bool
	traffic traffic
}

// Open maps the graph file at path. With verify, each block is checked the first
// time it is read.
func Open(path string, verify bool) (*Graph, error) {
	// Opening a named pipe would wait for a writer.
	if stat, err := os.Stat(path); err == nil && (!stat.Mode().IsRegular() || stat.Size() == 0) {
		return nil, fmt.Errorf("%s: %w", path, layout.ErrNotGraph)
	}
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	g := &Graph{path: path, file: file}
	if err := g.load(verify); err != nil {
		return nil, errors.Join(fmt.Errorf("%s: %w", path, err), g.Close())
	}
	return g, nil
}

func (g *Graph) load(verify bool) (err error) {
	if g.stat, err = g.file.Stat(); err != nil {
		return err
	}
	if g.data, err = mmap.Map(g.file, mmap.RDONLY, 0); err != nil {
		return err
	}
	// By default, each fault would read megabytes ahead.
	adviseRandom(g.data)
	g.traffic.blocks.Store(blocksRead())
	if g.File, err = layout.NewFile(g.data, verify); err != nil {
		return err
	}
	g.OnSearch = g.InOrder()
	return nil
}

// FromBytes opens a graph file that is already in memory.
func FromBytes(data []byte, verify bool) (*Graph, error) {
	f, err := layout.NewFile(data, verify)
	if err != nil {
		return nil, err
	}
	return &Graph{File: f, path: "graph", data: data}, nil
}

// Close unmaps the file.
func (g *Graph) Close() error {
	if g.closed {
		return nil
	}
	g.closed = true
	if g.file == nil {
		return nil
	}
	var err error
	if g.data != nil {
		err = g.data.Unmap()
	}
	return errors.Join(err, g.file.Close())
}

// Path returns the name under which the graph was opened.
func (g *Graph) Path() string { return g.path }

// Guard runs queries on the calling goroutine, and returns any damage they met.
// A panic that damage does not explain goes on to the caller.
func (g *Graph) Guard(queries func()) error {
	if g.closed {
		return fmt.Errorf("%s: %w", g.path, fs.ErrClosed)
	}
	if err := g.File.Guard(queries); err != nil {
		return fmt.Errorf("%s: %w", g.path, err)
	}
	return nil
}

// Unchanged reports an error if the file was cut or written since it was opened.
// Blocks are checked only once, and the rest of a cut page reads as zeros, so
// this must come between the queries and the use of their result.
func (g *Graph) Unchanged() error {
	if g.file == nil {
		return nil
	}
	now, err := g.file.Stat()
	switch {
	case err != nil:
		return err
	case now.Size() < g.stat.Size():
		err = &layout.CorruptError{Offset: now.Size(), Cause: "the file was cut short during the run"}
	case now.Size() > g.stat.Size() || !now.ModTime().Equal(g.stat.ModTime()):
		err = &layout.CorruptError{Offset: -1, Cause: "the file was written to during the run"}
	default:
		return nil
	}
	return fmt.Errorf("%s: %w", g.path, err)
}

// A Handle hides a Graph. A public type that is defined as a Handle shows none
// of the Graph's methods, yet the packages of this module can unwrap it.
type Handle struct{ graph *Graph }

// Wrap returns the handle of g.
func Wrap(g *Graph) *Handle { return &Handle{g} }

// Unwrap returns the graph in h.
func Unwrap(h *Handle) *Graph { return h.graph }
