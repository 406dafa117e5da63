package reader

import (
	"bytes"
	"fmt"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/gmotif/gmotif/internal/ingest/reader/decide"
)

// comparePaths parses text with the fast paths and with the general path alone.
func comparePaths(t *testing.T, text []byte, delimiter byte) {
	for _, tab := range []table{
		{columns: columns{src: 0, dst: 1, label: decide.NoColumn}, width: 2, idRule: idRule{numeric: true}},
		{columns: columns{src: 1, dst: 0, label: decide.NoColumn}, width: 2, idRule: idRule{numeric: true}},
		{columns: columns{src: 0, dst: 1, label: decide.NoColumn}, width: 2, header: []string{"1x", "0"}},
		{columns: columns{src: 2, dst: 0, label: 1}, width: 3, marks: markID},
		{columns: columns{src: 0, dst: 1, label: 1}, width: 3, idRule: idRule{numeric: true}},
	} {
		tab.delimiter, tab.checkWidth, tab.skipBad = delimiter, true, true
		fast, general := chunk{text: text, final: true}, chunk{final: true}
		tab.parse(&fast)
		general.clear(delimiter)
		for rest := text; len(rest) > 0; {
			rest = rest[tab.parseRow(&general, rest):]
		}
		if !slices.Equal(fast.contents(), general.contents()) {
			t.Errorf("%+v: %d edges and %d bad lines, but %d and %d on the general path, or other ids",
				tab, len(fast.batch.Src), fast.badCount, len(general.batch.Src), general.badCount)
		}
	}
}

func (c *chunk) contents() []string {
	parts := []string{fmt.Sprint(c.lines, c.badCount, c.tallies)}
	for _, id := range slices.Concat(c.batch.Src, c.batch.Dst, c.labels) {
		parts = append(parts, strconv.FormatBool(id.IsNumber())+idText(&c.batch, id))
	}
	return parts
}

func TestFastPathsAgreeWithGeneralPath(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	odd := []string{"0", "00", "07", "", "9223372036854775807", "9223372036854775808", "18446744073709551617",
		"100000000000000000000000001", "1x", "-1", "1.5", "#1", `"5"`, "\xff", "1:", "1/", " 1", "a ", "{a", "$'\\t'", "\ufeffa", "é1"}
	id := func() string {
		if random.IntN(4) == 0 {
			return odd[random.IntN(len(odd))]
		}
		return strconv.FormatUint(random.Uint64()>>random.IntN(64), 10)
	}
	for _, d := range []string{" ", "\t", ",", ";", "|"} {
		ends := []string{"\n", "\n", "\n", "\r\n", "\r", " \n", d + "0.5\n", d + "x y z\r\n", d + "\"a\n1" + d + "2\"\n", "\n\n"}
		var text []byte
		for range 3000 {
			text = append(text, id()+[]string{d, d, d, d, "\t", " "}[random.IntN(6)]+id()+ends[random.IntN(len(ends))]...)
		}
		comparePaths(t, text, d[0])
	}
}

func TestFastPathTakesPlainRowsWithoutAllocating(t *testing.T) {
	text := []byte(strings.Repeat("1 22\n12345678 123456789\r\n9223372036854775807\t0 0.5\n", 1000))
	var b Batch
	allocations := testing.AllocsPerRun(5, func() {
		b.reset()
		if size := parseIntegerRows(&b, text, ' '); len(text)-size >= integerWindow {
			t.Fatalf("stopped at byte %d of %d", size, len(text))
		}
	})
	if allocations != 0 {
		t.Errorf("%v allocations", allocations)
	}
}

func TestFindStopAgreesWithIndexAny(t *testing.T) {
	random := rand.New(rand.NewPCG(5, 6))
	for range 5000 {
		text := make([]byte, random.IntN(40))
		for i := range text {
			text[i] = byte(random.IntN(256))
		}
		want := slices.IndexFunc(text, func(c byte) bool { return strings.IndexByte(",\t\n\r", c) >= 0 })
		if want < 0 {
			want = len(text)
		}
		if got := findStop(text, 0, ',', '\t'); got != want {
			t.Fatalf("%q: got %d, want %d", text, got, want)
		}
	}
}

// BenchmarkRead reads 4 million edges from a cached file, on as many threads as -cpu
// gives.
func BenchmarkRead(b *testing.B) {
	const rows, repeats = 1 << 18, 16
	for _, kind := range []struct {
		name, row string
		ids       int
	}{
		{"7 digits", "%d\t%d\n", 5e6},
		{"8 digits", "%d %d\n", 6e7},
		{"18 digits", "%d,%d\n", 1e18},
		{"weights and CRLF", "%d,%d,0.25\r\n", 5e6},
		{"strings", "user%d,item%d\n", 5e6},
		{"quoted strings", "\"user%d\",\"item%d\"\n", 5e6},
	} {
		random := rand.New(rand.NewPCG(7, 8))
		var text []byte
		for range rows {
			text = fmt.Appendf(text, kind.row, random.IntN(kind.ids), random.IntN(kind.ids))
		}
		path := writeFile(b, "edges", string(bytes.Repeat(text, repeats)))
		b.Run(kind.name, func(b *testing.B) {
			b.SetBytes(int64(len(text)) * repeats)
			for b.Loop() {
				if _, err := Read(b.Context(), []string{path}, Options{}, func(*Batch) error { return nil }); err != nil {
					b.Fatal(err)
				}
			}
			b.ReportMetric(float64(b.Elapsed())/float64(b.N*rows*repeats), "ns/edge")
		})
	}
}
