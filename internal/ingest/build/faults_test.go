package build

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"sync/atomic"
	"testing"

	"github.com/gmotif/gmotif/internal/testkit/brute"
	"github.com/gmotif/gmotif/internal/testkit/testgraph/feed"
)

var errInjected = errors.New("injected fault")

// A hookedDisk asks its hook before each call whether that is to fail.
type hookedDisk struct {
	osDisk
	namesOnly bool // as on a system without unnamed files
	hook      func() error
}

type hookedFile struct {
	file
	hook func() error
}

func (d hookedDisk) unless(call func() error) error {
	if err := d.hook(); err != nil {
		return err
	}
	return call()
}

func (d hookedDisk) hookFile(create func(string, fs.FileMode) (file, error), name string, perm fs.FileMode) (file, error) {
	if err := d.hook(); err != nil {
		return nil, err
	}
	f, err := create(name, perm)
	return hookedFile{f, d.hook}, err
}

func (d hookedDisk) createUnnamed(dir string, perm fs.FileMode) (file, error) {
	if d.namesOnly {
		return nil, errors.ErrUnsupported
	}
	return d.hookFile(d.osDisk.createUnnamed, dir, perm)
}

func (d hookedDisk) create(name string, perm fs.FileMode) (file, error) {
	return d.hookFile(d.osDisk.create, name, perm)
}

func (d hookedDisk) rename(from, to string) error {
	return d.unless(func() error { return os.Rename(from, to) })
}

func (d hookedDisk) remove(name string) error {
	return d.unless(func() error { return os.Remove(name) })
}
func (d hookedDisk) syncDir(string) error { return d.hook() }
func (f hookedFile) Sync() error          { return f.hook() }
func (f hookedFile) Close() error         { return cmp.Or(f.file.Close(), f.hook()) }

func (f hookedFile) link(name string) error {
	return hookedDisk{hook: f.hook}.unless(func() error { return f.file.link(name) })
}

func (f hookedFile) ReadAt(b []byte, offset int64) (int, error) {
	if err := f.hook(); err != nil {
		return 0, err
	}
	return f.file.ReadAt(b, offset)
}

// WriteAt fails half-way, as it does on a full disk.
func (f hookedFile) WriteAt(b []byte, offset int64) (int, error) {
	if err := f.hook(); err != nil {
		n, _ := f.file.WriteAt(b[:len(b)/2], offset)
		return n, err
	}
	return f.file.WriteAt(b, offset)
}

// A trial builds one graph again and again over an older output.
type trial struct {
	graph        brute.Graph
	options      Options
	path         string
	older, whole []byte
}

func newTrial(t *testing.T) *trial {
	g := brute.Skewed(3, 20, brute.Mix{Directed: true, EdgeLabels: 2, VertexLabels: 2, Loops: true})
	o := optionsFor(g)
	o.NoSync = false
	return &trial{g, o, filepath.Join(t.TempDir(), "graph.bin"), []byte("older"), buildBytes(t, feed.Edges(g), o, newBudget(o))}
}

// run calls act at the given I/O call, and reports whether there was one. The
// output must end up older or whole, and alone in its folder.
func (tr *trial) run(ctx context.Context, t *testing.T, namesOnly bool, at int64, act func() error) (reached bool, err error) {
	if err := os.WriteFile(tr.path, tr.older, 0o666); err != nil {
		t.Fatal(err)
	}
	var calls atomic.Int64
	d := hookedDisk{namesOnly: namesOnly, hook: func() error {
		if calls.Add(1)-1 == at {
			return act()
		}
		return nil
	}}
	_, err = run(ctx, feed.Edges(tr.graph), tr.path, tr.options, cramped(tr.options, 256), d)
	data, _ := os.ReadFile(tr.path)
	// Only the last call, which syncs the folder, can fail with the new file in place.
	if whole := bytes.Equal(data, tr.whole); err == nil && !whole || err != nil && !bytes.Equal(data, tr.older) && !(whole && at == calls.Load()-1) {
		t.Fatalf("call %d: the error is %v, and the output has %d bytes", at, err, len(data))
	}
	if files, _ := os.ReadDir(filepath.Dir(tr.path)); len(files) != 1 {
		t.Fatalf("call %d left %v", at, files)
	}
	return calls.Load() > at, err
}

func TestEachCallFailsInTurn(t *testing.T) {
	tr := newTrial(t)
	for _, namesOnly := range []bool{false, true} {
		survived := 0
		for at, reached := int64(0), true; reached; at++ {
			var err error
			if reached, err = tr.run(t.Context(), t, namesOnly, at, func() error { return errInjected }); err == nil {
				survived++
			} else if !errors.Is(err, errInjected) {
				t.Fatalf("call %d: the error is %v", at, err)
			}
			if !reached && at < 100 {
				t.Fatalf("the build made only %d calls", at)
			}
		}
		// Making either unnamed file, removing or closing the scratch, and no fault.
		if survived > 4 {
			t.Errorf("%d faults went unreported", survived-1)
		}
	}
}

func TestCancellationAtEachCall(t *testing.T) {
	tr := newTrial(t)
	finished := 0
	for at, reached := int64(0), true; reached; at++ {
		ctx, cancel := context.WithCancel(t.Context())
		var err error
		reached, err = tr.run(ctx, t, false, at, func() error { cancel(); return nil })
		if cancel(); err == nil {
			finished++
		} else if !errors.Is(err, context.Canceled) {
			t.Fatalf("call %d: the error is %v", at, err)
		}
	}
	// Linking, closing, renaming, syncing the folder, and no cancellation.
	if finished > 5 {
		t.Errorf("%d cancellations were ignored", finished-1)
	}
}
