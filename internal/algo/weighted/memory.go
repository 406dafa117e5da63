package weighted

import (
	"cmp"
	"sync"

	"github.com/gmotif/gmotif/internal/kernel/machine"
)

const (
	// defaultMemory does not grow with the machine, so that all machines with at least
	// twice as much make the same passes, and so give the same output for a seed.
	defaultMemory = 2 << 30
	// maxSweepMemory holds some millions of particles, which is all of most counts.
	maxSweepMemory = 448 << 20
)

// machineMemory asks the system only if a run comes to need the answer.
var machineMemory = sync.OnceValue(machine.Memory)

// A memoryBudget divides a run's memory between the two things that grow with the
// graph: the weights from passes, and the particles of a sweep of the disk.
type memoryBudget struct {
	requested uint64 // or 0 for the default
	passes    uint64 // what passes have taken
}

// limit leaves half of the machine to the graph's pages and the rest of the process.
func (m *memoryBudget) limit() uint64 {
	return min(cmp.Or(m.requested, defaultMemory), uint64(machineMemory())/2)
}

// allowsPass reports whether a pass may take so many more bytes. An eighth of the
// limit is kept for sweeps.
func (m *memoryBudget) allowsPass(bytes uint64) bool { return m.passes+bytes <= m.limit()/8*7 }

// forSweeps returns the bytes that the particles of all threads may take.
func (m *memoryBudget) forSweeps() uint64 { return min(m.limit()-m.passes, maxSweepMemory) }
