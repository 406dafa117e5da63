package stream

import (
	"context"
	"fmt"
	"math/bits"
	"strconv"

	"github.com/cespare/xxhash/v2"

	"github.com/gmotif/gmotif/internal/ingest/reader"
)

// A key stands for an id. A number is itself, and text is two independent hashes, of
// 126 bits together. The low bits of high tell text, and the side of a bipartite graph.
type key struct{ low, high uint64 }

const (
	sideBit = 1 << iota
	textBit
)

// hash mixes both words by wide multiplications. The constants are those of SplitMix64.
func (k key) hash() uint64 {
	hi, lo := bits.Mul64(k.low^0x9e3779b97f4a7c15, 0xbf58476d1ce4e5b9)
	hi, lo = bits.Mul64(hi^lo^k.high, 0x94d049bb133111eb)
	return hi ^ lo
}

// An end is a vertex as the input names it. Its text is valid only during the visit.
type end struct {
	key
	text []byte // nil for a number
}

func newEnd(b *reader.Batch, id reader.ID, side uint64) end {
	if id.IsNumber() {
		return end{key: key{uint64(id), side}}
	}
	const fnvOffset, fnvPrime = 0xcbf29ce484222325, 0x100000001b3 // of 64-bit FNV-1a
	text, fnv := b.Bytes(id), uint64(fnvOffset)
	for _, c := range text {
		fnv = (fnv ^ uint64(c)) * fnvPrime
	}
	return end{key{xxhash.Sum64(text), fnv&^sideBit | textBit | side}, text}
}

func (e end) appendID(b []byte) []byte {
	if e.high&textBit == 0 {
		return strconv.AppendUint(b, e.low, 10)
	}
	return append(b, e.text...)
}

// An edge is a line of the input that is not a loop.
type edge struct {
	ends     [2]end
	position uint64 // among the edges, from 0
}

func repeated(a, b end) error {
	return fmt.Errorf("the edge between %q and %q is repeated, or listed in both directions: %w", a.appendID(nil), b.appendID(nil), ErrRepeated)
}

// passes reads a source, and makes sure that it gives the same edges each time.
type passes struct {
	source      Source
	made        int
	edges       uint64
	fingerprint uint64
}

// each makes a pass, and visits every edge that is not a loop.
func (p *passes) each(ctx context.Context, visit func(*edge) error) error {
	var e edge
	var fingerprint uint64
	err := p.source(ctx, func(b *reader.Batch) error {
		var side uint64
		if b.Bipartite {
			side = sideBit
		}
		for i, src := range b.Src {
			e.ends[0], e.ends[1] = newEnd(b, src, 0), newEnd(b, b.Dst[i], side)
			if e.ends[0].key == e.ends[1].key {
				continue
			}
			fingerprint = key{fingerprint ^ e.ends[0].hash(), e.ends[1].hash()}.hash()
			if err := visit(&e); err != nil {
				return err
			}
			e.position++
		}
		return ctx.Err()
	})
	if err != nil {
		return err
	}
	p.made++
	if p.made > 1 && (e.position != p.edges || fingerprint != p.fingerprint) {
		return ErrChanged
	}
	p.edges, p.fingerprint = e.position, fingerprint
	return nil
}

// A summary is what the first pass learns of a graph that it cannot hold.
type summary struct {
	// counters add up the degrees of the vertices that hash alike, so the largest
	// bounds every degree.
	counters    []uint64
	maxDegree   uint64
	text        uint64 // bytes, over all ends
	longestText int
}

func newSummary(memory uint64) summary {
	// The counters take a sixteenth of the memory, and at most 8 MiB.
	const memoryPerCounter, maxCounters = 16 * 8, 1 << 20
	return summary{counters: make([]uint64, min(memory/memoryPerCounter, maxCounters)+1)}
}

func (s *summary) add(e *edge) {
	for i := range e.ends {
		s.counters[reduce(e.ends[i].hash(), len(s.counters))]++
		s.text += uint64(len(e.ends[i].text))
		s.longestText = max(s.longestText, len(e.ends[i].text))
	}
}

func (s *summary) finish() {
	for _, sum := range s.counters {
		s.maxDegree = max(s.maxDegree, sum)
	}
	s.counters = nil
}

func (s *summary) meanText(edges uint64) float64 { return float64(s.text) / float64(2*edges) }

// reduce maps a hash to [0, n).
func reduce(hash uint64, n int) int {
	hi, _ := bits.Mul64(hash, uint64(n))
	return int(hi)
}
