//go:build !linux

package build

import (
	"errors"
	"io/fs"

	"github.com/edsrzf/mmap-go"
)

func mapMemory(size int) ([]byte, error) { return mmap.MapRegion(nil, size, mmap.RDWR, mmap.ANON, 0) }

func remapMemory([]byte, int) ([]byte, error) { return nil, errors.ErrUnsupported }

// unmapMemory fails only on a range that is no mapping.
func unmapMemory(b mmap.MMap) { _ = b.Unmap() }

func adviseHuge([]byte) {}

func (osDisk) createUnnamed(string, fs.FileMode) (file, error) { return nil, errors.ErrUnsupported }

func (osFile) link(string) error { return errors.ErrUnsupported }

func (osFile) hasFolios() bool { return false }

func (osFile) cacheFolio(int64) error { return errors.ErrUnsupported }
