// Package machine says how much memory this process may fill.
package machine

import (
	"math"
	"os"
	"strconv"
)

const (
	// noLimit is the answer of a source of limits that sets none.
	noLimit = math.MaxInt64

	// assumedMemory stands in where the system does not say how much there is.
	assumedMemory = 8 << 30
)

// Memory returns the bytes of memory that the process may fill: the machine's,
// or less under the limit of a control group or of a Slurm job. It does not
// depend on what is free at the moment, so that a run is repeatable. Each call
// asks the system again, which takes some tens of microseconds.
func Memory() int64 {
	installed, ok := installedMemory()
	if !ok {
		installed = assumedMemory
	}
	return min(installed, containerLimit(), slurmLimit(os.Getenv))
}

// slurmLimit returns the memory that Slurm granted the job on this node. Some
// clusters enforce it by polling, so that no control group shows it.
func slurmLimit(getenv func(string) string) int64 {
	// A value that is absent, malformed or absurd counts as 0, and Slurm itself
	// writes 0 for all of the node's memory.
	number := func(name string) int64 {
		n, err := strconv.ParseInt(getenv(name), 10, 32)
		if err != nil {
			return 0
		}
		return max(n, 0)
	}
	mebibytes := number("SLURM_MEM_PER_NODE")
	if mebibytes == 0 {
		mebibytes = number("SLURM_MEM_PER_CPU") * max(number("SLURM_CPUS_ON_NODE"), 1)
	}
	if mebibytes == 0 || mebibytes > noLimit>>20 {
		return noLimit
	}
	return mebibytes << 20
}
