//go:build !unix

package csr

// Here the system alone decides what to read ahead.

func adviseRandom([]byte) {}

func adviseNeeded([]byte) {}

func blocksRead() int64 { return 0 }
