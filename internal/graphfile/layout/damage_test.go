package layout_test

import (
	"context"
	"errors"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/gmotif/gmotif/internal/graphfile/layout"
	"github.com/gmotif/gmotif/internal/testkit/brute"
)

// damageAt returns the offset that an error names, or -1.
func damageAt(err error) int64 {
	if damage, ok := errors.AsType[*layout.CorruptError](err); ok {
		return damage.Offset
	}
	return -1
}

// judge returns how many queries on a damaged file give a wrong answer, or an
// error that does not name the block.
func judge(data []byte, checked bool, queries []query, want []uint64, block int) (wrong int) {
	names := func(err error) bool { return damageAt(err) >= 0 && int(damageAt(err))/layout.BlockSize == block }
	f, err := layout.NewFile(data, checked)
	if err != nil && !names(err) {
		return len(queries)
	}
	for i := 0; i < len(queries) && err == nil; i++ {
		var got uint64
		if err := f.Guard(func() { got = queries[i](f) }); err == nil && got != want[i] || err != nil && !names(err) {
			wrong++
		}
	}
	return wrong
}

func TestDamageInEachBlock(t *testing.T) {
	for _, mix := range []brute.Mix{{Loops: true}, everything} {
		whole := fileOf(t, brute.Skewed(1, 400, mix))
		f := open(t, whole)
		onEdges, others := queriesOn(f, 100)
		queries := append(onEdges, others...)
		want, end := answers(f, queries), int(f.ChecksumAt(0))
		r, unchecked := rand.New(rand.NewPCG(1, 2)), 0
		for block := 0; block*layout.BlockSize < end; block++ {
			from, to := max(block*layout.BlockSize, 512), min((block+1)*layout.BlockSize, end)
			oneBit, zeroed, sum := slices.Clone(whole), slices.Clone(whole), slices.Clone(whole)
			oneBit[from+r.IntN(to-from)] ^= 1 << r.IntN(8)
			clear(zeroed[from:to])
			zeroed[from] = ^whole[from]
			sum[end+4*block] ^= 1
			for _, data := range [][]byte{oneBit, zeroed, sum} {
				if wrong := judge(data, true, queries, want, block); wrong > 0 {
					t.Errorf("%+v, block %d: %d queries go wrong", mix, block, wrong)
				}
				if damaged, err := layout.NewFile(data, true); err == nil && damageAt(verify(damaged)) != int64(from) {
					t.Errorf("%+v, block %d: Verify says %v", mix, block, verify(damaged))
				}
			}
			if block == 1 {
				unchecked = judge(zeroed, false, queries, want, block)
			}
		}
		if unchecked == 0 {
			t.Errorf("%+v: the queries do not see damage when the checksums are off", mix)
		}
	}
}

func TestDamageInEachBitOfTheHeader(t *testing.T) {
	data := fileOf(t, brute.Skewed(2, 8, everything))
	for bit := range 8 * 512 {
		want := layout.ErrCorrupt
		if bit < 8*len(layout.Magic) {
			want = layout.ErrNotGraph
		}
		data[bit/8] ^= 1 << (bit % 8)
		if _, err := layout.NewFile(data, false); !errors.Is(err, want) {
			t.Fatalf("bit %d: %v, want %v", bit, err, want)
		}
		data[bit/8] ^= 1 << (bit % 8)
	}
}

func TestEveryWrongLength(t *testing.T) {
	whole := fileOf(t, brute.Skewed(3, 30, everything))
	longer := append(slices.Clone(whole), 0, 0, 0, 0)
	for size := 1; size <= len(longer); size++ {
		if _, err := layout.NewFile(longer[:size:size], false); size != len(whole) && damageAt(err) != int64(min(size, len(whole))) {
			t.Fatalf("%d of %d bytes: %v", size, len(whole), err)
		}
	}
}

func TestOtherFiles(t *testing.T) {
	newer := fileOf(t, brute.Skewed(4, 8, brute.Mix{}))
	newer[8]++
	layout.Reseal(newer)
	if _, err := layout.NewFile(newer, true); !errors.Is(err, layout.ErrVersion) {
		t.Errorf("a newer version: %v", err)
	}
	for _, text := range []string{"", "1 2\n", "\x89PNG\r\n\x1a\n", "\x89GMOTIF\r\n"} {
		if _, err := layout.NewFile([]byte(text), true); !errors.Is(err, layout.ErrNotGraph) {
			t.Errorf("%q: %v", text, err)
		}
	}
}

// A change behind valid checksums may rename things or loosen a bound, but Verify
// must notice any that changes an edge.
func TestVerifyFindsTablesThatDisagree(t *testing.T) {
	for _, mix := range []brute.Mix{{Loops: true}, {Directed: true}, {EdgeLabels: 3, Loops: true}, everything} {
		data := fileOf(t, brute.Skewed(5, 12, mix))
		f := open(t, data)
		queries, _ := queriesOn(f, f.Vertices+1)
		want, refused := answers(f, queries), 0
		for at := range int(f.ChecksumAt(0)) {
			forged := slices.Clone(data)
			forged[at] ^= 1 << (at * 5 / 3 % 8)
			layout.Reseal(forged)
			if f, err := layout.NewFile(forged, true); err != nil || verify(f) != nil {
				refused++
			} else if !slices.Equal(answers(f, queries), want) {
				t.Errorf("%+v: Verify passes a change of byte %d", mix, at)
			}
		}
		if refused == 0 || verify(f) != nil {
			t.Errorf("%+v: %d changes refused, and the whole file gives %v", mix, refused, verify(f))
		}
	}
}

// A bound that is too low would bias a sampler, and raise no error.
func TestVerifyFindsABoundThatIsTooLow(t *testing.T) {
	data := fileOf(t, brute.Skewed(6, 12, brute.Mix{}))
	const classSize = 40
	// The first class has the lowest vertex, and its record precedes the others.
	plain := open(t, data).Set(layout.SetKey{})
	first := int(plain.LocateByClass(0)) - classSize*len(plain.Classes())
	for _, field := range []int{4, 8, 12, 16, 20, 24, 32} {
		forged := slices.Clone(data)
		for class := range plain.Classes() {
			clear(forged[first+class*classSize+field:][:4])
		}
		layout.Reseal(forged)
		if err := verify(open(t, forged)); damageAt(err) != int64(first) {
			t.Errorf("with 0 at byte %d of each class: %v", field, err)
		}
	}
}

func TestVerifyStopsAtAnyPass(t *testing.T) {
	f := open(t, fileOf(t, brute.Skewed(7, 12, everything)))
	for _, last := range []string{"checksums", "lists", "sets"} {
		err := f.Verify(func(pass string, _ uint64) error {
			return map[string]error{last: context.Canceled}[pass]
		})
		if err != context.Canceled {
			t.Errorf("stopped at %s: %v", last, err)
		}
	}
}

// FuzzFile requires that no bytes crash or hang the opener, the queries or Verify,
// and that a file which Verify passes answers every query.
func FuzzFile(f *testing.F) {
	for i, mix := range []brute.Mix{{}, {Loops: true, VertexLabels: 2}, {Directed: true}, everything} {
		f.Add(fileOf(f, brute.Skewed(uint64(i), 8, mix)))
	}
	f.Add(fileOf(f, brute.RandomGraph(1, 70, 1, brute.Mix{})))
	f.Add(fileOf(f, brute.Graph{}))
	f.Fuzz(func(t *testing.T, data []byte) {
		sealed := slices.Clip(slices.Clone(data))
		layout.Reseal(sealed)
		exercise(t, data, true)
		exercise(t, sealed, true)
		exercise(t, sealed, false)
	})
}

func exercise(t *testing.T, data []byte, checked bool) {
	f, err := layout.NewFile(data, checked)
	if err != nil {
		if !errors.Is(err, layout.ErrCorrupt) && !errors.Is(err, layout.ErrNotGraph) && !errors.Is(err, layout.ErrVersion) {
			t.Fatalf("an error of no known kind: %v", err)
		}
		return
	}
	var onEdges, others []query
	failure := f.Guard(func() { onEdges, others = queriesOn(f, 8) })
	for _, q := range append(onEdges, others...) {
		failure = errors.Join(f.Guard(func() { q(f) }), failure)
	}
	if verify(f) == nil && failure != nil {
		t.Fatalf("Verify passes a file whose queries fail: %v", failure)
	}
}
