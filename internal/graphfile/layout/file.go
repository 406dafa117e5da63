package layout

import (
	"sync"
	"sync/atomic"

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

	// OnSearch, if set, is told each offset that a search for damage is about to read.
	OnSearch   func(offset uint64)
	searchOnce sync.Once
	damage     error // what that search found
}

// NewFile reads the header and the table of degrees. Without verify it trusts
// every block.
func NewFile(data []byte, verify bool) (*File, error) {
	f := &File{data: data, verify: verify}
	var headerErr error
	err := f.guardCheck(func() {
		f.Header, headerErr = parseHeader(data)
		if headerErr == nil {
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
