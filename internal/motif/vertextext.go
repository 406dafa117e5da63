package motif

// VertexText returns vertex v as String first mentions it: its name, with any label.
func (m *Motif) VertexText(v int) string { return (&writer{m: m}).vertex(v) }
