package machine

import "golang.org/x/sys/unix"

// adviseHugePages fails only for want of a feature that changes nothing but speed.
func adviseHugePages(b []byte) { _ = unix.Madvise(b, unix.MADV_HUGEPAGE) }
