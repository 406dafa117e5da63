//go:build !amd64 || purego

package layout

func atFast([]List, []Probe) int { return 0 }

func searchFast([]List, []Probe) int { return 0 }

// ExpectAt and ExpectSearch prefetch only where there is assembly for it.
func ExpectAt([]List, []Probe) {}

func ExpectSearch([]List, []Probe) {}
