package build

import (
	"cmp"
	"io/fs"
	"os"
	"strconv"

	"golang.org/x/sys/unix"
)

func mapMemory(size int) ([]byte, error) {
	return unix.Mmap(-1, 0, size, unix.PROT_READ|unix.PROT_WRITE, unix.MAP_PRIVATE|unix.MAP_ANON|unix.MAP_NORESERVE)
}

func remapMemory(b []byte, size int) ([]byte, error) {
	return unix.Mremap(b, size, unix.MREMAP_MAYMOVE)
}

// These fail only on a range that is no mapping, or for want of a feature that
// only changes speed.

func unmapMemory(b []byte) { _ = unix.Munmap(b) }
func adviseHuge(b []byte)  { _ = unix.Madvise(b, unix.MADV_HUGEPAGE) }

func descriptorPath(f *os.File) string { return "/proc/self/fd/" + strconv.Itoa(int(f.Fd())) }

func (osDisk) createUnnamed(dir string, perm fs.FileMode) (file, error) {
	f, err := os.OpenFile(dir, os.O_RDWR|unix.O_TMPFILE, perm)
	if err != nil {
		return nil, err
	}
	// Without /proc the file could never get a name.
	if _, err := os.Stat(descriptorPath(f)); err != nil {
		_ = f.Close() // nothing was written
		return nil, err
	}
	return osFile{f}, nil
}

func (f osFile) link(name string) error {
	return unix.Linkat(unix.AT_FDCWD, descriptorPath(f.File), unix.AT_FDCWD, name, unix.AT_SYMLINK_FOLLOW)
}

func (f osFile) hasFolios() bool {
	var info unix.Statfs_t
	return unix.Fstatfs(int(f.Fd()), &info) == nil && (info.Type == unix.EXT4_SUPER_MAGIC || info.Type == unix.XFS_SUPER_MAGIC)
}

// cacheFolio has the kernel take the fault, so that a failure is an error and
// not a signal. MADV_RANDOM keeps it from reading a second folio ahead.
func (f osFile) cacheFolio(offset int64) error {
	b, err := unix.Mmap(int(f.Fd()), offset, folioSize, unix.PROT_READ, unix.MAP_SHARED)
	if err != nil {
		return err
	}
	defer unmapMemory(b)
	if err := cmp.Or(unix.Madvise(b, unix.MADV_HUGEPAGE), unix.Madvise(b, unix.MADV_RANDOM)); err != nil {
		return err
	}
	return unix.Madvise(b[:1], unix.MADV_POPULATE_READ)
}
