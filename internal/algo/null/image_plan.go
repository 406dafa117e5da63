package null

import (
	"cmp"
	"maps"
	"slices"

	"github.com/gmotif/gmotif/internal/algo/null/switching"
	"github.com/gmotif/gmotif/internal/graphfile/adjacency"
	"github.com/gmotif/gmotif/internal/graphfile/csr"
	"github.com/gmotif/gmotif/internal/graphfile/layout"
)

// An imagePlan is what all images of a run share.
type imagePlan struct {
	flags   layout.Flags
	degrees []layout.DegreeCount
	edges   uint64 // as the header counts them
	layers  []layerPlan

	edgeLabelNames, vertexLabelNames []string
	vertexLabels                     []layout.Label
	labelled                         [][]uint32 // the vertices of each label
}

// A layerPlan says which kinds of edges make up a layer: forwards those whose To is
// in the list of their From, and backwards the other way round.
type layerPlan struct {
	key                 layout.SetKey
	forwards, backwards []*switching.Kind
}

// imageBytes returns about the memory of an imageWriter and its plan.
func imageBytes(file *csr.Graph) uint64 {
	const vertexBytes = 32 + 5*4 + 8 // a profile; a set's arrays and the labels; the order of the classes
	bytes := file.Size + file.Size/4 + vertexBytes*file.Vertices
	if file.Flags&(layout.Directed|layout.EdgeLabels) != 0 {
		bytes += 2 * 8 * file.Pairs
	}
	return bytes
}

// planImages reads from the real file what its random graphs share with it. Of the
// features in its flags, the images get only the wanted ones.
func planImages(file *csr.Graph, frame *switching.Frame, wanted layout.Flags) (*imagePlan, error) {
	p := &imagePlan{flags: file.Flags & wanted}
	for _, class := range file.Degrees() {
		p.degrees = append(p.degrees, layout.DegreeCount{Degree: class.Degree(), Vertices: class.End - class.First})
	}
	p.planLayers(frame)
	return p, file.Guard(func() {
		if p.flags&layout.EdgeLabels != 0 {
			p.edgeLabelNames = labelNames(file.EdgeLabelCount, file.EdgeLabelName)
		}
		if p.flags&layout.VertexLabels != 0 {
			p.vertexLabelNames = labelNames(file.VertexLabelCount, file.VertexLabelName)
			p.labelled = make([][]uint32, file.VertexLabelCount+1)
			for v := range uint32(file.Vertices) {
				label := file.VertexLabel(v)
				p.vertexLabels, p.labelled[label] = append(p.vertexLabels, label), append(p.labelled[label], v)
			}
		}
	})
}

func labelNames(count uint32, name func(layout.Label) []byte) (names []string) {
	for i := range layout.Label(count) {
		names = append(names, string(name(i+1)))
	}
	return names
}

func (p *imagePlan) planLayers(frame *switching.Frame) {
	layers := map[layout.SetKey]*layerPlan{}
	add := func(k *switching.Kind, label layout.Label, kind layout.Kind, forwards bool) {
		key := layout.SetKey{Label: label, Kind: kind}
		if layers[key] == nil {
			layers[key] = &layerPlan{key: key}
		}
		kinds := &layers[key].backwards
		if forwards {
			kinds = &layers[key].forwards
		}
		if len(*kinds) == 0 || (*kinds)[len(*kinds)-1] != k {
			*kinds = append(*kinds, k)
		}
	}
	directed, labelled := p.flags&layout.Directed != 0, p.flags&layout.EdgeLabels != 0
	// addArcs adds the arcs of a kind that run one way, or the edges of an undirected kind.
	addArcs := func(k *switching.Kind, labels []layout.Label, forwards bool) {
		if !labelled {
			labels = nil
		}
		p.edges += uint64(k.End-k.First) * uint64(max(len(labels), 1))
		for _, label := range append([]layout.Label{layout.NoLabel}, labels...) {
			if directed {
				add(k, label, layout.Out, forwards)
				add(k, label, layout.In, !forwards)
			}
			if label != layout.NoLabel {
				add(k, label, layout.Either, true)
				add(k, label, layout.Either, false)
			}
		}
		if len(labels) > 1 {
			add(k, layout.NoLabel, layout.Several, forwards)
			add(k, layout.NoLabel, layout.Several, forwards == directed)
		}
	}
	for i := range frame.Kinds {
		k := &frame.Kinds[i]
		addArcs(k, k.Labels.Out, true)
		if directed && k.Direction == adjacency.Mutual {
			addArcs(k, k.Labels.In, false)
		}
	}
	for _, key := range slices.SortedFunc(maps.Keys(layers), func(a, b layout.SetKey) int {
		return cmp.Or(cmp.Compare(a.Label, b.Label), cmp.Compare(a.Kind, b.Kind))
	}) {
		p.layers = append(p.layers, *layers[key])
	}
}
