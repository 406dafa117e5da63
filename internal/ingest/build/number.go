package build

import (
	"maps"
	"slices"

	"github.com/gmotif/gmotif/internal/graphfile/layout"
)

// A degreeTable has a number for each degree. Few degrees are large.
type degreeTable struct {
	small []uint32
	large map[uint32]uint32
}

// add returns the number of a degree, and then adds to it.
func (t *degreeTable) add(degree, n uint32) uint32 {
	if degree < uint32(len(t.small)) {
		t.small[degree] += n
		return t.small[degree] - n
	}
	t.large[degree] += n
	return t.large[degree] - n
}

// countDegrees returns how often each degree occurs, in ascending order, and a
// table of where each starts in that order.
func countDegrees(degrees []uint32) (counts []layout.DegreeCount, starts degreeTable) {
	starts = degreeTable{make([]uint32, min(len(degrees), 1<<14)), map[uint32]uint32{}}
	for _, d := range degrees {
		starts.add(d, 1)
	}
	for d, n := range starts.small {
		if n > 0 {
			counts = append(counts, layout.DegreeCount{Degree: uint32(d), Vertices: n})
		}
	}
	for _, d := range slices.Sorted(maps.Keys(starts.large)) {
		counts = append(counts, layout.DegreeCount{Degree: d, Vertices: starts.large[d]})
	}
	var start uint32
	for _, c := range counts {
		starts.add(c.Degree, start-c.Vertices)
		start += c.Vertices
	}
	return counts, starts
}

func listsSize(counts []layout.DegreeCount, n uint64) (size int64) {
	for _, c := range counts {
		size += int64(c.Vertices) * int64(layout.ListSize(c.Degree, n))
	}
	return size
}

// number numbers the vertices by degree, starts the file and writes the names.
// Ties go by bucket, so that a bucket's lists of one length are one write.
func (b *builder) number() error {
	b.report("numbering", 0, 0)
	counts, next := countDegrees(b.degrees)
	order := allocate[uint32](&b.arena, b.n) // the provisional number of each vertex
	defer release(&b.arena, &order)
	for bucket := range b.bucketsInUse() {
		if err := b.ctx.Err(); err != nil {
			return err
		}
		for local := range b.bucketSize(bucket) {
			p := provisional(bucket, local)
			order[next.add(b.degrees[p], 1)] = p
		}
	}
	release(&b.arena, &b.degrees)

	b.output.expect(listsSize(counts, b.n))
	b.file = layout.NewWriter(b.output, b.flags(), counts)
	b.writeIDs(order)
	b.writeLabels(order)
	b.vertices = allocate[uint32](&b.arena, b.n)
	for v, p := range order {
		b.vertices[p] = uint32(v)
	}
	return b.file.Err()
}

func (b *builder) writeIDs(order []uint32) {
	t := &b.ids
	largest, allNumbers := t.largestNumber()
	keys := permute(&b.arena, &t.keys, order)
	if allNumbers {
		b.file.WriteNumberIDs(largest, func(v uint32) uint64 {
			number, _ := t.number(keys[v])
			return number
		})
	} else {
		b.file.WriteTextIDs(func(dst []byte, v uint32) []byte { return t.appendID(dst, keys[v]) })
	}
	if b.result.Source.Bipartite {
		b.file.WriteSides(func(v uint32) uint64 { return uint64(t.side(keys[v])) })
	}
	b.budget.held -= int64(len(t.text))
	release(&b.arena, &keys)
	release(&b.arena, &t.text)
}

func (b *builder) writeLabels(order []uint32) {
	if b.hasEdgeLabels() {
		b.file.WriteEdgeLabels(b.result.Source.Labels)
	}
	if b.VertexLabels != nil {
		b.labels.of = permute(&b.arena, &b.labels.of, order)
		b.file.WriteVertexLabels(b.labels.names, b.labels.of)
	}
}

// permute returns the values in the given order, and releases them.
func permute[T any](a *arena, values *[]T, order []uint32) []T {
	from, to := *values, allocate[T](a, len(order))
	for i, at := range order {
		to[i] = from[at]
	}
	release(a, values)
	return to
}
