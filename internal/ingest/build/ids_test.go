package build

import (
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"github.com/gmotif/gmotif/internal/ingest/reader"
)

// Each of these spells the id of vertex i.
var spellings = map[string]func(i int) string{
	"dense":     strconv.Itoa,
	"scrambled": func(i int) string { return strconv.Itoa(i * 7919 % 100003) },
	"sparse":    func(i int) string { return fmt.Sprint(uint64(i) * 0x9e3779b97f4a7c15 >> 1) },
	"growing":   func(i int) string { return strconv.Itoa(i * i / 500) },
	"text":      func(i int) string { return fmt.Sprint("vertex ", i) },
	"mixed":     func(i int) string { return strings.Repeat("0", i/3000%2) + strconv.Itoa(i/2) },
}

// textSource reads edges from text, so that it has ids of every kind.
func textSource(t testing.TB, text string, bipartite bool) Source {
	return func(threads int, emit func(*reader.Batch) error) (reader.Summary, error) {
		o := reader.Options{Stdin: strings.NewReader(text), Delimiter: "tab", Header: reader.HeaderNo, Bipartite: bipartite, Threads: threads}
		return reader.Read(t.Context(), []string{"-"}, o, emit)
	}
}

func TestIDsAreNumberedAsAMapWould(t *testing.T) {
	for name, spell := range spellings {
		for sideBits := range uint(2) {
			r := rand.New(rand.NewPCG(1, 1))
			var text strings.Builder
			var want []uint32
			numbers := map[string]uint32{}
			for i := range 40000 {
				id := spell(r.IntN(i + 1))
				text.WriteString(id + "\t\n"[i%2:][:1])
				id += strconv.Itoa(i & int(sideBits))
				if _, ok := numbers[id]; !ok {
					numbers[id] = uint32(len(numbers))
				}
				want = append(want, numbers[id])
			}
			t.Run(fmt.Sprint(name, sideBits), func(t *testing.T) { checkInterning(t, text.String(), sideBits, want) })
		}
	}
}

func checkInterning(t *testing.T, text string, sideBits uint, want []uint32) {
	table := idTable{arena: new(arena), sideBits: sideBits}
	defer table.arena.releaseAll()
	var got []uint32
	_, err := textSource(t, text, sideBits == 1)(1, func(b *reader.Batch) error {
		for from := 0; from < len(b.Src); from += groupSize {
			to := min(from+groupSize, len(b.Src))
			got = append(got, table.internGroup(new(lookup), b, b.Src[from:to], b.Dst[from:to])...)
			if len(table.slots) > max(slotsPerID*len(table.keys), leastSlots) {
				return fmt.Errorf("%d slots for %d ids", len(table.slots), len(table.keys))
			}
		}
		return nil
	})
	if err != nil || len(got) != len(want) {
		t.Fatalf("%d of %d ids, and error %v", len(got), len(want), err)
	}
	for i, id := range strings.FieldsFunc(text, func(c rune) bool { return c < ' ' }) {
		found, _ := table.find(table.parseName([]byte(id), key(i)&key(sideBits)))
		if back := string(table.appendID(nil, table.keys[got[i]])); got[i] != want[i] || found != want[i] || back != id {
			t.Fatalf("id %q got %d, is found as %d and comes back as %q; want %d", id, got[i], found, back, want[i])
		}
	}
}

func TestTooLittleMemorySaysHowMuch(t *testing.T) {
	const vertices = 200000
	for _, name := range []string{"dense", "text"} {
		var text strings.Builder
		for i := 0; i < vertices; i += 2 {
			text.WriteString(spellings[name](i) + "\t" + spellings[name](i+1) + "\n")
		}
		build := func(memory int64) error {
			_, err := Build(t.Context(), textSource(t, text.String(), false), filepath.Join(t.TempDir(), "g"), Options{Memory: memory, NoSync: true})
			return err
		}
		tooLittle, ok := errors.AsType[*MemoryError](build(1))
		if !ok || math.Abs(float64(tooLittle.Vertices)/vertices-1) > 0.03 {
			t.Fatalf("%s ids: the error is %v", name, tooLittle)
		}
		if err := build(tooLittle.Needed); err != nil {
			t.Errorf("%s ids, with the memory that was asked for: %v", name, err)
		}
		if build(tooLittle.Needed-2*mib) == nil {
			t.Errorf("%s ids: %d bytes are more than is needed", name, tooLittle.Needed)
		}
	}
}
