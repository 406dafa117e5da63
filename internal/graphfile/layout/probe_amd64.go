//go:build !purego

package layout

// atFast and searchFast answer probes up to the first that they leave to the
// portable code, and return how many that is. They leave empty lists, those that
// are checked piece by piece, and whatever would take them outside a list.
func atFast(lists []List, probes []Probe) int {
	switch chosen {
	case avx512:
		return atAVX512(lists, probes)
	case avx2, avx512Decode:
		return atPDEP(lists, probes)
	case avx2Halving:
		return atHalving(lists, probes)
	}
	return 0
}

func searchFast(lists []List, probes []Probe) int {
	switch chosen {
	case avx512:
		return searchAVX512(lists, probes)
	case avx2, avx512Decode:
		return searchPDEP(lists, probes)
	case avx2Halving:
		return searchHalving(lists, probes)
	}
	return 0
}

//go:noescape
func atAVX512(lists []List, probes []Probe) int

//go:noescape
func atPDEP(lists []List, probes []Probe) int

//go:noescape
func atHalving(lists []List, probes []Probe) int

//go:noescape
func searchAVX512(lists []List, probes []Probe) int

//go:noescape
func searchPDEP(lists []List, probes []Probe) int

//go:noescape
func searchHalving(lists []List, probes []Probe) int

// ExpectAt starts to bring what AtEach will read into the processor's cache. That
// pays if the lists are far from it.
func ExpectAt(lists []List, probes []Probe) {
	if chosen != portable {
		expectAtBMI2(lists, probes)
	}
}

// ExpectSearch is ExpectAt for SearchEach.
func ExpectSearch(lists []List, probes []Probe) {
	if chosen != portable {
		expectSearchBMI2(lists, probes)
	}
}

//go:noescape
func expectAtBMI2(lists []List, probes []Probe)

//go:noescape
func expectSearchBMI2(lists []List, probes []Probe)
