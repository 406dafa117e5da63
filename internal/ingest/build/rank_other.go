//go:build !amd64 || purego

package build

func placeByVectors(_, _ []uint32, _ uint64) bool { return false }
