//go:build (amd64 || arm64) && !purego

package prefetch

//go:noescape
func lines(base *byte, offsets []uint64)
