package convert

import (
	"cmp"
	"context"
	"unsafe"

	"github.com/gmotif/gmotif/internal/algo/null/switching"
	"github.com/gmotif/gmotif/internal/graphfile/adjacency"
	"github.com/gmotif/gmotif/internal/graphfile/csr"
	"github.com/gmotif/gmotif/internal/graphfile/layout"
	"github.com/gmotif/gmotif/internal/ingest/build"
	"github.com/gmotif/gmotif/internal/ingest/reader"
	"github.com/gmotif/gmotif/internal/kernel/machine"
)

// A randomGraph has the ids, labels and loops of a file, and other edges.
type randomGraph struct {
	file  *csr.Graph
	kinds []switching.Kind
	edges []switching.Edge

	description string // a line
	warnings    []string
}

// write passes the graph through the converter, so that its file is like any other.
func (g *randomGraph) write(ctx context.Context, output string, o Options) (Summary, error) {
	reading := reader.Options{Directed: g.file.Flags&layout.Directed != 0, Bipartite: g.file.Flags&layout.Bipartite != 0}
	held := int64(len(g.edges)) * int64(unsafe.Sizeof(switching.Edge{}))
	building := build.Options{Directed: reading.Directed, Threads: o.Threads, TempDir: o.TempDir, Progress: o.Progress}
	building.Memory = max(cmp.Or(o.Memory, machine.Memory()/2)-held, held)
	if g.file.Flags&layout.VertexLabels != 0 {
		building.VertexLabels = g.emitVertexLabels
	}
	result, err := build.Build(ctx, func(_ int, emit func(*reader.Batch) error) (read reader.Summary, err error) {
		var damage error
		read, err = reader.ReadEdges(ctx, func(yield func(reader.Edge) bool) {
			damage = g.file.Guard(func() { g.yieldEdges(yield) })
		}, reading, emit)
		return read, cmp.Or(g.file.Unchanged(), damage, err)
	}, output, building)
	if err != nil {
		return Summary{}, err
	}
	return summarise(result), nil
}

func (g *randomGraph) emitVertexLabels(emit func(id, label []byte) error) (err error) {
	damage := g.file.Guard(func() {
		var id []byte
		for v := uint32(0); uint64(v) < g.file.Vertices && err == nil; v++ {
			if label := g.file.VertexLabel(v); label != layout.NoLabel {
				id = g.file.AppendID(id[:0], v)
				err = emit(id, g.file.VertexLabelName(label))
			}
		}
	})
	return cmp.Or(g.file.Unchanged(), damage, err)
}

// yieldEdges yields each arc with each of its labels, and then the loops.
func (g *randomGraph) yieldEdges(yield func(reader.Edge) bool) {
	names := []string{""} // of the edge labels, from NoLabel on
	for i := range layout.Label(g.file.EdgeLabelCount) {
		names = append(names, string(g.file.EdgeLabelName(i+1)))
	}
	unlabelled, more := []layout.Label{layout.NoLabel}, true
	var id []byte
	idOf := func(v uint32) string {
		id = g.file.AppendID(id[:0], v)
		return string(id)
	}
	yieldArc := func(from, to uint32, labels []layout.Label) {
		if len(labels) == 0 {
			labels = unlabelled
		}
		for _, label := range labels {
			more = more && yield(reader.Edge{From: idOf(from), To: idOf(to), Label: names[label]})
		}
	}
	for _, k := range g.kinds {
		for slot := k.First; slot < k.End && more; slot++ {
			e := g.edges[slot]
			yieldArc(e.From, e.To, k.Labels.Out)
			if g.file.Flags&layout.Directed != 0 && k.Direction == adjacency.Mutual {
				yieldArc(e.To, e.From, k.Labels.In)
			}
		}
	}
	for i := 0; i < g.file.SetCount() && g.file.Loops > 0 && more; i++ {
		set := g.file.SetAt(i)
		if set.Kind != layout.Loops && (set.Kind != layout.Either || set.Plain()) {
			continue
		}
		for member := range set.Members {
			if v := set.Member(member); set.Kind == layout.Loops || set.Has(v, v) {
				yieldArc(v, v, []layout.Label{set.Label})
			}
		}
	}
}
