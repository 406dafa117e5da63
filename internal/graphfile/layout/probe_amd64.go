//go:build !purego

package layout

import "golang.org/x/sys/cpu"

var hasVectorProbes = hasAVX512 && cpu.X86.HasAVX512VPOPCNTDQ && cpu.X86.HasBMI1

// atFast and searchFast answer probes up to the first that they leave to the
// portable code, and return how many that is. They leave empty lists, those that
// are checked piece by piece, and whatever would take them outside a list.
func atFast(lists []List, probes []Probe) int {
	if !hasVectorProbes {
		return 0
	}
	return atAVX512(lists, probes)
}

func searchFast(lists []List, probes []Probe) int {
	if !hasVectorProbes {
		return 0
	}
	return searchAVX512(lists, probes)
}

//go:noescape
func atAVX512(lists []List, probes []Probe) int

//go:noescape
func searchAVX512(lists []List, probes []Probe) int

// ExpectAt starts to bring what AtEach will read into the processor's cache. That
// pays if the lists are far from it.
func ExpectAt(lists []List, probes []Probe) {
	if hasAVX2 {
		expectAtBMI2(lists, probes)
	}
}

// ExpectSearch is ExpectAt for SearchEach.
func ExpectSearch(lists []List, probes []Probe) {
	if hasAVX2 {
		expectSearchBMI2(lists, probes)
	}
}

//go:noescape
func expectAtBMI2(lists []List, probes []Probe)

//go:noescape
func expectSearchBMI2(lists []List, probes []Probe)
