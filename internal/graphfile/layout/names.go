package layout

import "strconv"

// packedAt returns value i of the array at offset, whose values take width bits
// each, least significant bit first.
func (f *File) packedAt(offset uint64, width uint32, i uint64) uint64 {
	bit := i * uint64(width)
	at := offset + bit/8
	if !f.Checked(at) || !f.Checked(at+8) {
		f.check(at, (bit%8+uint64(width)+7)/8)
	}
	b := f.data[at : at+9]
	return (le.Uint64(b)>>(bit%8) | uint64(b[8])<<(64-bit%8)) & (1<<width - 1)
}

func (f *File) packed(s section, i uint64) uint64 {
	return f.packedAt(f.sections[s].offset, f.sections[s].width, i)
}

// text returns string i of a table, which is a packed array of where each
// string ends and then the strings' bytes.
func (f *File) text(ends, text section, i uint64) []byte {
	var from uint64
	if i > 0 {
		from = f.packed(ends, i-1)
	}
	to := f.packed(ends, i)
	if from > to || to > f.sections[text].length {
		panic(corrupt(f.sections[ends].offset, "a name lies outside its table"))
	}
	return f.read(f.sections[text].offset+from, to-from)
}

// AppendID appends the id that v had in the input.
func (f *File) AppendID(dst []byte, v uint32) []byte {
	if f.sections[sectionIDText].length == 0 {
		return strconv.AppendUint(dst, f.packed(sectionIDs, uint64(v)), 10)
	}
	return append(dst, f.text(sectionIDs, sectionIDText, uint64(v))...)
}

// Side returns 1 if the graph is bipartite and v came from the second column,
// and otherwise 0.
func (f *File) Side(v uint32) int {
	if f.Flags&Bipartite == 0 {
		return 0
	}
	return int(f.packed(sectionSides, uint64(v)))
}

// A Label numbers an edge label or a vertex label from 1.
type Label uint32

// NoLabel is the label of a vertex that has none. As part of a SetKey it means
// any label.
const NoLabel Label = 0

// VertexLabel returns the label of v.
func (f *File) VertexLabel(v uint32) Label {
	if f.Flags&VertexLabels == 0 {
		return NoLabel
	}
	return Label(f.packed(sectionVertexLabels, uint64(v)))
}

// EdgeLabelName returns the text of an edge label, in the file's own bytes.
func (f *File) EdgeLabelName(l Label) []byte {
	return f.text(sectionEdgeLabelEnds, sectionEdgeLabelText, uint64(l-1))
}

// VertexLabelName returns the text of a vertex label, in the file's own bytes.
func (f *File) VertexLabelName(l Label) []byte {
	return f.text(sectionVertexLabelEnds, sectionVertexLabelText, uint64(l-1))
}
