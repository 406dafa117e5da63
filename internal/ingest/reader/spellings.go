package reader

import (
	"github.com/gmotif/gmotif/internal/ingest/reader/cell"
	"github.com/gmotif/gmotif/internal/ingest/reader/limit"
)

// Spellings applies --ignore-case: it gives every id the spelling that was met first among
// those that differ from it only in letter case or Unicode form.
type Spellings struct {
	first  map[string]string // by the folded form
	folded []byte
	size   int64
}

// Of returns the first spelling of an id, which may be new. If s is nil, that is the id.
func (s *Spellings) Of(id []byte) []byte {
	if s == nil {
		return id
	}
	if first := s.find(id); first != string(id) {
		return []byte(first)
	}
	return id
}

func (s *Spellings) find(id []byte) string {
	s.folded = cell.AppendFolded(s.folded[:0], id)
	if _, isNumber := ParseID(s.folded); isNumber { // it may have been written in wide digits
		return string(s.folded)
	}
	first, met := s.first[string(s.folded)]
	if !met {
		first = string(id)
		s.first[string(s.folded)] = first
		s.size += int64(limit.EntryBytes + 2*len(id))
	}
	return first
}

// respell rewrites the ids of a batch, and returns how many bytes the table grew.
func (s *Spellings) respell(b *Batch) int64 {
	before := s.size
	respell := func(id ID) ID {
		if id.IsNumber() {
			return id
		}
		if first := s.find(b.Bytes(id)); first != string(b.Bytes(id)) {
			return b.store([]byte(first))
		}
		return id
	}
	for i := range b.Src {
		b.Src[i] = respell(b.Src[i])
		b.Dst[i] = respell(b.Dst[i])
	}
	return s.size - before
}
