package reader

import (
	"errors"

	"github.com/gmotif/gmotif/internal/ingest/reader/cell"
	"github.com/gmotif/gmotif/internal/ingest/reader/decide"
	"github.com/gmotif/gmotif/internal/ingest/reader/limit"
	"github.com/gmotif/gmotif/internal/ingest/reader/pattern"
)

// A preamble is what the first comments of a KONECT or SNAP edge list state.
type preamble struct {
	konect    bool
	dynamic   bool // a row adds or removes an edge
	direction direction
	edges     uint64 // 0 if not stated
	line      int64  // where edges is stated
}

var (
	konectBanner = pattern.Lazy(`^%\s*(sym|asym|bip)(?:\s+([a-z]+))?[\s,;]*$`)
	konectSizes  = pattern.Lazy(`^%\s*(\d+)\s+\d+\s+\d+$`)
	snapSizes    = pattern.Lazy(`^#\s*Nodes:\s*\d+\s+Edges:\s*(\d+)`)
)

func (in *input) readPreamble(d dialect) (p preamble) {
	for i, r := range d.Marked[:min(len(d.Marked), decide.MaxTitles)] {
		if len(d.Rows) > 0 && r.Line > d.Rows[0].Line {
			break
		}
		sizes := snapSizes
		if p.konect {
			sizes = konectSizes
		}
		if m := sizes().FindSubmatch(r.Text); m != nil {
			p.edges, _ = parseCount(m[1])
			p.line = r.Line
		}
		if m := konectBanner().FindSubmatch(r.Text); m != nil && i == 0 && in.Format == "" {
			p.konect, p.direction = true, map[string]direction{"sym": undirected, "asym": directed}[string(m[1])]
			p.dynamic = string(m[2]) == "dynamic"
			in.bipartite = in.bipartite || string(m[1]) == "bip"
			in.report.Format = "KONECT edge list"
		}
		in.sawArc = in.sawArc || p.direction == directed || hasPrefixFold(r.Text, "# Directed graph")
	}
	if in.bipartite && !in.Bipartite {
		in.notef("the file declares itself bipartite, so its two columns are separate sets of ids")
	}
	return p
}

// checkPreamble holds the rows against the stated count. KONECT's is part of
// its format. SNAP's is a remark that people keep when they take part of a file.
func (in *input) checkPreamble(p preamble, rows uint64) error {
	switch {
	case rows+uint64(in.report.BadLines) >= p.edges:
	case p.konect:
		return in.faultf(p.line, "the header declares %s but the file has %d; it is cut short, "+
			"or remove this line if it is a part on purpose", plural(p.edges, "edge"), rows)
	default:
		in.notef("line %d speaks of %s but the file has %d; it may be cut short", p.line, plural(p.edges, "edge"), rows)
	}
	return nil
}

// An event is the latest row about an edge of a dynamic network.
type event struct {
	src, dst ID
	time     float64
	adds     bool
}

// readDynamic reads KONECT's rows "u v +1 time" and "u v -1 time", which add and remove
// an edge, and emits the edges that are left at the end. Since --where chooses rows, it
// can give the graph at an earlier time.
func (in *input) readDynamic(t *table, p preamble) error {
	if in.EdgeLabel != "" {
		return in.usagef("--edge-label does not apply to a dynamic network; --format edgelist reads each of its rows as an edge")
	}
	var events []event
	places := map[[2]ID]int{}
	var rows uint64
	err := in.textGrid(t).each(nil, func(line int64, cells [][]byte) error {
		e, keep, err := t.parseEvent(cells)
		if err != nil {
			return in.badLine(line, err)
		}
		rows++
		if !keep {
			in.report.LeftOut++
			return nil
		}
		pair := [2]ID{e.src, e.dst}
		if p.direction == undirected {
			pair = [2]ID{min(e.src, e.dst), max(e.src, e.dst)}
		}
		if i, met := places[pair]; met {
			if e.time >= events[i].time {
				events[i] = e
			}
			return nil
		}
		places[pair], events = len(events), append(events, e)
		return in.hold(limit.EntryBytes, "the edges of a dynamic network")
	})
	removed := 0
	for i := 0; i < len(events) && err == nil; i++ {
		if e := events[i]; e.adds {
			err = in.addIDs(0, e.src, e.dst, nil, p.direction)
		} else {
			removed++
		}
	}
	if err != nil {
		return err
	}
	in.notef("the network is dynamic, and this is its last state, without %s; use --where '3>0' for every edge that ever existed",
		plural(removed, "removed edge"))
	return in.checkPreamble(p, rows)
}

func (t *table) parseEvent(cells [][]byte) (e event, keep bool, err error) {
	if len(cells) < max(t.need(), 3) {
		return e, false, errEvent
	}
	src, okSrc := ParseID(cells[t.src])
	dst, okDst := ParseID(cells[t.dst])
	sign, okSign := cell.Number(cells[2])
	if !okSrc || !okDst || !okSign {
		return e, false, errEvent
	}
	e = event{src: src, dst: dst, adds: sign > 0}
	if len(cells) > 3 {
		e.time, _ = cell.Number(cells[3])
	}
	keep, err = t.passes(cells)
	return e, keep, err
}

var errEvent = errors.New(`expected two numbers of vertices and +1 or -1`)
