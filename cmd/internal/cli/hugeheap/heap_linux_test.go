package hugeheap

import (
	"runtime"
	"testing"
)

// The advice helps only as long as the runtime takes the stack from the heap,
// and gives it back.
func TestTheHeapHasGrownAndIsFree(t *testing.T) {
	var m runtime.MemStats
	runtime.ReadMemStats(&m)
	if m.HeapSys < frameSize || m.StackSys >= frameSize {
		t.Errorf("the heap has %d bytes, and the stacks %d", m.HeapSys, m.StackSys)
	}
}
