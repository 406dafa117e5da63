package formula

import (
	"github.com/gmotif/gmotif/internal/graphfile/adjacency"
	"github.com/gmotif/gmotif/internal/graphfile/csr"
	"github.com/gmotif/gmotif/internal/graphfile/layout"
	"github.com/gmotif/gmotif/internal/motif"
)

// A Prediction says what a count will cost. It is the same on every machine.
type Prediction struct {
	Seconds float64 // on one thread, with the decoding of the graph; a rough guess
	Bytes   uint64  // with the decoded graph, but without the rows of a census by label
}

// Predict returns the cost of Count on so many threads. It reads the file's tables,
// and on the order of a hundred of its lists.
func Predict(file *csr.Graph, motifs []*motif.Motif, threads int) (Prediction, error) {
	w, err := workloadOf(file, motifs)
	if err != nil {
		return Prediction{}, err
	}
	return w.predict(threads)
}

// PredictCensus is Predict for Census.
func PredictCensus(file *csr.Graph, r Request, threads int) (Prediction, error) {
	shapes, err := r.shapes(file)
	switch {
	case err != nil:
		return Prediction{}, err
	case r.ByLabel || r.Disconnected:
		return coloredWorkload(file, r).predict(threads)
	}
	return Predict(file, shapes, threads)
}

// CounterBytes returns the memory of a Counter of the motifs, without its graph. That
// graph has the degrees of the file, and Supports accepts the motifs.
func CounterBytes(file *csr.Graph, motifs []*motif.Motif, threads int) uint64 {
	w, _ := workloadOf(file, motifs)
	return w.counterBytes(Options{Threads: threads}.threads())
}

// A workload says which passes a count makes over a file.
type workload struct {
	file   *csr.Graph
	load   adjacency.Options
	passes passSet // of the graphlet counter
	// colored[k] says that a colored counter on k vertices runs.
	colored [maxColoredVertices + 1]bool
}

func workloadOf(file *csr.Graph, motifs []*motif.Motif) (workload, error) {
	w := workload{file: file}
	for _, m := range motifs {
		if !Supports(file, m) {
			return w, unsupported(m)
		}
		if m.HasDirection() {
			w.load.Directions, w.colored[m.K] = true, true
		}
	}
	w.passes = passesFor(motifs)
	return w, nil
}

func coloredWorkload(file *csr.Graph, r Request) workload {
	w := workload{file: file, load: adjacency.Options{Directions: r.Directed, EdgeLabels: r.ByLabel, VertexLabels: r.ByLabel}}
	w.colored[r.K] = true
	return w
}

// degreesOnly reports whether the table of degrees is all that the count needs.
func (w workload) degreesOnly() bool {
	return w.passes&^degreePass == 0 && !w.colored[3] && !w.colored[4]
}

func (w workload) predict(threads int) (Prediction, error) {
	if w.degreesOnly() {
		return Prediction{}, nil
	}
	seconds, err := w.seconds()
	return Prediction{Seconds: seconds, Bytes: w.bytes(Options{Threads: threads}.threads())}, err
}

func (w workload) bytes(threads int) uint64 {
	return adjacency.Bytes(w.file, w.load) + w.counterBytes(threads)
}

func (w workload) counterBytes(threads int) uint64 {
	n, entries, maxDegree := w.file.Vertices, 2*w.file.Pairs, uint64(w.file.MaxDegree())
	var shared, own uint64 // own is for each thread
	if w.passes.hasAny(edgePass) {
		own += 4 * n
	}
	if w.passes.hasAny(passesAfterEdges) {
		shared, own = shared+4*entries, own+8*n
	}
	if w.passes.hasAny(pairPass) {
		rows := min(maxDegree, uint64(maxMateRows))
		shared, own = shared+8*n, own+grown(pairScratchBytes(n, w.file.Pairs)+rows*rows/8+12*maxDegree)
	}
	if w.passes.hasAny(trianglePass | clique4Pass | clique5Pass) {
		higher := maxHigher(w.file)
		own += grown(higher * (higher + wordBits) / 8)
	}
	if w.colored[3] || w.colored[4] {
		own += 8*n + grown(16*maxDegree)
		switch {
		case w.load.EdgeLabels && w.file.Flags&layout.EdgeLabels == 0:
			shared += 4 * entries // the colors, which otherwise take the place of the edge labels
		case !w.load.EdgeLabels && !w.load.Directions:
			shared += entries
		}
	}
	if w.colored[4] {
		colors := uint64(adjacency.Mutual)
		if w.load.EdgeLabels {
			colors = maxDegree
		}
		shared += 12*n + 8*min(entries, colors*n)
		own += grown(wedgeGroupBytes * min(maxWedges(w.file), min(colors*colors, maxDegree)*n))
	}
	return shared + uint64(threads)*own
}

// grown allows for the spare capacity of a slice that has grown to so many bytes.
func grown(bytes uint64) uint64 { return bytes + bytes/2 }

// maxHigher bounds the higher neighbours of a vertex: h of them have a degree of h or more.
func maxHigher(file *csr.Graph) (most uint64) {
	for _, class := range file.Degrees() {
		most = max(most, min(uint64(class.Degree()), file.Vertices-uint64(class.First)))
	}
	return most
}

// maxWedges bounds the wedges from one vertex, by the sum of the largest degrees.
func maxWedges(file *csr.Graph) (wedges uint64) {
	classes, left := file.Degrees(), uint64(file.MaxDegree())
	for i := len(classes) - 1; i >= 0; i-- {
		taken := min(left, uint64(classes[i].End-classes[i].First))
		wedges, left = wedges+taken*uint64(classes[i].Degree()), left-taken
	}
	return wedges
}
