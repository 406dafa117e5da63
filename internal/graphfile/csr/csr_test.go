package csr_test

import (
	"context"
	"errors"
	"io/fs"
	"math/rand/v2"
	"os"
	"path/filepath"
	"runtime"
	"runtime/debug"
	"slices"
	"testing"

	"time"

	"github.com/edsrzf/mmap-go"

	"github.com/gmotif/gmotif/internal/graphfile/csr"
	"github.com/gmotif/gmotif/internal/graphfile/layout"
	"github.com/gmotif/gmotif/internal/kernel/rng"
	"github.com/gmotif/gmotif/internal/testkit/brute"
	"github.com/gmotif/gmotif/internal/testkit/testgraph"
)

func check(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func skewed(t *testing.T) *csr.Graph {
	return testgraph.Build(t, brute.Skewed(1, 600, brute.Mix{})).Graph
}

// copyOf opens a copy of g's file, which the test may damage.
func copyOf(t *testing.T, g *csr.Graph) *csr.Graph {
	data, err := os.ReadFile(g.Path())
	check(t, err)
	path := filepath.Join(t.TempDir(), "copy.bin")
	check(t, os.WriteFile(path, data, 0o644))
	opened, err := csr.Open(path, true)
	check(t, err)
	t.Cleanup(func() { check(t, opened.Close()) })
	return opened
}

func TestBatchesAgreeWithSingleQueries(t *testing.T) {
	g, r := skewed(t), rand.New(rand.NewPCG(1, 1))
	for _, n := range []int{0, 1, 63, 64, 65, 1000} {
		random, us, vs, out, adjacent := make([]uint64, n), make([]uint32, n), make([]uint32, n), make([]uint32, n), make([]bool, n)
		for j := range random {
			random[j] = r.Uint64()
		}
		g.RandomEdges(random, us, vs)
		for j, word := range random {
			stream := rng.Stream(word)
			if u, v := g.RandomEdge(&stream); u != us[j] || v != vs[j] {
				t.Fatalf("RandomEdges gives %d-%d, and RandomEdge %d-%d", us[j], vs[j], u, v)
			}
			vs[j] >>= j % 4
		}
		g.Neighbors(us, vs, out)
		g.AreAdjacent(us, vs, adjacent)
		for j := range n {
			if out[j] != g.Neighbor(us[j], vs[j]) || adjacent[j] != g.Adjacent(us[j], vs[j]) {
				t.Fatalf("query %d of %d differs in a batch", j, n)
			}
		}
	}
}

func TestOpeningReadsOneBlock(t *testing.T) {
	if g := skewed(t); g.Touched() != layout.BlockSize || g.Size < 4*layout.BlockSize {
		t.Errorf("opening read %d of %d bytes", g.Touched(), g.Size)
	}
}

func allNeighbors(g *csr.Graph) (all []uint32, err error) {
	err = g.Guard(func() {
		for v := range uint32(g.Vertices) {
			all = append(all, g.Neighbor(v, 0), g.Neighbor(v, g.Degree(v)-1))
		}
	})
	return all, err
}

// faultsHaveAddresses reports whether the system says where a read past the end of a
// mapped file was. QEMU's emulation of another processor does not.
func faultsHaveAddresses(t *testing.T) (have bool) {
	file, err := os.Create(filepath.Join(t.TempDir(), "empty"))
	check(t, err)
	defer file.Close()
	data, err := mmap.MapRegion(file, os.Getpagesize(), mmap.RDONLY, 0, 0)
	check(t, err)
	defer data.Unmap()
	defer debug.SetPanicOnFault(debug.SetPanicOnFault(true))
	defer func() { _, have = recover().(interface{ Addr() uintptr }) }()
	t.Errorf("read %d past the end of a file", data[0])
	return false
}

// Blocks that were checked before the cut are the danger: the rest of the last
// page reads as zeros, with no fault.
func TestFileCutShortDuringARun(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("skipped: Windows refuses to cut a mapped file")
	}
	whole, knowsOffsets := skewed(t), faultsHaveAddresses(t)
	want, err := allNeighbors(whole)
	check(t, err)
	lastList := whole.ListAt(uint32(whole.Vertices - 1))
	sizes := []uint64{lastList + 1, whole.Size - 1, whole.Size - 9}
	for size := uint64(0); size < whole.Size; size += 1024 {
		sizes = append(sizes, size)
	}
	for _, size := range sizes {
		for _, warm := range []bool{false, true} {
			g := copyOf(t, whole)
			if warm {
				check(t, g.Verify(t.Context(), nil))
			}
			check(t, os.Truncate(g.Path(), int64(size)))
			got, err := allNeighbors(g)
			damage, ok := errors.AsType[*layout.CorruptError](err)
			if (!ok || damage.Offset < 0 && knowsOffsets) && (err != nil || !slices.Equal(got, want)) {
				t.Errorf("cut to %d of %d bytes, warm %t: wrong answers, or the wrong error: %v", size, whole.Size, warm, err)
			}
			if !errors.Is(g.Unchanged(), layout.ErrCorrupt) {
				t.Errorf("cut to %d bytes: Unchanged says %v", size, g.Unchanged())
			}
		}
	}
}

func TestUnchanged(t *testing.T) {
	g := copyOf(t, skewed(t))
	check(t, g.Unchanged())
	check(t, os.Chtimes(g.Path(), time.Time{}, time.Now().Add(time.Hour)))
	if !errors.Is(g.Unchanged(), layout.ErrCorrupt) {
		t.Error("a write goes unnoticed")
	}
}

func TestOpenAndClose(t *testing.T) {
	dir := t.TempDir()
	empty := filepath.Join(dir, "empty")
	check(t, os.WriteFile(empty, nil, 0o644))
	for path, want := range map[string]error{dir: layout.ErrNotGraph, empty: layout.ErrNotGraph, empty + "x": fs.ErrNotExist} {
		if _, err := csr.Open(path, true); !errors.Is(err, want) {
			t.Errorf("%s: %v, want %v", path, err, want)
		}
	}
	g := copyOf(t, skewed(t))
	check(t, g.Close())
	if _, err := allNeighbors(g); !errors.Is(err, fs.ErrClosed) {
		t.Errorf("a query after Close: %v", err)
	}
}

func TestVerifyIsCanceled(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	if err := skewed(t).Verify(ctx, func(string, int64, int64) { cancel() }); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}

func TestSweepPassesEachReadOnceInOrder(t *testing.T) {
	g, r := skewed(t), rand.New(rand.NewPCG(2, 2))
	reads := make([]csr.Read, 500)
	for row := range reads {
		reads[row] = csr.Read{Offset: r.Uint64N(g.Size), Size: r.Uint32N(1 << 20), Row: uint32(row)}
	}
	seen, last := make([]int, len(reads)), uint64(0)
	g.Sweep(reads, func(window []csr.Read) bool {
		for _, read := range window {
			seen[read.Row]++
			if read.Offset < last {
				t.Fatalf("offset %d follows %d", read.Offset, last)
			}
			last = read.Offset
		}
		return true
	})
	if slices.Min(seen) != 1 || slices.Max(seen) != 1 {
		t.Errorf("rows were passed from %d to %d times", slices.Min(seen), slices.Max(seen))
	}
}
