package layout_test

import (
	"errors"
	"runtime"
	"slices"
	"testing"

	"github.com/gmotif/gmotif/internal/graphfile/layout"
	"github.com/gmotif/gmotif/internal/testkit/brute"
)

// guarded returns what Guard returns, or else the panic that it lets through.
func guarded(f *layout.File, read func()) (cause any, err error) {
	defer func() { cause = recover() }()
	return nil, f.Guard(read)
}

func indexOutOfRange() { _ = []int{}[runtime.NumCPU()] }

func TestGuardLetsBugsPanic(t *testing.T) {
	data := fileOf(t, brute.Skewed(1, 400, everything))
	var missing *struct{ field int }
	var zero int
	for name, bug := range map[string]func(){
		"index":    indexOutOfRange,
		"nil":      func() { missing.field++ },
		"division": func() { zero = 1 / zero },
		"text":     func() { panic("a bug") },
	} {
		for _, verify := range []bool{true, false} {
			f, err := layout.NewFile(data, verify)
			if err != nil {
				t.Fatal(err)
			}
			nested := func() { _ = f.Guard(bug) }
			for _, read := range []func(){bug, nested} {
				if cause, err := guarded(f, read); cause == nil {
					t.Errorf("%s, verify %t: no panic, and the error %v", name, verify, err)
				}
			}
		}
	}
}

func TestGuardFindsTheDamageBehindARuntimeError(t *testing.T) {
	whole := fileOf(t, brute.Skewed(1, 400, brute.Mix{}))
	hub := uint32(open(t, whole).Vertices - 1)
	at := open(t, whole).ListAt(hub)
	for _, c := range []struct {
		name                  string
		verify, forged, later bool
	}{
		{name: "unchecked"},
		{name: "forged", verify: true, forged: true},
		{name: "written to after its check", verify: true, later: true},
	} {
		data := slices.Clone(whole)
		if !c.later {
			data[at] ^= 0xff
		}
		if c.forged {
			layout.Reseal(data)
		}
		f, err := layout.NewFile(data, c.verify)
		if err != nil {
			t.Fatal(err)
		}
		cause, err := guarded(f, func() {
			f.Open(hub, new(layout.List))
			data[at] = ^whole[at]
			indexOutOfRange()
		})
		if cause != nil || !errors.Is(err, layout.ErrCorrupt) || damageAt(err) < 0 {
			t.Errorf("%s: the panic %v, and the error %v", c.name, cause, err)
		}
	}
}

// Whatever a change of one byte does to the queries, it must not make them panic.
func TestDamageNeverPanics(t *testing.T) {
	whole := fileOf(t, brute.Skewed(5, 12, everything))
	const stride = 7 // shares no factor with the size of any record
	for at, end := 0, int(open(t, whole).ChecksumAt(0)); at < end; at += stride {
		data := slices.Clone(whole)
		data[at] ^= 0x80 >> (at % 8)
		exercise(t, data, false)
		layout.Reseal(data)
		exercise(t, data, true)
	}
}
