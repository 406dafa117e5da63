package layout

import (
	"math/bits"
	"sort"
)

// A Kind says what a set holds.
type Kind uint32

const (
	// Either lists neighbours in either direction. With NoLabel it is the plain
	// graph, whose lists are found through the table of degrees.
	Either Kind = iota
	// Out and In list the heads and the tails of a vertex's directed edges.
	Out
	In
	// Several lists the heads of a vertex's edges that carry more than one label.
	Several
	// Loops holds the vertices with a loop, in a graph without edge labels. With
	// edge labels, a loop is an entry in its label's lists.
	Loops
	// Labelled holds the vertices with one vertex label.
	Labelled
)

// A SetKey names a set. The zero key is the plain graph.
type SetKey struct {
	Label Label
	Kind  Kind
}

func (k SetKey) order() uint64 { return uint64(k.Label)<<32 | uint64(k.Kind) }

const (
	setRecordSize   = 56
	indexRecordSize = 12 // offset of the list u64, its length u32
	classRecordSize = 40
)

// A Set is a set of vertices, its members. Most kinds give each member a list,
// and so are a layer of the graph. A set that the file lacks is empty.
type Set struct {
	SetKey
	Members   uint32 // of the plain graph, every vertex
	Entries   uint64 // over all lists
	MaxLength uint32 // of a list

	file                          *File
	classCount                    uint32
	membersAt, indexAt, classesAt uint64
	members                       List
}

// SetCount returns the number of stored sets.
func (f *File) SetCount() int { return int(f.sections[sectionSets].length / setRecordSize) }

func (f *File) setRecord(i int) []byte {
	return f.read(f.sections[sectionSets].offset+uint64(i)*setRecordSize, setRecordSize)
}

func keyOf(record []byte) SetKey {
	return SetKey{Label(le.Uint32(record)), Kind(le.Uint32(record[4:]))}
}

// SetAt returns stored set i. They ascend by label, then by kind.
func (f *File) SetAt(i int) *Set {
	r := f.setRecord(i)
	s := &Set{
		SetKey: keyOf(r), Members: le.Uint32(r[8:]), MaxLength: le.Uint32(r[12:]), Entries: le.Uint64(r[16:]),
		classCount: le.Uint32(r[24:]), membersAt: le.Uint64(r[32:]), indexAt: le.Uint64(r[40:]), classesAt: le.Uint64(r[48:]),
		file: f,
	}
	if uint64(s.Members) > f.Vertices || uint64(s.MaxLength) > f.Vertices || s.Entries > 8*f.Size {
		panic(corrupt(f.sections[sectionSets].offset+uint64(i)*setRecordSize, "a set is larger than the graph"))
	}
	if !s.Plain() {
		members := newShape(s.Members, f.Vertices)
		f.open(s.membersAt, &members, &s.members)
	}
	return s
}

func (s *Set) appendRecord(b []byte) []byte {
	for _, x := range []uint32{uint32(s.Label), uint32(s.Kind), s.Members, s.MaxLength} {
		b = le.AppendUint32(b, x)
	}
	for _, x := range []uint64{s.Entries, uint64(s.classCount), s.membersAt, s.indexAt, s.classesAt} {
		b = le.AppendUint64(b, x)
	}
	return b
}

// Set returns the set of a key.
func (f *File) Set(key SetKey) *Set {
	i := sort.Search(f.SetCount(), func(i int) bool { return keyOf(f.setRecord(i)).order() >= key.order() })
	if i < f.SetCount() && keyOf(f.setRecord(i)) == key {
		return f.SetAt(i)
	}
	return &Set{SetKey: key, file: f}
}

// Plain reports whether s is the plain graph.
func (s *Set) Plain() bool { return s.SetKey == SetKey{} }

// Member returns member i in ascending order.
func (s *Set) Member(i uint32) uint32 {
	if s.Plain() {
		return i
	}
	return s.members.At(i)
}

// Locate returns the offset and the length of v's list without reading the
// list. The length is 0 if v is no member.
func (s *Set) Locate(v uint32) (offset uint64, length uint32) {
	if s.Plain() {
		c := s.file.classOf(v)
		return c.listAt(v), c.length
	}
	i, found := s.members.Search(v)
	if !found {
		return 0, 0
	}
	r := s.file.read(s.indexAt+uint64(i)*indexRecordSize, indexRecordSize)
	return le.Uint64(r), le.Uint32(r[8:])
}

// Open points l at the list of v, which is empty if v is no member.
func (s *Set) Open(v uint32, l *List) {
	if s.Plain() {
		s.file.Open(v, l)
		return
	}
	offset, length := s.Locate(v)
	shape := newShape(length, s.file.Vertices)
	s.file.open(offset, &shape, l)
}

// Has reports whether v is in the list of u.
func (s *Set) Has(u, v uint32) bool {
	if s.Kind == Either && v < u {
		u, v = v, u // the lower vertex has the shorter list
	}
	var l List
	s.Open(u, &l)
	return l.Has(v)
}

// A Class is a group of a set's members, with upper bounds on what hangs from
// each. A sampler draws a class by any function of the bounds and then a
// uniform member, with no pass over the vertices.
type Class struct {
	Count uint32
	// Length bounds the member's list in this set. Outside the plain graph, it
	// is exact: such a class holds the members with lists of one length.
	Length uint32
	Profile
}

// A Profile describes the surroundings of a vertex in the plain graph.
type Profile struct {
	Degree  uint32
	Up      uint32 // the number of higher neighbours
	Top     uint32 // the degree of the highest neighbour
	Reach   uint32 // the largest Up of a higher neighbour
	Stair   uint64 // the stair sum of the neighbours' degrees: see StairStep
	UpStair uint64 // the same over the higher neighbours
}

// StairStep cuts a list of n entries, counted from its highest, into steps of
// 1, 1, 2, 4, 8, … entries, and returns step j as the range [from, to). It is
// empty past the last step. The stair sum charges each entry the degree of its
// step's highest entry. That is between once and twice the sum of the degrees,
// and takes only log n entries to find.
func StairStep(j int, n uint32) (from, to uint32) {
	return uint32(min(uint64(1)<<j>>1, uint64(n))), uint32(min(uint64(1)<<j, uint64(n)))
}

// Classes returns the classes of the set's members.
func (s *Set) Classes() []Class {
	records := s.file.read(s.classesAt, uint64(s.classCount)*classRecordSize)
	classes := make([]Class, s.classCount)
	var members uint64
	for i := range classes {
		r := records[i*classRecordSize:]
		classes[i] = Class{le.Uint32(r), le.Uint32(r[4:]), Profile{
			le.Uint32(r[8:]), le.Uint32(r[12:]), le.Uint32(r[16:]), le.Uint32(r[20:]), le.Uint64(r[24:]), le.Uint64(r[32:]),
		}}
		members += uint64(classes[i].Count)
	}
	if members != uint64(s.Members) {
		panic(corrupt(s.classesAt, "the classes of a set do not add up to it"))
	}
	return classes
}

func (c *Class) appendRecord(b []byte) []byte {
	for _, x := range []uint32{c.Count, c.Length, c.Degree, c.Up, c.Top, c.Reach} {
		b = le.AppendUint32(b, x)
	}
	return le.AppendUint64(le.AppendUint64(b, c.Stair), c.UpStair)
}

// vertexWidth returns the bits of a packed vertex among n.
func vertexWidth(n uint64) uint32 { return uint32(bits.Len64(max(n, 1) - 1)) }

// The members, class by class, are packed behind the class records.
func (s *Set) byClassAt() uint64 { return s.classesAt + uint64(s.classCount)*classRecordSize }

// ByClass returns member i, counting through the classes in order.
func (s *Set) ByClass(i uint32) uint32 {
	return uint32(s.file.packedAt(s.byClassAt(), vertexWidth(s.file.Vertices), uint64(i)))
}

// EachByClass replaces each i by ByClass(i).
func (s *Set) EachByClass(is []uint32) {
	f, start, width := s.file, s.byClassAt(), uint64(vertexWidth(s.file.Vertices))
	for j, i := range is {
		bit := uint64(i) * width
		at := start + bit/8
		if !f.Checked(at) || at%BlockSize > BlockSize-8 {
			f.check(at, (bit%8+width+7)/8)
		}
		is[j] = uint32(le.Uint64(f.data[at:at+8]) >> (bit % 8) & (1<<(width&63) - 1))
	}
}

// LocateByClass returns the offset that ByClass(i) reads.
func (s *Set) LocateByClass(i uint32) uint64 {
	return s.byClassAt() + uint64(i)*uint64(vertexWidth(s.file.Vertices))/8
}
