package reader

import (
	"errors"
	"fmt"

	"github.com/gmotif/gmotif/internal/ingest/reader/limit"
)

// A ladFile is a graph in the LAD format as far as it has been read. The first line is the
// number of vertices, and then line i is the degree of vertex i, from 0, and its neighbours.
type ladFile struct {
	vertices, vertex uint64
	started          bool
	neighbours       []ID
}

func (l *ladFile) readLine(line words) error {
	l.neighbours = l.neighbours[:0]
	if len(line) == 0 {
		return nil
	}
	first, ok := line.count()
	if !l.started {
		l.vertices, l.started = first, true
		if !ok || len(line) > 0 {
			return errors.New("expected the number of vertices, as LAD starts")
		}
		return nil
	}
	l.vertex++
	for ok && len(line) > 0 {
		var v uint64
		v, ok = line.count()
		ok, l.neighbours = ok && v < l.vertices, append(l.neighbours, ID(v))
	}
	if !ok || first != uint64(len(l.neighbours)) || l.vertex > l.vertices {
		return fmt.Errorf("expected the degree of one of %d vertices and as many neighbours, numbered from 0", l.vertices)
	}
	return nil
}

// isLAD needs a line that is no edge, since "1 5" is both an edge and a vertex of degree 1.
func (in *input) isLAD() bool {
	if in.wantsTable() {
		return false
	}
	var l ladFile
	telling := in.hasExtension(".lad")
	for _, line := range lines(in.sample.whole()) {
		if l.readLine(line) != nil {
			return false
		}
		telling = telling || len(l.neighbours) > 1
	}
	return telling && (l.vertex > 2 || l.vertex == l.vertices)
}

func (in *input) readLAD() error {
	var l ladFile
	in.declaresVertices = true
	err := in.eachLine(limit.List, func(number int64, line []byte) error {
		if err := l.readLine(line); err != nil {
			return in.faultf(number, "%v; check --format", err)
		}
		for _, v := range l.neighbours {
			if err := in.addIDs(number, ID(l.vertex-1), v, nil, unstated); err != nil {
				return err
			}
		}
		return nil
	})
	if err == nil && l.vertex < l.vertices {
		return in.faultf(1, "the header declares %d vertices but the file has %d; it is cut short", l.vertices, l.vertex)
	}
	return err
}
