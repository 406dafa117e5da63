package build

import (
	"context"
	"fmt"
	"path/filepath"

	"github.com/gmotif/gmotif/internal/kernel/machine"
)

// An output is a file that takes its place only when it is whole. Its reads and
// writes fail once the context is done.
type output struct {
	ctx  context.Context
	disk disk
	path string
	file file   // nil once closed
	name string // the temporary name, if the file has one

	folios   folios
	expected int64 // bytes
}

func createOutput(ctx context.Context, d disk, path string) (*output, error) {
	// A link stays, and the file that it points to is replaced.
	if target, err := filepath.EvalSymlinks(path); err == nil {
		path = target
	}
	o := &output{ctx: ctx, disk: d, path: path}
	var err error
	if o.file, o.name, err = createTemporary(d, filepath.Dir(path), 0o666); err != nil {
		return nil, o.explain(err)
	}
	return o, nil
}

func (o *output) explain(err error) error {
	if err == nil {
		return o.ctx.Err()
	}
	return fmt.Errorf("cannot write %s: %w", o.path, withoutPath(err))
}

func (o *output) ReadAt(b []byte, offset int64) (int, error) {
	n, err := o.file.ReadAt(b, offset)
	return n, o.explain(err)
}

func (o *output) WriteAt(b []byte, offset int64) (int, error) {
	o.folios.prepare(o.file, offset, len(b))
	n, err := o.file.WriteAt(b, offset)
	return n, o.explain(err)
}

// expect says, before the first write, that the file will have at least so many
// bytes. Folios are worth having if it may fill one, and can stay in the cache.
func (o *output) expect(size int64) {
	o.expected = size
	o.folios.enabled = size >= folioSize/2 && size <= machine.Memory()/2 && o.file.hasFolios()
}

// prepareShare caches one of so many parts of the file ahead of its writes, so
// that several workers can share the cost.
func (o *output) prepareShare(part, parts int) {
	size := o.expected / int64(parts)
	o.folios.prepare(o.file, int64(part)*size, int(size))
}

// end says, after the last write, how many bytes the file has.
func (o *output) end(size int64) error { return o.explain(o.folios.trim(o.file, size)) }

func (o *output) sync() error { return o.explain(o.file.Sync()) }

// commit moves the file to its path. With sync, a crash after that leaves it whole.
func (o *output) commit(sync bool) error {
	dir := filepath.Dir(o.path)
	if sync {
		if err := o.sync(); err != nil {
			return err
		}
	}
	err := o.closeNamed(dir)
	if err == nil {
		err = o.disk.rename(o.name, o.path)
	}
	if err != nil {
		return o.explain(err)
	}
	o.name = ""
	if sync {
		if err := o.disk.syncDir(dir); err != nil {
			return fmt.Errorf("%s is written, but may not outlast a crash: %w", o.path, err)
		}
	}
	return nil
}

// closeNamed closes the file under a temporary name, since a link cannot
// replace an older file.
func (o *output) closeNamed(dir string) error {
	if o.name == "" {
		name := temporaryName(dir)
		if err := o.file.link(name); err != nil {
			return err
		}
		o.name = name
	}
	f := o.file
	o.file = nil
	return f.Close()
}

// discard removes whatever commit did not put in place.
func (o *output) discard() error {
	if o.file != nil {
		_ = o.file.Close() // its contents are not wanted
	}
	if o.name == "" {
		return nil
	}
	return o.disk.remove(o.name)
}
