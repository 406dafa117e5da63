package exact

import (
	"fmt"

	"github.com/gmotif/gmotif/internal/graphfile/layout"
)

// A survey is a pass over the plain graph that rules out vertices before a long
// search. It takes 10 bytes a vertex while it lasts.
type survey struct {
	*shape
	meter  *meter
	cores  []uint8
	stack  []uint32
	list   layout.List
	buffer buffer
}

const surveyEntryWork = 2

func (s *shape) surveyWork() float64 {
	return float64(s.Graph.Vertices*(s.openWork(s.Plain)+decodeWork(0)) + 2*s.Graph.Pairs*surveyEntryWork)
}

// survey returns the core number of each vertex, up to the motif's largest. With
// parity, a bipartite component gets 0. If no vertex reaches the motif's core
// number, it returns only that reason.
func (s *shape) survey(m *meter, parity bool) ([]uint8, nothing) {
	sv := survey{shape: s, meter: m, cores: make([]uint8, s.Graph.Vertices)}
	for v := range sv.cores {
		sv.cores[v] = s.Degeneracy()
	}
	if parity && !sv.dropBipartite() {
		return nil, "the motif has an odd cycle, and the graph has none"
	}
	if !sv.peel() {
		return nil, nothing(fmt.Sprintf("the motif has a %d-core, and the graph has none", s.Degeneracy()))
	}
	return sv.cores, ""
}

func (s *survey) neighboursOf(v uint32) []uint32 {
	s.Graph.Open(v, &s.list)
	n := s.list.Len()
	s.meter.Queries.Degree++
	s.meter.Queries.Neighbor += uint64(n)
	s.meter.spend(s.openWork(s.Plain) + decodeWork(0) + surveyEntryWork*uint64(n))
	return s.list.Decode(0, n, s.buffer.room(int(n)))
}

// dropBipartite colours each component in two colours, and reports whether that
// failed for any.
func (s *survey) dropBipartite() (someOdd bool) {
	colours := make([]int8, len(s.cores))
	for start := range colours {
		if colours[start] != 0 {
			continue
		}
		colours[start], s.stack = 1, append(s.stack[:0], uint32(start))
		odd := false
		for i := 0; i < len(s.stack); i++ {
			own := colours[s.stack[i]]
			for _, v := range s.neighboursOf(s.stack[i]) {
				if odd = odd || colours[v] == own; colours[v] == 0 {
					colours[v], s.stack = -own, append(s.stack, v)
				}
			}
		}
		if someOdd = someOdd || odd; !odd {
			for _, v := range s.stack {
				s.cores[v] = 0
			}
		}
	}
	return someOdd
}

// peel removes the vertices of too few neighbours, and reports whether any is left.
func (s *survey) peel() (someLeft bool) {
	top := s.Degeneracy()
	degrees := make([]uint32, len(s.cores))
	for v := range degrees {
		degrees[v] = s.Graph.Degree(uint32(v))
	}
	s.stack = s.stack[:0]
	for c := uint8(1); c < top; c++ {
		remove := func(v uint32) {
			if s.cores[v] == top && degrees[v] <= uint32(c) {
				s.cores[v], s.stack = c, append(s.stack, v)
			}
		}
		for v := range degrees {
			s.meter.spend(1)
			for remove(uint32(v)); len(s.stack) > 0; {
				u := s.stack[len(s.stack)-1]
				s.stack = s.stack[:len(s.stack)-1]
				for _, x := range s.neighboursOf(u) {
					degrees[x]--
					remove(x)
				}
			}
		}
	}
	for _, c := range s.cores {
		someLeft = someLeft || c == top
	}
	return someLeft
}

// seemsBipartite colours a few of the highest vertices, where cycles are densest,
// and reports whether it met no odd one.
func (s *shape) seemsBipartite() bool {
	const lists, entries = 64, 24
	var list layout.List
	var decoded buffer
	top := uint32(s.Graph.Vertices - 1)
	colours, queue := map[uint32]int8{top: 1}, []uint32{top}
	for i := 0; i < min(len(queue), lists); i++ {
		s.Graph.Open(queue[i], &list)
		own, n := colours[queue[i]], list.Len()
		for _, v := range list.Decode(n-min(n, entries), n, decoded.room(entries)) {
			switch colours[v] {
			case own:
				return false
			case 0:
				colours[v], queue = -own, append(queue, v)
			}
		}
	}
	return true
}
