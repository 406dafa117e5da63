package exact

import (
	"slices"

	"github.com/gmotif/gmotif/internal/graphfile/layout"
)

// A rootGroup is a run of a set's members whose lists are about one length. In
// a layer the length is exact.
type rootGroup struct{ first, count, length uint32 }

// memberOf returns member i, in the order of the set's groups.
func memberOf(home *layout.Set, i uint32) uint32 {
	if home.Plain() {
		return i
	}
	return home.ByClass(i)
}

// rootGroups returns the groups of home whose degree may reach leastDegree.
func (p *problem) rootGroups(home *layout.Set, leastDegree uint32) (groups []rootGroup) {
	if home.Plain() {
		classes := p.Graph.Degrees()
		groups = make([]rootGroup, 0, len(classes))
		for i := range classes {
			if c := &classes[i]; c.Degree() >= leastDegree {
				groups = append(groups, rootGroup{c.First, c.End - c.First, c.Degree()})
			}
		}
		return groups
	}
	var first uint32
	for _, c := range home.Classes() {
		if home.Kind == layout.Labelled {
			c.Length = c.Degree
		}
		if c.Degree >= leastDegree {
			groups = append(groups, rootGroup{first, c.Count, c.Length})
		}
		first += c.Count
	}
	return groups
}

// pinnedRoot returns the group that holds only the image of the first pinned vertex.
// Its length is the largest degree of any pin, which bounds the candidates that
// the tasks will divide.
func (p *problem) pinnedRoot() rootGroup {
	g := rootGroup{first: p.PinnedAt[p.Pinned.First()], count: 1}
	for x := range p.Pinned.All() {
		g.length = max(g.length, p.Graph.Degree(p.PinnedAt[x]))
	}
	return g
}

// A task is the search from the roots [from, to), by their numbers in the search's home.
// Several tasks may share one hub. Then each takes the candidates of the first open
// level whose position is part, modulo parts.
type task struct{ from, to, part, parts uint32 }

// Tasks are small enough to balance the threads, and few enough to keep a count for each.
const (
	taskWork           = 50_000
	minTasks, maxTasks = 32, 1 << 14
)

// cutTasks returns tasks whose roots have about equal numbers of edges, for a search of
// so much work. The hubs come first: they take longest, and have copies to list at once.
func cutTasks(groups []rootGroup, work float64, canShareRoots bool) (tasks []task) {
	var total uint64
	for _, g := range groups {
		total += uint64(g.count) * (uint64(g.length) + 1)
	}
	size := total/uint64(min(max(work/taskWork, minTasks), maxTasks)) + 1
	var filled uint64 // of the last task
	for _, g := range groups {
		weight := uint64(g.length) + 1
		for at, end := g.first, g.first+g.count; at < end; {
			if parts := uint32(weight / size); parts > 1 && canShareRoots {
				for part := range parts {
					tasks = append(tasks, task{at, at + 1, part, parts})
				}
				at, filled = at+1, size
				continue
			}
			if len(tasks) == 0 || filled >= size || tasks[len(tasks)-1].to != at {
				tasks, filled = append(tasks, task{at, at, 0, 1}), 0
			}
			n := min((size-filled+weight-1)/weight, uint64(end-at))
			at, filled = at+uint32(n), filled+n*weight
			tasks[len(tasks)-1].to = at
		}
	}
	slices.Reverse(tasks)
	return tasks
}
