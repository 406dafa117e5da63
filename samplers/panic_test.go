package samplers_test

import (
	"errors"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"testing"

	"github.com/gmotif/gmotif/format"
	"github.com/gmotif/gmotif/internal/testkit/brute"
	"github.com/gmotif/gmotif/internal/testkit/testgraph"
	"github.com/gmotif/gmotif/mmapgraph"
	"github.com/gmotif/gmotif/samplers"
)

func TestCallersPanicIsNotDamage(t *testing.T) {
	g, m := open(t, brute.Skewed(1, 24, brute.Mix{})), must(samplers.ParseMotif("triangle"))
	defer func() {
		if cause, ok := recover().(runtime.Error); !ok {
			t.Errorf("the panic is %v", cause)
		}
	}()
	err := samplers.List(t.Context(), g, m, samplers.Options{Threads: 1}, func(c samplers.Copy) error {
		return errors.New(c.IDs[len(c.Vertices)])
	})
	t.Errorf("List returned %v", err)
}

func TestUncheckedDamageNeverPanics(t *testing.T) {
	whole := must(os.ReadFile(testgraph.Build(t, brute.Skewed(1, 60, brute.Mix{})).Path()))
	path, m := filepath.Join(t.TempDir(), "damaged.bin"), must(samplers.ParseMotif("paw"))
	const headerSize, stride = 512, 23
	noticed := 0
	for at := headerSize; at < len(whole); at += stride {
		data := slices.Clone(whole)
		data[at] ^= 0xff
		check(os.WriteFile(path, data, 0o644))
		g, err := mmapgraph.Open(path, mmapgraph.Options{NoVerify: true})
		if err != nil {
			continue
		}
		for _, algorithm := range []string{"exact", "weighted", "akk"} {
			o := samplers.Options{Algorithm: algorithm, Epsilon: 0.5, Threads: 2}
			if _, err := samplers.Count(t.Context(), g, m, o); errors.Is(err, format.ErrCorrupt) {
				noticed++
			}
		}
		check(g.Close())
	}
	if noticed == 0 {
		t.Error("no run met the damage")
	}
}
