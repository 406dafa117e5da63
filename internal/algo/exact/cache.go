package exact

import (
	"slices"
	"sync/atomic"

	"github.com/gmotif/gmotif/internal/graphfile/layout"
	"github.com/gmotif/gmotif/internal/kernel/machine"
	"github.com/gmotif/gmotif/internal/kernel/sorted"
)

// A listCache holds the decoded plain lists of the highest vertices, which a shortcut
// reads most often. It lasts for one run.
type listCache struct {
	higherOnly bool        // it holds only the higher neighbours of each vertex
	first      uint32      // the lowest vertex that it holds
	groups     []rootGroup // the vertices that it holds
	size       uint64      // bounds the entries
	spans      []span      // for each vertex from first
	entries    []uint32
	hubs       hubMatrix // of no vertex, unless higherOnly
}

// A span is the place of a list among a cache's entries.
type span struct{ from, to uint32 }

const (
	// cacheWords bounds the memory of a cache, in words of 4 bytes, to 256 MiB. Most reads
	// are of the highest vertices, so a larger one is little faster.
	cacheWords = 1 << 26
	wordBytes  = 4
	spanWords  = 2

	// The work to put a list in the cache, and each of its entries.
	cachedListWork, cachedEntryWork = 30, 1
)

// machineCacheWords returns the size of a cache that leaves most of the machine's
// memory to the mapped file. From 4 GiB on, it is the same on every machine.
func (p *problem) machineCacheWords() uint64 {
	const memoryPart, alwaysFits = 16, 1 << 22
	if 2*p.Graph.Pairs+spanWords*p.Graph.Vertices < alwaysFits {
		return alwaysFits // a short run need not ask the system
	}
	return min(uint64(machine.Memory())/memoryPart/wordBytes, cacheWords)
}

// limitCache keeps the cache within half of so many bytes, unless that is 0.
func (s *search) limitCache(bytes uint64) {
	if words := bytes / 2 / wordBytes; s.shortcut != nil && bytes > 0 && words < s.machineCacheWords() {
		s.takeShortcut(words)
	}
}

// planCache takes as many of the highest roots as fit in so many words.
func (s *search) planCache(higherOnly bool, words uint64) listCache {
	vertices := uint32(s.Graph.Vertices)
	c := listCache{higherOnly: higherOnly, first: vertices, groups: s.roots}
	// An edge to a higher neighbour has both its ends in the cache. So with higherOnly,
	// there is at most one entry for every two in the sum of the degrees.
	degreesAnEntry := uint64(1)
	if higherOnly {
		degreesAnEntry = 2
	}
	room, degrees := words*degreesAnEntry, uint64(0)
	for i, g := range slices.Backward(s.roots) {
		each := uint64(g.length) + spanWords*degreesAnEntry
		n := min(uint64(g.count), room/each)
		c.first, degrees, room = c.first-uint32(n), degrees+n*uint64(g.length), room-n*each
		if n < uint64(g.count) {
			c.groups = append([]rootGroup{{c.first, uint32(n), g.length}}, s.roots[i+1:]...)
			break
		}
	}
	c.size = degrees / degreesAnEntry
	c.hubs = hubMatrix{first: vertices, top: vertices - 1}
	if higherOnly {
		c.hubs.first -= min(hubCount(s.Graph.Pairs), vertices-c.first)
	}
	return c
}

// work returns the work to fill the cache, in a graph of so many vertices.
func (c *listCache) work(vertices uint64) float64 {
	return float64((vertices-uint64(c.first))*cachedListWork + c.size*cachedEntryWork)
}

// fill decodes the lists. Where each lies depends on timing, but nothing else does.
func (c *listCache) fill(r *run) error {
	g := r.graph
	c.spans, c.entries = make([]span, g.Vertices-uint64(c.first)), make([]uint32, c.size+sorted.Slack)
	c.hubs.allocate()
	tasks := cutTasks(c.groups, c.work(g.Vertices), false)
	var used atomic.Uint32
	return r.parallel(len(tasks), func(m *meter) func(int) {
		var decoded []uint32
		return func(i int) {
			t := tasks[i]
			spans := c.spans[t.from-c.first : t.to-c.first]
			decoded = c.decode(g.File, t.from, spans, decoded[:0])
			end := used.Add(uint32(len(decoded)))
			start := end - uint32(len(decoded))
			copy(c.entries[start:end], decoded)
			for j, s := range spans {
				spans[j] = span{s.from + start, s.to + start}
			}
			m.Queries.Degree += uint64(len(spans))
			m.Queries.Neighbor += uint64(len(decoded))
			m.spend(uint64(len(spans)*cachedListWork + len(decoded)*cachedEntryWork))
		}
	})
}

// decode appends to decoded the lists of the vertices from first on, one for each span,
// and sets the spans to their places there. It also fills in the rows of any hubs.
func (c *listCache) decode(f *layout.File, first uint32, spans []span, decoded []uint32) []uint32 {
	var list layout.List
	for j := range spans {
		v := first + uint32(j)
		f.Open(v, &list)
		at, from := len(decoded), c.firstWanted(&list)
		n := int(list.Len() - from)
		decoded = slices.Grow(decoded, n+layout.DecodeSlack)[:at+n]
		list.Decode(from, list.Len(), decoded[at:])
		spans[j] = span{uint32(at), uint32(at + n)}
		if v >= c.hubs.first {
			c.hubs.setRow(v, decoded[at:])
		}
	}
	return decoded
}

// firstWanted returns the position of the first entry of the list that the cache is for.
func (c *listCache) firstWanted(list *layout.List) uint32 {
	if !c.higherOnly {
		return 0
	}
	return list.Len() - min(list.Up(), list.Len())
}
