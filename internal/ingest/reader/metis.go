package reader

import (
	"errors"

	"github.com/gmotif/gmotif/internal/ingest/reader/cell"
	"github.com/gmotif/gmotif/internal/ingest/reader/limit"
)

// A metisFile is a METIS graph as far as it has been read. After the header
// "n m [fmt [ncon]]", line i lists the neighbours of vertex i, so a blank line
// is a vertex too. Each edge is listed at both its ends.
type metisFile struct {
	vertices, edges uint64
	leading         uint64 // the size and weights that start each line
	weighted        bool   // a weight follows each neighbour
	headerLine      int64

	vertex         uint64 // the last one read
	entries, loops uint64
	neighbours     []ID
	weights        [][]byte // of the edges to those; each empty if the file has none

	// imbalance is the sum of a hash of each edge, added at its lower end and
	// taken away at its upper one.
	imbalance uint64
}

var errMETISHeader = errors.New(`expected a METIS header, "vertices edges [format [constraints]]"`)

func (m *metisFile) readHeader(line words) error {
	sizes, _ := line.counts(4)
	if len(sizes) < 2 {
		return errMETISHeader
	}
	sizes = append(sizes, 0, 0)
	flags := sizes[2] // decimal digits for vertex sizes, vertex weights and edge weights
	if flags > 111 || flags/10%10 > 1 || flags%10 > 1 {
		return errMETISHeader
	}
	m.vertices, m.edges, m.weighted = sizes[0], sizes[1], flags%10 == 1
	m.leading = flags/100 + flags/10%10*max(1, sizes[3])
	return nil
}

// readLine reads the next line, and leaves in m.neighbours those of m.vertex,
// if the line has any.
func (m *metisFile) readLine(number int64, line words) error {
	m.neighbours, m.weights = m.neighbours[:0], m.weights[:0]
	switch {
	case len(line) > 0 && line[0] == '%', len(line) == 0 && (m.headerLine == 0 || m.vertex == m.vertices):
		return nil
	case m.headerLine == 0:
		m.headerLine = number
		return m.readHeader(line)
	case m.vertex == m.vertices:
		return errors.New("more lines than the header declares vertices")
	}
	m.vertex++
	for i := uint64(0); i < m.leading; i++ {
		if !cell.IsNumeric(line.next()) {
			return errors.New("the size or weight of the vertex is missing")
		}
	}
	for len(line) > 0 {
		v, err := line.vertex(m.vertices)
		var weight []byte
		if m.weighted {
			weight = line.next()
		}
		if err == nil && m.weighted && !cell.IsNumeric(weight) {
			err = errors.New("the weight of an edge is missing")
		}
		if err != nil {
			m.neighbours = m.neighbours[:0]
			return err
		}
		m.neighbours, m.weights = append(m.neighbours, v), append(m.weights, weight)
	}
	m.entries += uint64(len(m.neighbours))
	return nil
}

// balance enters the neighbours up to last in m.imbalance, and returns how
// many of them lie below the vertex.
func (m *metisFile) balance(last uint64) (below int) {
	for _, neighbour := range m.neighbours {
		switch v := uint64(neighbour); {
		case v == m.vertex:
			m.loops++
		case v < m.vertex:
			m.imbalance -= hashPair(v, m.vertex)
			below++
		case v <= last:
			m.imbalance += hashPair(m.vertex, v)
		}
	}
	return below
}

func hashPair(u, v uint64) uint64 {
	const odd = 0x9e3779b97f4a7c15
	h := u * odd
	h = (h ^ h>>32 + v) * odd
	h = (h ^ h>>29) * odd
	return h ^ h>>32
}

// countsAgree allows for a loop to count as an edge or as half of one.
func (m *metisFile) countsAgree() bool {
	return m.entries == 2*m.edges || m.entries+m.loops == 2*m.edges
}

// isMETIS reads the sample as METIS, which has no mark of its own. It is METIS
// if the lists agree with each other, and do not look like rows of one edge.
func (in *input) isMETIS() bool {
	if in.wantsTable() {
		return false
	}
	text := in.sample.whole()
	lists, widths, err := surveyMETIS(text)
	named := in.hasExtension(".graph", ".metis", ".mgraph")
	if err != nil || lists.headerLine == 0 || lists.vertices == 0 {
		return in.hasExtension(".metis") || named && len(widths) > 2
	}
	var m metisFile
	mutual := 0
	for number, line := range lines(text) {
		_ = m.readLine(number, line) // the survey met no error
		mutual += m.balance(lists.vertex)
	}
	varied := len(widths) > 2
	switch {
	case m.imbalance != 0:
		return in.hasExtension(".metis") || named && len(widths) > 1
	case in.sample.complete && m.countsAgree() && m.loops == 0:
		return named || m.entries > 0
	case in.sample.complete:
		return named && (varied || mutual > 0) || varied && mutual > 0
	}
	// In a regular graph the degree follows from the header. Degree 2 is any list of edges.
	regular := len(widths) == 1 && !widths[2] && !m.weighted && 2*m.edges%m.vertices == 0 && widths[int(2*m.edges/m.vertices)]
	return named && len(widths) > 1 || varied || mutual > 0 || regular && (named || !widths[3])
}

// surveyMETIS reads text until an error, and collects the lengths of its lists.
func surveyMETIS(text []byte) (m metisFile, widths map[int]bool, err error) {
	widths = map[int]bool{}
	for number, line := range lines(text) {
		if err = m.readLine(number, line); err != nil {
			break
		}
		if len(m.neighbours) > 0 {
			widths[len(m.neighbours)] = true
		}
	}
	return m, widths, err
}

func (in *input) readMETIS() error {
	var m metisFile
	err := in.eachLine(limit.List, func(number int64, line []byte) error {
		if err := m.readLine(number, line); err == errMETISHeader {
			return in.faultf(number, "%v, but found %s; check --format", err, quote(string(line)))
		} else if err != nil {
			return in.badLine(number, err)
		}
		m.balance(m.vertices)
		for i, v := range m.neighbours {
			if u := ID(m.vertex); u <= v {
				if err := in.addValued(number, u, v, m.weights[i], undirected); err != nil {
					return err
				}
			}
		}
		return nil
	})
	if err != nil || in.report.BadLines > 0 { // a skipped list takes an unknown number of edges with it
		return err
	}
	return in.checkMETIS(&m)
}

func (in *input) checkMETIS(m *metisFile) error {
	switch {
	case m.headerLine == 0:
		return in.faultf(0, "%v, but the file is empty", errMETISHeader)
	case !m.countsAgree() && (m.entries%2 == 0 || m.entries < 2*m.edges):
		return in.checkCount(m.headerLine, m.edges, m.entries/2, "edge")
	case m.imbalance != 0 || !m.countsAgree():
		return in.faultf(0, "some edge is listed at only one of its ends, which METIS forbids; check --format")
	}
	return nil
}
