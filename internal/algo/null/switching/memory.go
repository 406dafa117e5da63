package switching

import (
	"fmt"

	"github.com/gmotif/gmotif/internal/graphfile/adjacency"
	"github.com/gmotif/gmotif/internal/graphfile/csr"
	"github.com/gmotif/gmotif/internal/graphfile/layout"
	"github.com/gmotif/gmotif/internal/kernel/machine"
)

// ModelBytes returns the memory of a Model of the file's graph, and of finding it:
// the centre, Split's count of the degrees, and the edges that a diagnosis watches.
// The decoded graph and the chain are not in that.
func ModelBytes(file *csr.Graph) uint64 {
	const watchedBytes = 2 * 48 // in two maps, with the garbage of their growth
	return file.Pairs*edgeBytes + 4*file.Vertices + watchedBytes*min(file.Pairs, mostWatched)
}

// DecodedBytes returns the memory of the graph that Split takes.
func DecodedBytes(file *csr.Graph) uint64 { return adjacency.Bytes(file, LoadOptions) }

// ChainBytes returns the memory of a Chain for the file's graph.
func ChainBytes(file *csr.Graph, o Options) uint64 {
	pairs := pairSetBytes(int(file.Vertices), int(file.Pairs))
	bytes := file.Pairs*edgeBytes + pairs
	if o.Null == Triads {
		bytes += triadKeeperBytes(file.Vertices, file.Pairs, pairs, file.Flags&layout.Directed != 0)
	}
	return bytes
}

// CheckMemory returns an error if one random graph needs more than the limit,
// which is the machine's memory if it is 0.
func CheckMemory(needed, limit uint64) error {
	const mebibyte = 1 << 20
	neededMiB := (needed + mebibyte - 1) / mebibyte
	switch {
	case limit == 0 && needed > uint64(machine.Memory()):
		return fmt.Errorf("a random graph is held in memory, where it needs %d MiB, and this machine has %d MiB", neededMiB, machine.Memory()/mebibyte)
	case limit > 0 && needed > limit:
		return fmt.Errorf("a random graph is held in memory, where it needs more than --memory allows; raise that to %dMiB", neededMiB)
	}
	return nil
}
