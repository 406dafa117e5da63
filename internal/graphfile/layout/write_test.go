package layout

import (
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"testing"

	"github.com/cespare/xxhash/v2"
)

// writeAndOpen returns the file of a graph with the given degrees, whose other
// parts fill writes.
func writeAndOpen(t *testing.T, degrees []DegreeCount, fill func(*Writer)) *File {
	t.Helper()
	out, err := os.Create(filepath.Join(t.TempDir(), "graph.bin"))
	if err != nil {
		t.Fatal(err)
	}
	defer out.Close()
	w := NewWriter(out, 0, degrees)
	fill(w)
	if _, err := w.Finish(w.Pairs(), 0); err != nil {
		t.Fatal(err)
	}
	data, err := os.ReadFile(out.Name())
	if err != nil {
		t.Fatal(err)
	}
	f, err := NewFile(data, true)
	if err != nil {
		t.Fatal(err)
	}
	f.check(0, f.sections[sectionChecksums].offset)
	if f.Fingerprint != xxhash.Sum64(data[f.sections[sectionChecksums].offset:]) {
		t.Fatal("the fingerprint is not the hash of the checksums")
	}
	return f
}

func TestWriterPacksEveryWidth(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 1))
	for width := range 65 {
		largest, ids := uint64(1)<<width-1, make([]uint64, 60+width)
		if width == 61 {
			ids = make([]uint64, writeSize/4) // more than one write
		}
		for i := range ids {
			ids[i] = r.Uint64() & largest
		}
		f := writeAndOpen(t, []DegreeCount{{0, uint32(len(ids))}}, func(w *Writer) {
			w.WriteNumberIDs(largest, func(v uint32) uint64 { return ids[v] })
		})
		for v, id := range ids {
			if got := string(f.AppendID(nil, uint32(v))); got != strconv.FormatUint(id, 10) {
				t.Fatalf("width %d: id %d is %s, want %d", width, v, got, id)
			}
		}
	}
}

func TestWriterTakesListsInAnyOrder(t *testing.T) {
	paw := [][]uint32{{3}, {2, 3}, {1, 3}, {0, 1, 2}}
	var readBack, opened [][]uint32
	collect := func(lists *[][]uint32) func(*List) {
		return func(l *List) { *lists = append(*lists, l.Decode(0, l.Len(), make([]uint32, 3+DecodeSlack))) }
	}
	f := writeAndOpen(t, []DegreeCount{{1, 1}, {2, 2}, {3, 1}}, func(w *Writer) {
		lists := w.Lists()
		errs := []error{lists.Add(2, paw[2]), lists.Add(3, paw[3]), lists.Add(1, paw[1]), lists.Add(0, paw[0]), lists.Flush()}
		for _, span := range w.Spans(2) {
			errs = append(errs, w.ReadBack().Read(span, collect(&readBack)))
		}
		if slices.ContainsFunc(errs, func(err error) bool { return err != nil }) {
			t.Fatal(errs)
		}
	})
	for v := range uint32(f.Vertices) {
		var l List
		f.Open(v, &l)
		collect(&opened)(&l)
	}
	if !slices.EqualFunc(readBack, paw, slices.Equal) || !slices.EqualFunc(opened, paw, slices.Equal) {
		t.Errorf("read back %v and opened %v, want %v", readBack, opened, paw)
	}
}
