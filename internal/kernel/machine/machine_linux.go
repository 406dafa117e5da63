package machine

import (
	"io/fs"
	"os"
	"path"
	"strconv"
	"strings"

	"golang.org/x/sys/unix"
)

func installedMemory() (bytes int64, ok bool) {
	var info unix.Sysinfo_t
	if unix.Sysinfo(&info) != nil {
		return 0, false
	}
	return int64(info.Totalram) * int64(info.Unit), true
}

func containerLimit() int64 { return cgroupLimit(os.DirFS("/")) }

// cgroupLimit returns the least memory limit on the process's control group and
// its ancestors, in either version of the interface.
func cgroupLimit(root fs.FS) int64 {
	limit := int64(noLimit)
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
