package layout

import "math/bits"

// appendPacked appends n values of width bits each, as packedAt reads them.
func (w *Writer) appendPacked(n uint64, width uint32, value func(i uint32) uint64) {
	var word uint64
	var used uint32
	for i := range n {
		x := value(uint32(i))
		word |= x << used
		used += width
		if used >= 64 {
			w.pending = le.AppendUint64(w.pending, word)
			used -= 64
			word = x >> (width - used)
			if !w.makeRoom() {
				return
			}
		}
	}
	w.pending = le.AppendUint64(w.pending, word)[:len(w.pending)+int(used+7)/8]
}

func (w *Writer) writePacked(s section, n, largest uint64, value func(i uint32) uint64) {
	width := uint32(bits.Len64(largest))
	w.section(s, width, func() { w.appendPacked(n, width, value) })
}

// writeText writes a table of n strings, as File.text reads it.
func (w *Writer) writeText(ends, text section, n uint64, appendText func(dst []byte, i uint32) []byte) {
	w.section(text, 0, func() {
		for i := uint64(0); i < n && w.makeRoom(); i++ {
			w.pending = appendText(w.pending, uint32(i))
		}
	})
	var end uint64
	var buf []byte
	w.writePacked(ends, n, w.file.sections[text].length, func(i uint32) uint64 {
		buf = appendText(buf[:0], i)
		end += uint64(len(buf))
		return end
	})
}

func (w *Writer) writeNames(ends, text section, names []string) {
	w.writeText(ends, text, uint64(len(names)), func(dst []byte, i uint32) []byte { return append(dst, names[i]...) })
}

// WriteNumberIDs writes the ids of a graph in which all are numbers.
func (w *Writer) WriteNumberIDs(largest uint64, id func(v uint32) uint64) {
	w.writePacked(sectionIDs, w.file.Vertices, largest, id)
}

// WriteTextIDs writes the ids of any other graph. None may be empty.
func (w *Writer) WriteTextIDs(appendID func(dst []byte, v uint32) []byte) {
	w.writeText(sectionIDs, sectionIDText, w.file.Vertices, appendID)
}

// WriteSides writes the side of each vertex of a bipartite graph, 0 or 1.
func (w *Writer) WriteSides(side func(v uint32) uint64) {
	w.writePacked(sectionSides, w.file.Vertices, 1, side)
}

// WriteEdgeLabels writes the names of the edge labels 1, 2, ….
func (w *Writer) WriteEdgeLabels(names []string) {
	w.file.EdgeLabelCount = uint32(len(names))
	w.writeNames(sectionEdgeLabelEnds, sectionEdgeLabelText, names)
}

// WriteVertexLabels writes the names of the vertex labels 1, 2, …, and the
// label of each vertex.
func (w *Writer) WriteVertexLabels(names []string, labels []Label) {
	w.file.VertexLabelCount = uint32(len(names))
	w.writeNames(sectionVertexLabelEnds, sectionVertexLabelText, names)
	w.writePacked(sectionVertexLabels, w.file.Vertices, uint64(len(names)), func(v uint32) uint64 { return uint64(labels[v]) })
}
