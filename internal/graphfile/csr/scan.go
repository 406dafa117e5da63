package csr

import "context"

// InOrder returns a function for a reader that goes through the file in order.
// Told the offset that is about to be read, it keeps the next windows on their way
// from disk.
func (g *Graph) InOrder() func(offset uint64) {
	var from, to uint64
	return func(offset uint64) {
		if g.file == nil || offset >= from && offset+windowBytes <= to {
			return
		}
		if offset < from || offset > to {
			to = offset
		}
		end := min(offset+2*windowBytes, g.Size)
		g.willNeed(g.ChecksumAt(min(to, end)), g.ChecksumAt(end)+4)
		g.willNeed(to, end)
		from, to = offset, offset+2*windowBytes
	}
}

// Verify checks the whole file. If progress is not nil, it is told how far each
// pass has come.
func (g *Graph) Verify(ctx context.Context, progress func(pass string, done, total int64)) (err error) {
	ahead := g.InOrder()
	damage := g.Guard(func() {
		err = g.File.Verify(func(pass string, offset uint64) error {
			ahead(offset)
			if progress != nil {
				progress(pass, int64(offset), int64(g.Size))
			}
			return ctx.Err()
		})
	})
	if damage != nil {
		return damage
	}
	if err != nil {
		return err
	}
	return g.Unchanged()
}
