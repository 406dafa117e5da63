//go:build !amd64 || purego

package layout

func (l *List) decode(i, start, skip uint64, out []uint32) bool {
	return l.decodePortable(i, start, skip, out)
}
