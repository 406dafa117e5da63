package reader

import (
	"fmt"
)

// A tableReader takes the parsed chunks of a table in order.
type tableReader struct {
	*input
	table   *table
	sizes   *sizeLine // a first row that is held back, or nil
	line    int64     // lines so far
	rows    uint64    // good rows so far, with those that --where left out
	tallies [rowKinds]tally
	ranges  ranges
}

func (r *tableReader) read() error {
	if r.sizes != nil {
		r.table.start, r.line = r.sizes.row.End, r.sizes.row.Last
	}
	if err := r.eachChunk(r.table, r.take); err != nil {
		return err
	}
	r.noteTallies()
	return nil
}

func (r *tableReader) take(c *chunk) error {
	if r.sizes != nil {
		if err := r.watchSizes(c); err != nil {
			return err
		}
	}
	first := r.line
	r.line += c.lines
	return r.deliver(c, first)
}

// deliver emits a chunk that has the given number of lines above it.
func (r *tableReader) deliver(c *chunk, above int64) error {
	for _, bad := range c.bad {
		if err := r.badLine(above+bad.line, bad.cause); err != nil {
			return err
		}
	}
	r.report.BadLines += c.badCount - int64(len(c.bad))
	r.report.LeftOut += c.leftOut
	for kind, t := range c.tallies {
		if r.tallies[kind].count == 0 {
			r.tallies[kind].line, r.tallies[kind].text = above+t.line, t.text
		}
		r.tallies[kind].count += t.count
	}
	b := &c.batch
	for _, label := range c.labels {
		number, err := r.labelNumber(b.Bytes(label))
		if err != nil {
			return r.faultf(0, "%v", err)
		}
		b.Label = append(b.Label, number)
	}
	r.rows += uint64(len(b.Src)) + uint64(c.leftOut)
	if r.table.width > 2 {
		r.ranges.add(b)
	}
	if r.table.mirror {
		b.mirror(0)
	}
	return r.flush(b)
}

// ranges holds the largest source and target of a table, and its loops.
type ranges struct {
	src, dst ID
	loops    int64
}

func (r *ranges) add(b *Batch) {
	for i, u := range b.Src {
		v := b.Dst[i]
		r.src, r.dst = max(r.src, u), max(r.dst, v)
		if u == v {
			r.loops++
		}
	}
}

// noteRanges looks for "user item rating" with no names to tell. The two ends of one set of
// ids reach about equally far, and are seldom equal.
func (r *tableReader) noteRanges() {
	const fewRows = 12
	low, high := min(r.ranges.src, r.ranges.dst), max(r.ranges.src, r.ranges.dst)
	if !r.bipartite && !r.sidesNoted && high.IsNumber() && r.rows >= fewRows && r.ranges.loops > 0 && low < high-high/5 {
		r.notef("the sources reach %d and the targets %d, and they are equal in %s; if they number different things, use --bipartite",
			r.ranges.src, r.ranges.dst, plural(r.ranges.loops, "row"))
	}
}

func (r *tableReader) noteTallies() {
	for kind, t := range r.tallies {
		if t.count > 0 {
			r.notef("%s", t.note(kind))
		}
	}
}

func (t tally) note(kind int) string {
	first := fmt.Sprintf("the first on line %d: %s", t.line, quote(t.text))
	switch kind {
	case oddID:
		return fmt.Sprintf("not all ids are integers: read %s as text, %s", plural(t.count, "id"), first)
	case wholeFloat:
		return fmt.Sprintf("read %s with a point or an exponent as the same integer, %s", plural(t.count, "id"), first)
	case markedEdge:
		return fmt.Sprintf("read %s with # or %% first as data, %s; --format edgelist takes such lines for comments",
			plural(t.count, "line"), first)
	case edgeInComment:
		return fmt.Sprintf("passed over %s with several columns, %s; put an id that starts with # or %% in quotes",
			plural(t.count, "comment"), first)
	}
	return fmt.Sprintf("passed over %s of the header, the first on line %d", plural(t.count, "repeat"), t.line)
}
