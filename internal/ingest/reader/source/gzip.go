package source

import (
	"bufio"
	"bytes"
	"io"

	"github.com/klauspost/compress/gzip"
)

// maxPadding is the size of the block to which bsdtar fills its output with zeros.
const maxPadding = 10240

// endsInPadding reports whether all that is left of r is zeros that fill a block.
func endsInPadding(r *bufio.Reader) bool {
	rest, err := r.Peek(maxPadding + 1)
	return err == io.EOF && len(bytes.TrimLeft(rest, "\x00")) == 0
}

// A gzipStream reads the members of a gzip file in turn. It allows padding after the
// last. The blocks of bgzip are members, so a file that is cut between two of them is
// sound gzip; only the empty block that ends bgzip's output shows that it is whole.
type gzipStream struct {
	r     *bufio.Reader
	z     *gzip.Reader
	empty bool // the current member has had no data
	ended bool
}

func openGzip(r *bufio.Reader) (io.ReadCloser, error) {
	z, err := gzip.NewReader(r)
	if err != nil {
		return nil, err
	}
	z.Multistream(false)
	return io.NopCloser(&gzipStream{r: r, z: z, empty: true}), nil
}

func (g *gzipStream) Read(p []byte) (int, error) {
	for !g.ended {
		n, err := g.z.Read(p)
		g.empty = g.empty && n == 0
		if err == io.EOF {
			err = g.nextMember()
		}
		if n > 0 || err != nil || len(p) == 0 {
			return n, err
		}
	}
	return 0, io.EOF
}

func (g *gzipStream) nextMember() error {
	if next, _ := g.r.Peek(1); len(next) == 0 || next[0] == 0 {
		g.ended = endsInPadding(g.r)
	}
	if g.ended {
		if isBlock := bytes.HasPrefix(g.z.Extra, []byte("BC\x02\x00")); isBlock && !g.empty {
			return io.ErrUnexpectedEOF
		}
		return nil
	}
	if err := g.z.Reset(g.r); err != nil {
		return err
	}
	g.z.Multistream(false)
	g.empty = true
	return nil
}
