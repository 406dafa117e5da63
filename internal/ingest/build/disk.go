package build

import (
	"crypto/rand"
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"runtime"
	"syscall"

	"github.com/gmotif/gmotif/internal/graphfile/layout"
)

// A disk is every call of a build that can change a file, so that a test can
// fail each in turn.
type disk interface {
	// createUnnamed makes a file that vanishes with the process unless it is
	// linked. Not every system can.
	createUnnamed(dir string, perm fs.FileMode) (file, error)
	create(name string, perm fs.FileMode) (file, error)
	rename(from, to string) error
	remove(name string) error
	syncDir(dir string) error
}

type file interface {
	layout.Storage
	io.Closer
	Sync() error
	Truncate(size int64) error
	link(name string) error
	// hasFolios reports whether cacheFolio is cheap, as it is on a local disk.
	hasFolios() bool
	// cacheFolio caches the folioSize bytes at offset in one piece, if it can.
	cacheFolio(offset int64) error
}

type (
	osDisk struct{}
	osFile struct{ *os.File }
)

func (osDisk) create(name string, perm fs.FileMode) (file, error) {
	f, err := os.OpenFile(name, os.O_RDWR|os.O_CREATE|os.O_EXCL, perm)
	if err != nil {
		return nil, err
	}
	return osFile{f}, nil
}

func (osDisk) rename(from, to string) error { return os.Rename(from, to) }
func (osDisk) remove(name string) error     { return os.Remove(name) }

// syncDir does nothing where a folder cannot be opened or synced at all.
func (osDisk) syncDir(dir string) error {
	if runtime.GOOS == "windows" {
		return nil
	}
	f, err := os.Open(dir)
	if err == nil {
		err = errors.Join(f.Sync(), f.Close())
	}
	if errors.Is(err, fs.ErrPermission) || errors.Is(err, syscall.EINVAL) || errors.Is(err, errors.ErrUnsupported) {
		return nil
	}
	return err
}

func temporaryName(dir string) string { return filepath.Join(dir, ".gconv-"+rand.Text()) }

// createTemporary makes a file in dir. Its name is empty if it needs none.
func createTemporary(d disk, dir string, perm fs.FileMode) (f file, name string, err error) {
	if f, err = d.createUnnamed(dir, perm); err == nil {
		return f, "", nil
	}
	name = temporaryName(dir)
	f, err = d.create(name, perm)
	return f, name, err
}

// withoutPath drops the name of a temporary file, which tells a user nothing.
func withoutPath(err error) error {
	if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
		return pathErr.Err
	}
	return err
}
