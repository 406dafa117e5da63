package strata

import (
	"cmp"
	"fmt"
	"math"

	"github.com/gmotif/gmotif/internal/graphfile/adjacency"
	"github.com/gmotif/gmotif/internal/kernel/machine"
	"github.com/gmotif/gmotif/internal/motif/pattern"
)

// Refusal says why a pattern cannot be sampled by strata, or returns "" if it can.
func Refusal(p *pattern.Pattern, o Options) string {
	switch first, _ := bytesNeeded(p); {
	case p.Motif.Join:
		return "they do not serve joins"
	case p.Graph.Vertices > vertexMask || 2*p.Graph.Pairs > math.MaxUint32:
		return "the graph is too large for them"
	case first > o.limit():
		return fmt.Sprintf("they need --memory of about %d MiB", first>>20+1)
	}
	return ""
}

func (o Options) limit() uint64 { return cmp.Or(o.Memory, uint64(machine.Memory())/2) }

// The bytes of a stratum for each entry and each vertex, and those of a worker for each vertex
// of the stratum that it places a role in, that it bounds, or that it draws in.
const (
	entryBytes        = 4
	vertexBytes       = 34
	placerBytes       = 14
	forestRoleBytes   = 20
	drawerRoleBytes   = 8
	tableEntryBytes   = 12
	partsPerWholeSize = 4 // the parts that a thread holds at once are taken to be a quarter of the whole
)

// bytesNeeded estimates the memory of a Sampler with one thread, and that of each further thread.
func bytesNeeded(p *pattern.Pattern) (first, further uint64) {
	vertices, entries, roles := p.Graph.Vertices, 2*p.Graph.Pairs, uint64(p.K)
	whole := entries*entryBytes + vertices*(vertexBytes+roles*forestRoleBytes)
	tables := min(entries*roles, maxTableEntries) * tableEntryBytes
	further = whole/partsPerWholeSize + tables + vertices*(placerBytes+roles*drawerRoleBytes)
	host := adjacency.Bytes(p.Graph, loadOptions(p, 1)) + entries + min(vertices, hubs)*hubs/8
	return host + whole + further, further
}

// threadsWithin returns the threads that the memory allows. They change no result.
func threadsWithin(p *pattern.Pattern, o Options) int {
	first, further := bytesNeeded(p)
	spare := max(o.limit(), first) - first
	return int(min(uint64(max(o.Threads, 1)), 1+spare/max(further, 1)))
}

// FirstWork predicts the work of New and of a first round, from the size of the graph.
func FirstWork(p *pattern.Pattern) float64 {
	const (
		fixedWork  = 4e6 // mostly to find the motif's orbits
		entryWork  = 6   // to decode, copy and prune
		vertexWork = 30  // for each role
	)
	entries, roles := float64(2*p.Graph.Pairs), float64(p.K)
	bound := entries*(entryWork+roles*sumEntryWork) + float64(p.Graph.Vertices)*roles*vertexWork
	return fixedWork + bound*slowdown(int(min(2*p.Graph.Pairs, math.MaxInt32)))
}
