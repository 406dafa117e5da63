package build

import "sync"

// folioSize is the largest piece in which Linux caches a file.
const folioSize = hugePage

// folios have a file cached in the largest pieces, which a reader maps with one
// fault each. A small write to a part that is not yet cached would make a small
// piece. They only change speed, so their first failure just ends them.
type folios struct {
	lock    sync.Mutex
	enabled bool
	cached  []bool // by folio
}

// prepare must come before each write. It lengthens the file to whole folios.
func (c *folios) prepare(f file, offset int64, length int) {
	c.lock.Lock()
	defer c.lock.Unlock()
	for i := int(offset / folioSize); c.enabled && int64(i)*folioSize < offset+int64(length); i++ {
		if i >= len(c.cached) {
			c.cached = append(c.cached, make([]bool, i+1-len(c.cached))...)
			c.enabled = f.Truncate(int64(len(c.cached))*folioSize) == nil
		}
		if c.enabled && !c.cached[i] {
			c.cached[i], c.enabled = true, f.cacheFolio(int64(i)*folioSize) == nil
		}
	}
}

// trim gives the file its true size.
func (c *folios) trim(f file, size int64) error {
	if len(c.cached) == 0 {
		return nil
	}
	return f.Truncate(size)
}
