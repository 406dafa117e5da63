package build

import (
	"sync"

	"github.com/gmotif/gmotif/internal/graphfile/layout"
)

// spanLength is the most vertices whose profiles a worker holds.
const spanLength = 1 << 12

// A profiler finds the profiles of spans of vertices. Each worker has one.
type profiler struct {
	*builder
	lists   *layout.ListReader
	entries []uint32
	found   []cell // one for each vertex of the span
}

// findCells puts each vertex in a cell by its profile. That takes a pass of its
// own, since a profile depends on the lists of the neighbours.
func (b *builder) findCells() error {
	defer release(&b.arena, &b.ups)
	longest, spans := int64(b.file.MaxDegree()), b.file.Spans(spanLength)
	workers, _ := b.budget.share(b.budget.spare(b.n, listsBytes), 6*longest)
	profilers := make([]profiler, workersFor(int64(b.n), workers))
	for i := range profilers {
		profilers[i] = profiler{builder: b, lists: b.file.ReadBack(), entries: allocate[uint32](&b.arena, longest+layout.DecodeSlack)}
		defer release(&b.arena, &profilers[i].entries)
	}
	g := grid{cells: cells{of: allocate[uint16](&b.arena, b.n)}, most: b.budget.maxCells, mask: ^point(0), numbers: map[point]uint16{}}
	var lock sync.Mutex
	err := b.eachTask("classifying", uint32(len(spans)), len(profilers), func(worker int, task uint32) error {
		p, span := &profilers[worker], spans[task]
		p.found = p.found[:0]
		err := p.lists.Read(span, p.visit)
		lock.Lock()
		defer lock.Unlock()
		for i := range p.found {
			g.of[span.First+uint32(i)] = g.add(&p.found[i])
		}
		return err
	})
	b.cells = g.cells
	return err
}

func (p *profiler) visit(l *layout.List) {
	list := l.Decode(0, l.Len(), p.entries)
	profile := layout.Profile{Degree: l.Len(), Up: l.Up()}
	for _, u := range list[profile.Degree-profile.Up:] {
		profile.Reach = max(profile.Reach, p.ups[u])
	}
	for j := 0; ; j++ {
		from, to := layout.StairStep(j, profile.Degree)
		if from == to {
			break
		}
		degree := p.file.Degree(list[profile.Degree-1-from])
		profile.Top = max(profile.Top, degree)
		profile.Stair += uint64(to-from) * uint64(degree)
		profile.UpStair += uint64(min(to, profile.Up)-min(from, profile.Up)) * uint64(degree)
	}
	p.found = append(p.found, cell{point: pointOf(&profile), count: 1, bounds: profile})
}
