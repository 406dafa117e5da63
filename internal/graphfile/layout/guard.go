package layout

import (
	"errors"
	"runtime"
	"runtime/debug"
	"unsafe"
)

// Guard runs read, and returns the damage that it met. That includes the fault
// from a mapped file that was cut short. Each goroutine needs its own Guard.
//
// Unchecked or forged bytes can also end in a runtime error, such as an index out
// of range. So can a bug, in read or in a function that it was given. Guard tells
// them apart by searching the file for damage. If it finds none, the panic goes on.
func (f *File) Guard(read func()) error { return f.guard(read, (*File).findDamage) }

// guardCheck is Guard for the code that checks the file's tables, which has no
// other check to turn to. There a runtime error counts as a failed check.
func (f *File) guardCheck(check func()) error { return f.guard(check, failedCheck) }

// A diagnosis returns the damage behind a runtime error, or nil if there is none.
type diagnosis func(*File, runtime.Error) error

func failedCheck(_ *File, cause runtime.Error) error {
	return &CorruptError{Offset: -1, Cause: "its tables contradict each other (" + cause.Error() + ")"}
}

func (f *File) guard(read func(), diagnose diagnosis) (err error) {
	defer f.catch(debug.SetPanicOnFault(true), diagnose, &err)
	read()
	// The rest of a page that was cut reads as zeros, with no fault. But any cut
	// takes the tail with it.
	if f.checked != nil && le.Uint64(f.data[f.Size-8:]) != f.tail {
		return corrupt(f.Size-8, "the file was cut short, or written to, during the run")
	}
	return nil
}

// catch sets err to the damage behind a panic, and lets any other panic go on.
func (f *File) catch(panicOnFault bool, diagnose diagnosis, err *error) {
	debug.SetPanicOnFault(panicOnFault)
	cause := recover()
	switch cause := cause.(type) {
	case nil:
		return
	case *CorruptError:
		*err = cause
	case runtime.Error:
		if offset, ok := f.faultOffset(cause); ok {
			*err = corrupt(offset, "the file was cut short, or its disk failed, during the run")
		} else {
			*err = diagnose(f, cause)
		}
	}
	if *err == nil {
		panic(cause)
	}
}

// faultOffset returns the place of a memory fault, if cause is one within the file.
func (f *File) faultOffset(cause runtime.Error) (offset uint64, ok bool) {
	fault, ok := cause.(interface{ Addr() uintptr })
	if !ok {
		return 0, false
	}
	offset = uint64(fault.Addr() - uintptr(unsafe.Pointer(unsafe.SliceData(f.data))))
	return offset, offset < uint64(len(f.data))
}

// findDamage checks the blocks that were read, which is quick and finds any accident.
// If they pass, it verifies the whole file, once, since checksums can be forged.
func (f *File) findDamage(runtime.Error) error {
	if err := f.guardCheck(f.recheckBlocks); err != nil {
		return err
	}
	f.searchOnce.Do(func() { f.damage = f.verifyAfresh() })
	return f.damage
}

// recheckBlocks checks each block that was read, even if the file was opened without
// verify. A block that passed before may have been written to since.
func (f *File) recheckBlocks() {
	end := f.sections[sectionChecksums].offset
	for i := range blocksIn(end) {
		from, to := blockRange(i, end)
		if f.Checked(from) {
			require(blockSum(f.data[from:to]) == le.Uint32(f.data[f.ChecksumAt(from):]), from, "a block fails its checksum")
		}
	}
}

// verifyAfresh runs Verify on a File of its own, which trusts no block.
func (f *File) verifyAfresh() error {
	fresh, err := NewFile(f.data, true)
	if errors.Is(err, ErrCorrupt) {
		return err
	}
	if err != nil {
		return corrupt(0, "the header was written to during the run")
	}
	// Verify's goroutines run under Guard, and must not start another search.
	fresh.searchOnce.Do(func() { fresh.damage = &CorruptError{Offset: -1, Cause: "its tables contradict each other"} })
	return fresh.guardCheck(func() {
		// Verify panics on damage, and returns only an error of this function.
		_ = fresh.Verify(func(_ string, offset uint64) error {
			if f.OnSearch != nil {
				f.OnSearch(offset)
			}
			return nil
		})
	})
}
