package source

import (
	"bufio"
	"bytes"
	"compress/bzip2"
	"errors"
	"io"
	"strings"

	"github.com/klauspost/compress/zstd"
	"github.com/ulikunitz/xz"
)

// maxZstdWindow admits files that were made with --long=31.
const maxZstdWindow = 1 << 31

// A layer is a kind of compression or archive.
type layer struct {
	name   string
	offset int
	magic  string                                     // '?' stands for any byte
	open   func(*bufio.Reader) (io.ReadCloser, error) // nil for an archive, or if not supported
}

var layers = []layer{
	{"gzip", 0, "\x1f\x8b", openGzip},
	{"zstd", 0, "\x28\xb5\x2f\xfd", openZstd},
	{"zstd", 1, "\x2a\x4d\x18", openZstd}, // a skippable frame, as pzstd writes first
	{"bzip2", 0, "BZh?1AY&SY", openBzip2},
	{"bzip2", 0, "BZh?\x17\x72\x45\x38", openBzip2}, // an empty stream
	{"xz", 0, "\xfd7zXZ\x00", openXz},
	{"zip", 0, "PK\x03\x04", nil},
	{"zip", 0, "PK\x05\x06", nil}, // an empty archive
	{"tar", 257, "ustar\x00", nil},
	{"tar", 257, "ustar  \x00", nil},
	{"lz4", 0, "\x04\x22\x4d\x18", nil},
	{"7z", 0, "7z\xbc\xaf", nil},
	{"rar", 0, "Rar!\x1a", nil},
	{".Z", 0, "\x1f\x9d", nil},
}

func findLayer(head []byte) *layer {
	for i := range layers {
		if layers[i].matches(head) {
			return &layers[i]
		}
	}
	return nil
}

func (l *layer) matches(head []byte) bool {
	if len(head) < l.offset+len(l.magic) {
		return false
	}
	for i, c := range []byte(l.magic) {
		if c != '?' && c != head[l.offset+i] {
			return false
		}
	}
	return true
}

func openBzip2(r *bufio.Reader) (io.ReadCloser, error) {
	return paddedStream{io.NopCloser(bzip2.NewReader(r)), r, func(err error) bool {
		return err == bzip2.StructuralError("bad magic value in continuation file")
	}}, nil
}

// A paddedStream ends, rather than fails, where its decoder looks for another stream
// and finds only padding.
type paddedStream struct {
	io.ReadCloser
	packed     *bufio.Reader
	isNoStream func(error) bool
}

func (s paddedStream) Read(p []byte) (int, error) {
	n, err := s.ReadCloser.Read(p)
	if err != nil && s.isNoStream(err) && s.packed.Buffered() > 0 && endsInPadding(s.packed) {
		err = io.EOF
	}
	return n, err
}

func openZstd(r *bufio.Reader) (io.ReadCloser, error) {
	z, err := zstd.NewReader(r, zstd.WithDecoderConcurrency(1), zstd.WithDecoderMaxWindow(maxZstdWindow))
	if err != nil {
		return nil, err
	}
	return paddedStream{z.IOReadCloser(), r, func(err error) bool { return errors.Is(err, zstd.ErrMagicMismatch) }}, nil
}

func openXz(r *bufio.Reader) (io.ReadCloser, error) {
	tail := &tailReader{r: r}
	z, err := xz.NewReader(tail)
	return io.NopCloser(xzStream{z, tail}), err
}

var errXzFilter = errors.New("xz with a filter, such as --delta or --x86, is not supported; unpack it first with xz -d")

// xzStream insists on the footer of the stream. Left to itself, the library
// takes a file that is cut between two blocks for a complete one.
type xzStream struct {
	z    *xz.Reader
	tail *tailReader
}

func (x xzStream) Read(p []byte) (int, error) {
	n, err := x.z.Read(p)
	if err == io.EOF && string(x.tail.last[:]) != "YZ" {
		err = io.ErrUnexpectedEOF
	}
	if err != nil && strings.Contains(err.Error(), "filter") {
		err = errXzFilter
	}
	return n, err
}

// A tailReader remembers the last two bytes that are not padding.
type tailReader struct {
	r    io.Reader
	last [2]byte
}

func (t *tailReader) Read(p []byte) (int, error) {
	n, err := t.r.Read(p)
	content := bytes.TrimRight(p[:n], "\x00")
	for _, c := range content[max(0, len(content)-2):] {
		t.last = [2]byte{t.last[1], c}
	}
	return n, err
}
