package layout

import (
	"runtime"
	"runtime/debug"
	"sync/atomic"
	"unsafe"

	"github.com/gmotif/gmotif/alias"
)

// A File reads a graph file in place. Its methods are safe for concurrent use,
// and must run under Guard.
type File struct {
	Header
	data    []byte
	verify  bool
	checked []atomic.Uint32 // a bit for each block
	tail    uint64          // the last bytes of the file, as they were at first

	degrees     []DegreeClass
	degreeIndex []uint32
	degreeAlias alias.Table
}

// NewFile reads the header and the table of degrees. Without verify it trusts
// every block.
func NewFile(data []byte, verify bool) (*File, error) {
	f := &File{data: data, verify: verify}
	var headerErr error
	err := f.Guard(func() {
		if f.Header, headerErr = parseHeader(data); headerErr == nil {
			f.tail = le.Uint64(data[len(data)-8:])
			f.checked = make([]atomic.Uint32, blocksIn(f.Size)/32+2) // OpenEach reads words in pairs
			f.readDegrees()
		}
	})
	if headerErr != nil {
		return nil, headerErr
	}
	if err != nil {
		return nil, err
	}
	return f, nil
}

// Guard runs read, and returns the damage that it met. That includes the fault
// from a mapped file that was cut short. Each goroutine needs its own Guard.
func (f *File) Guard(read func()) (err error) {
	defer f.catch(debug.SetPanicOnFault(true), &err)
	read()
	// The rest of a page that was cut reads as zeros, with no fault. But any cut
	// takes the tail with it.
	if f.checked != nil && le.Uint64(f.data[f.Size-8:]) != f.tail {
		return corrupt(f.Size-8, "the file was cut short, or written to, during the run")
	}
	return nil
}

func (f *File) catch(panicOnFault bool, err *error) {
	debug.SetPanicOnFault(panicOnFault)
	switch cause := recover().(type) {
	case nil:
	case *CorruptError:
		*err = cause
	case interface{ Addr() uintptr }:
		offset := cause.Addr() - uintptr(unsafe.Pointer(unsafe.SliceData(f.data)))
		*err = corrupt(uint64(offset), "the file was cut short, or its disk failed, during the run")
	case runtime.Error:
		// Unchecked or forged bytes end here, as an index out of range.
		*err = &CorruptError{Offset: -1, Cause: "its tables contradict each other (" + cause.Error() + ")"}
	default:
		panic(cause)
	}
}
