package format

import (
	"context"
	"errors"
	"io"
	"os"

	"github.com/gmotif/gmotif/internal/graphfile/csr"
	"github.com/gmotif/gmotif/internal/graphfile/layout"
)

// Version is the format that this release writes, and the newest that it reads.
const Version = layout.Version

// Every package of this module reports a file's faults with errors that match
// one of these under errors.Is.
var (
	// ErrNotGraph means that the file does not start as a graph file does.
	ErrNotGraph = layout.ErrNotGraph
	// ErrVersion means that a later release wrote the file in a newer format.
	ErrVersion = layout.ErrVersion
	// ErrCorrupt means that the file is damaged. See CorruptError.
	ErrCorrupt = layout.ErrCorrupt
)

// A CorruptError says where a file is damaged. errors.As finds one in every error
// that matches ErrCorrupt.
type CorruptError interface {
	error
	// FileOffset returns the start of the damaged block or table, or -1 if only
	// the effect of the damage was seen.
	FileOffset() int64
}

// Info describes a graph file.
type Info struct {
	Version  int    // of the file's format
	Bytes    int64  // the size of the file
	Vertices uint64 // including those that have only loops
	Edges    uint64 // distinct by ends, direction and label, and without loops
	Pairs    uint64 // pairs of distinct vertices that some edge joins
	Loops    uint64 // distinct by vertex and label

	MaxDegree    uint32 // the most neighbours of a vertex, in either direction
	EdgeLabels   int    // the number of distinct ones
	VertexLabels int

	Directed  bool
	Bipartite bool // the input's two columns were separate sets of ids

	// Fingerprint is a hash of the content. It tells graphs apart, but does not
	// resist forgery.
	Fingerprint uint64
}

// Stat describes the graph file at path. It reads and checks only the header and
// the table of degrees.
func Stat(path string) (Info, error) {
	g, err := csr.Open(path, true)
	if err != nil {
		return Info{}, err
	}
	return Info(g.Info()), g.Close()
}

// Verify reads the whole graph file at path. It checks every byte against the
// checksums and the fingerprint, and then that the tables agree with each other.
func Verify(ctx context.Context, path string) error {
	g, err := csr.Open(path, true)
	if err != nil {
		return err
	}
	return errors.Join(g.Verify(ctx, nil), g.Close())
}

// IsGraph reports whether path is a regular file that starts as a graph file
// does, whether or not it is whole. It is false for a file that cannot be read.
func IsGraph(path string) bool {
	// Reading from a pipe would take its bytes away.
	if stat, err := os.Stat(path); err != nil || !stat.Mode().IsRegular() {
		return false
	}
	file, err := os.Open(path)
	if err != nil {
		return false
	}
	defer file.Close()
	prefix := make([]byte, len(layout.Magic))
	n, _ := io.ReadFull(file, prefix)
	return layout.HasMagic(prefix[:n])
}
