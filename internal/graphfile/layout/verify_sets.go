package layout

// A census is what the sets add up to.
type census struct {
	edges, loops, labelled uint64
	directedSum            uint64 // the arcSum of all layers of kind Out and In
}

func (v *verifier) sets() {
	table := v.sections[sectionSets]
	require(table.length%setRecordSize == 0 && v.SetCount() > 0 && v.SetAt(0).Plain(), table.offset, "the table of sets lacks the plain graph")
	var c census
	placed := make(bitset, v.Vertices/64+1)
	for i := range v.SetCount() {
		s, at := v.SetAt(i), table.offset+uint64(i)*setRecordSize
		require(v.allows(s.SetKey) && (i == 0 || keyOf(v.setRecord(i-1)).order() < s.order()), at, "a set is out of place")
		v.set(s, at, &c)
		if s.Kind != Loops {
			v.classes(s, placed)
		}
	}
	if v.Flags&(Directed|EdgeLabels) == 0 {
		c.edges = v.Pairs
	}
	for u := range uint32(v.Vertices) {
		if v.VertexLabel(u) != NoLabel {
			c.labelled--
		}
	}
	require(c.directedSum == 0, table.offset, "the heads and the tails of the edges differ")
	require(c.edges == v.Edges && c.loops == v.Loops && c.labelled == 0, table.offset, "the sets do not add up to the header")
	v.unions()
}

// allows reports whether a graph with this header can have the set.
func (v *verifier) allows(key SetKey) bool {
	label := uint32(key.Label)
	switch key.Kind {
	case Either:
		return label <= v.EdgeLabelCount
	case Out, In:
		return label <= v.EdgeLabelCount && v.Flags&Directed != 0
	case Several:
		return label == 0 && v.EdgeLabelCount > 1
	case Loops:
		return label == 0 && v.EdgeLabelCount == 0
	}
	return key.Kind == Labelled && label > 0 && label <= v.VertexLabelCount
}

// set checks the members and lists of the set whose record is at the given offset.
func (v *verifier) set(s *Set, at uint64, c *census) {
	if s.Plain() {
		require(uint64(s.Members) == v.Vertices && s.Entries == 2*v.Pairs && s.MaxLength == v.MaxDegree(), at, "the plain set contradicts the header")
		return
	}
	members := v.decode(None, &s.members)
	switch s.Kind {
	case Loops:
		c.loops += uint64(s.Members)
	case Labelled:
		c.labelled += uint64(s.Members)
		for _, u := range members {
			require(v.VertexLabel(u) == s.Label, s.membersAt, "a vertex is in the set of another label")
		}
	default:
		sum, loops := v.layer(s)
		if v.Flags&Directed == 0 || s.Kind == Either {
			require(sum == 0, at, "an edge is in the list of only one of its ends")
		}
		v.count(s, sum, loops, c)
		return
	}
	require(s.Entries == 0 && s.MaxLength == 0, at, "a set without lists has entries")
}

// count adds a layer to c, so that each edge and loop is counted in one layer.
func (v *verifier) count(s *Set, sum, loops uint64, c *census) {
	switch s.Kind {
	case Either:
		c.loops += loops
		if v.Flags&Directed == 0 {
			c.edges += (s.Entries - loops) / 2
		}
	case Out, In:
		c.directedSum += sum * (2*uint64(s.Label) + 1) // labels must not cancel each other
		if s.Kind == Out && (s.Label != NoLabel) == (v.EdgeLabelCount > 0) {
			c.edges += s.Entries - loops
		}
	}
}

// classes requires each member to be in one class, and within its bounds. It
// finds placed empty, and leaves it so.
func (v *verifier) classes(s *Set, placed bitset) {
	var i uint32
	for _, c := range s.Classes() {
		for range c.Count {
			v.reach(s.LocateByClass(i))
			u := s.ByClass(i)
			require(uint64(u) < v.Vertices && (s.Plain() || s.members.Has(u)) && placed.add(uint64(u)),
				s.classesAt, "the classes of a set do not hold its members")
			p := v.profiles[u]
			p.Reach = v.reaches[u].Load()
			fits := p.Degree <= c.Length
			if !s.Plain() && s.Kind != Labelled {
				_, length := s.Locate(u)
				fits = length == c.Length
			}
			require(fits && c.covers(&p), s.classesAt, "a vertex exceeds the bounds of its class")
			i++
		}
	}
	for i := range s.Members {
		placed[s.Member(i)/64] = 0
	}
}

func (bounds *Profile) covers(p *Profile) bool {
	return p.Degree <= bounds.Degree && p.Up <= bounds.Up && p.Top <= bounds.Top &&
		p.Reach <= bounds.Reach && p.Stair <= bounds.Stair && p.UpStair <= bounds.UpStair
}

// unions checks that the layers of direction and of labels make up the graph.
func (v *verifier) unions() {
	kind := Either
	if v.Flags&Directed != 0 {
		kind = Out
		for label := range uint64(v.EdgeLabelCount) + 1 {
			v.union(SetKey{Label(label), Either}, SetKey{Label(label), Out}, SetKey{Label(label), In})
		}
	}
	if v.EdgeLabelCount == 0 {
		return
	}
	parts := make([]SetKey, v.EdgeLabelCount)
	for i := range parts {
		parts[i] = SetKey{Label(i + 1), kind}
	}
	t, several := v.union(SetKey{Kind: kind}, parts...), v.Set(SetKey{Kind: Several})
	const cause = "the edges with several labels are listed wrongly"
	require(several.Entries == t.shared, v.sections[sectionSets].offset, cause)
	t.eachEntry(several.SetKey, func(i uint64) { require(!t.twice.add(i), several.indexAt, cause) })
}
