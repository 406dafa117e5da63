package build

import (
	"bytes"
	"strconv"

	"github.com/cespare/xxhash/v2"

	idtext "github.com/gmotif/gmotif/internal/ingest/reader/cell"
)

// Accidents are signs, in the ids, that the graph is not the one that was meant.
type Accidents struct {
	// DisjointEnds says that no id is both a source and a target.
	DisjointEnds bool
	// Spellings are ids that differ from an earlier one only in letter case or Unicode
	// form, and Floats those that differ as 2.0 does from 2.
	Spellings, Floats Twins
	// Missing is an id that often stands for a missing value, or "".
	Missing string
}

// Twins counts the ids that look like an earlier one, and keeps the first such pair.
type Twins struct {
	Count   int64
	Example [2]string
}

func (t *Twins) add(a, b []byte) {
	if t.Count == 0 {
		t.Example = [2]string{string(a), string(b)}
	}
	t.Count++
}

// endWatch looks for an id that is both a source and a target. In most graphs it finds one
// within the first edges, and then costs nothing more.
type endWatch struct {
	isTarget []uint64 // a bit for each provisional number: the end at which it first stood
	seen     uint32
	shared   bool
}

// add takes the provisional numbers of edges, source and target in turn.
func (w *endWatch) add(ends []uint32) {
	for i := 0; i < len(ends) && !w.shared; i++ {
		p, end := ends[i], uint64(i%2)
		if p < w.seen {
			w.shared = w.isTarget[p/64]>>(p%64)&1 != end
			continue
		}
		if p%64 == 0 {
			w.isTarget = append(w.isTarget, 0)
		}
		w.isTarget[p/64] |= end << (p % 64)
		w.seen++
	}
}

// findLookalikes fills in the Accidents that concern ids which are text. It takes the
// slots of the index for its own table, so no id can be found afterwards.
func (t *idTable) findLookalikes(a *Accidents) {
	if t.largest < textKey {
		return
	}
	for _, mark := range append([]string{"NA", "N/A", "#N/A", "NaN", "NULL", `\N`}, idtext.MaybeMissing()...) {
		for side := range key(t.sideBits + 1) {
			if _, found := t.find(textName([]byte(mark), side)); found && a.Missing == "" {
				a.Missing = mark
			}
		}
	}
	var folded, digits []byte
	someUnfolded := false
	for _, k := range t.keys {
		if k < textKey {
			continue
		}
		id := t.textOf(k)
		if n, whole := idtext.Whole(id); whole {
			digits = strconv.AppendInt(digits[:0], n, 10)
			if _, found := t.find(t.parseName(digits, t.side(k))); found {
				a.Floats.add(digits, id)
			}
		}
		if !someUnfolded {
			folded = idtext.AppendFolded(folded[:0], id)
			someUnfolded = !bytes.Equal(folded, id)
		}
	}
	if someUnfolded {
		t.findSpellings(&a.Spellings)
	}
}

// findSpellings hashes the ids by their folded forms, with the layout of the index.
func (t *idTable) findSpellings(twins *Twins) {
	clear(t.slots)
	var folded, other []byte
	for p, k := range t.keys {
		if k < textKey {
			continue
		}
		folded = idtext.AppendFolded(folded[:0], t.textOf(k))
		hash := xxhash.Sum64(folded)
		for at := t.home(hash); ; at = (at + 1) & uint64(len(t.slots)-1) {
			slot := t.slots[at]
			if slot == 0 {
				t.slots[at] = uint32(hash)&t.tagMask | uint32(p+1)
				break
			}
			if (slot^uint32(hash))&t.tagMask != 0 {
				continue
			}
			earlier := t.keys[slot&^t.tagMask-1]
			other = idtext.AppendFolded(other[:0], t.textOf(earlier))
			if t.side(earlier) == t.side(k) && bytes.Equal(other, folded) {
				twins.add(t.textOf(earlier), t.textOf(k))
				break
			}
		}
	}
}
