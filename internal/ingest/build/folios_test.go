package build

import (
	"bytes"
	"os"
	"path/filepath"
	"testing"
)

// A fickleFile claims to have folios, and fails to cache all but the first few.
type fickleFile struct {
	file
	left int
}

func (*fickleFile) hasFolios() bool { return true }

func (f *fickleFile) cacheFolio(offset int64) error {
	if f.left--; f.left < 0 {
		return errInjected
	}
	return f.file.cacheFolio(offset)
}

func TestFoliosLeaveTheBytesAlone(t *testing.T) {
	want := bytes.Repeat([]byte("folio"), folioSize/2)
	half := len(want) / 2
	for left := range 4 {
		path := filepath.Join(t.TempDir(), "graph.bin")
		o, err := createOutput(t.Context(), osDisk{}, path)
		if err != nil {
			t.Fatal(err)
		}
		o.file = &fickleFile{o.file, left}
		o.expect(folioSize)
		err = inTurn(
			func() error { _, err := o.WriteAt(want[half:], int64(half)); return err },
			func() error { _, err := o.WriteAt(want[:half], 0); return err },
			func() error { return o.end(int64(len(want))) },
			func() error { return o.commit(false) },
		)
		if got, _ := os.ReadFile(path); err != nil || !bytes.Equal(got, want) {
			t.Errorf("with %d folios: the error is %v, and the file has %d bytes of %d", left, err, len(got), len(want))
		}
	}
}
