package adjacency

import (
	"cmp"
	"context"
	"slices"

	"github.com/gmotif/gmotif/internal/graphfile/csr"
	"github.com/gmotif/gmotif/internal/graphfile/layout"
)

// A LabelSet holds the labels, ascending, of the edges between the owner of a
// list and a neighbour: Out those of the arcs to the neighbour, and In those of
// the arcs back. In a Graph without Directions, Out holds them all and In is empty.
type LabelSet struct{ Out, In []layout.Label }

// A labelStep adds one label to an earlier LabelSet.
type labelStep struct {
	set   uint32
	label layout.Label
	kind  layout.Kind
}

// loadEdgeLabels goes through the layers by ascending label, and moves each of
// their entries on to the set with that label added. As the order is fixed, one
// series of steps leads to each set, and equal sets get the same index.
func (g *Graph) loadEdgeLabels(ctx context.Context, file *csr.Graph) error {
	g.EdgeLabels = make([]uint32, len(g.Neighbors))
	steps := []labelStep{{}} // the last step to each set; set 0 is empty
	damage := file.Guard(func() {
		r := newListReader(file)
		for i := 0; i < file.SetCount() && ctx.Err() == nil; i++ {
			layer := file.SetAt(i)
			if g.usesLayer(layer.SetKey) {
				steps = g.addLayer(ctx, r, layer, steps)
			}
		}
	})
	if err := cmp.Or(damage, ctx.Err()); err != nil {
		return err
	}
	g.listLabelSets(steps)
	return nil
}

func (g *Graph) usesLayer(key layout.SetKey) bool {
	if key.Label == layout.NoLabel {
		return false
	}
	if g.Directions != nil {
		return key.Kind == layout.Out || key.Kind == layout.In
	}
	return key.Kind == layout.Either
}

// addLayer adds the label of a layer to each of its entries, and returns steps
// with those to the new sets appended.
func (g *Graph) addLayer(ctx context.Context, r *listReader, layer *layout.Set, steps []labelStep) []labelStep {
	const membersBetweenPolls = 1 << 10
	larger := map[uint32]uint32{}
	for member := range layer.Members {
		if member%membersBetweenPolls == 0 && ctx.Err() != nil {
			break
		}
		v := layer.Member(member)
		for _, w := range r.read(layer, v) {
			i, adjacent := slices.BinarySearch(g.List(v), w)
			if !adjacent {
				continue // a loop
			}
			set := &g.EdgeLabels[g.Offsets[v]+uint64(i)]
			if larger[*set] == 0 {
				larger[*set] = uint32(len(steps))
				steps = append(steps, labelStep{*set, layer.Label, layer.Kind})
			}
			*set = larger[*set]
		}
	}
	return steps
}

// listLabelSets spells out the sets that some entry ended on, and renumbers the
// entries to match.
func (g *Graph) listLabelSets(steps []labelStep) {
	places := make([]uint32, len(steps)) // 1 + the index in LabelSets
	for entry, last := range g.EdgeLabels {
		if places[last] == 0 {
			var set LabelSet
			for at := last; at != 0; at = steps[at].set {
				if steps[at].kind == layout.In {
					set.In = append(set.In, steps[at].label)
				} else {
					set.Out = append(set.Out, steps[at].label)
				}
			}
			slices.Reverse(set.Out)
			slices.Reverse(set.In)
			g.LabelSets = append(g.LabelSets, set)
			places[last] = uint32(len(g.LabelSets))
		}
		g.EdgeLabels[entry] = places[last] - 1
	}
}
