package machine

import (
	"unsafe"

	"golang.org/x/sys/windows"
)

// memoryStatus is the MEMORYSTATUSEX of the Windows API.
type memoryStatus struct {
	length, load  uint32
	totalPhysical uint64
	_             [6]uint64 // free memory, the page file and the address space
}

func installedMemory() (bytes int64, ok bool) {
	query := windows.NewLazySystemDLL("kernel32.dll").NewProc("GlobalMemoryStatusEx")
	if query.Find() != nil {
		return 0, false
	}
	status := memoryStatus{length: uint32(unsafe.Sizeof(memoryStatus{}))}
	succeeded, _, _ := query.Call(uintptr(unsafe.Pointer(&status)))
	return int64(status.totalPhysical), succeeded != 0
}

func containerLimit() int64 { return noLimit }
