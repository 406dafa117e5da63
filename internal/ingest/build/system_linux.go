package build

import (
	"cmp"
	"io/fs"
	"os"
	"path"
	"strconv"
	"strings"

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

// machineMemory returns the memory that the process may fill: the machine's, or
// less under a container or a batch system.
func machineMemory() int64 {
	var info unix.Sysinfo_t
	if unix.Sysinfo(&info) != nil {
		return assumedMemory
	}
	return min(int64(info.Totalram)*int64(info.Unit), cgroupLimit(os.DirFS("/")))
}

// cgroupLimit returns the least memory limit on the process's control group and
// its ancestors, in either version of the interface.
func cgroupLimit(root fs.FS) int64 {
	limit := int64(1<<63 - 1)
	groups, _ := fs.ReadFile(root, "proc/self/cgroup") // without it there is no limit
	for line := range strings.Lines(string(groups)) {
		mount, name := "sys/fs/cgroup", "memory.max"
		group, found := strings.CutPrefix(strings.TrimSpace(line), "0::")
		if !found {
			mount, name = "sys/fs/cgroup/memory", "memory.limit_in_bytes"
			_, group, found = strings.Cut(strings.TrimSpace(line), ":memory:")
		}
		for ; found; found, group = len(group) > 1, path.Dir(group) {
			text, _ := fs.ReadFile(root, path.Join(mount, group, name))
			if n, err := strconv.ParseInt(strings.TrimSpace(string(text)), 10, 64); err == nil {
				limit = min(limit, n)
			}
		}
	}
	return limit
}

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
