package layout

import (
	"cmp"
	"slices"
)

// SetContents describe a set to be written.
type SetContents struct {
	SetKey
	Members []uint32 // ascending; none for the plain graph
	Lengths []uint32 // of the members' lists; none if they have no lists
	Classes []Class
	ByClass []uint32 // the members, class by class
}

type setRecord [setRecordSize]byte

// AppendSetList writes the list of the next member of a set. WriteSet must
// follow the set's last list.
func (w *Writer) AppendSetList(member uint32, entries []uint32) {
	w.startSets()
	if w.makeRoom() {
		w.pending = AppendList(w.pending, member, entries, w.file.Vertices)
	}
}

func (w *Writer) startSets() {
	if data := &w.file.sections[sectionSetData]; data.offset == 0 {
		data.offset = w.end()
	}
}

// WriteSet completes a set. Sets may come in any order, but with no other
// section between them.
func (w *Writer) WriteSet(c SetContents) {
	w.startSets()
	f := &w.file
	s := Set{SetKey: c.SetKey, Members: uint32(len(c.Members)), classCount: uint32(len(c.Classes))}
	if s.Plain() {
		s.Members, s.Entries, s.MaxLength = uint32(f.Vertices), 2*f.Pairs, f.MaxDegree()
	} else {
		w.appendIndex(&s, c.Lengths)
		s.membersAt = w.end()
		w.pending = AppendList(w.pending, None, c.Members, f.Vertices)
	}
	s.classesAt = w.end()
	for i := range c.Classes {
		w.pending = c.Classes[i].appendRecord(w.pending)
	}
	w.appendPacked(uint64(len(c.ByClass)), vertexWidth(f.Vertices), func(i uint32) uint64 { return uint64(c.ByClass[i]) })
	w.makeRoom()
	w.sets = append(w.sets, setRecord(s.appendRecord(nil)))
	data := &f.sections[sectionSetData]
	data.length = w.end() - data.offset
}

// appendIndex locates the lists, which end where the index starts.
func (w *Writer) appendIndex(s *Set, lengths []uint32) {
	if len(lengths) == 0 {
		return
	}
	s.indexAt = w.end()
	offset := s.indexAt
	for _, length := range lengths {
		offset -= ListSize(length, w.file.Vertices)
		s.Entries += uint64(length)
		s.MaxLength = max(s.MaxLength, length)
	}
	for i := 0; i < len(lengths) && w.makeRoom(); i++ {
		w.pending = le.AppendUint32(le.AppendUint64(w.pending, offset), lengths[i])
		offset += ListSize(lengths[i], w.file.Vertices)
	}
}

func (w *Writer) writeSetTable() {
	slices.SortFunc(w.sets, func(a, b setRecord) int { return cmp.Compare(keyOf(a[:]).order(), keyOf(b[:]).order()) })
	w.section(sectionSets, 0, func() {
		for i := 0; i < len(w.sets) && w.makeRoom(); i++ {
			w.pending = append(w.pending, w.sets[i][:]...)
		}
	})
}
