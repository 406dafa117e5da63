package hugeheap

import (
	"syscall"
	"unsafe"
)

const (
	hugePage = 2 << 20
	// frameSize makes a stack of 16 MiB, since stacks are powers of two.
	frameSize = 12 << 20
)

// The runtime maps its heap piece by piece, and a new piece forgets any advice.
// So the heap must grow first. A goroutine's stack makes it grow, and unlike an
// object is free again without a collection. Should the runtime ever place
// things otherwise, the advice is merely wasted.
func init() {
	top := make(chan uintptr)
	go func() { top <- growStack(false) }()
	end := <-top
	inUse := uintptr(unsafe.Pointer(&escaped()[0])) &^ (hugePage - 1)
	if end-inUse < 4*frameSize {
		// This fails only for want of a feature that changes nothing but speed.
		_, _, _ = syscall.RawSyscall(syscall.SYS_MADVISE, inUse, end&^(hugePage-1)-inUse, syscall.MADV_HUGEPAGE)
	}
}

// escaped returns memory from where the heap is being filled.
//
//go:noinline
func escaped() []byte { return make([]byte, 40<<10) }

// growStack returns an address near the top of a large stack, whose other pages
// it leaves untouched. The frame has room for the result of a call never made.
//
//go:noinline
func growStack(never bool) uintptr {
	if never {
		large()
	}
	return uintptr(unsafe.Pointer(&never))
}

//go:noinline
func large() (_ [frameSize]byte) { return }
