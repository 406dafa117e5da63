package parquet

import (
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"slices"

	"github.com/andybalholm/brotli"
	"github.com/klauspost/compress/gzip"
	"github.com/klauspost/compress/s2"
	"github.com/klauspost/compress/zstd"
	"github.com/pierrec/lz4/v4"
)

// The codecs.
const (
	uncompressed = 0
	codecSnappy  = 1
	codecGzip    = 2
	codecBrotli  = 4
	codecLZ4     = 5 // in Hadoop's frames, or bare
	codecZstd    = 6
	codecLZ4Raw  = 7
)

// blockRatio is more than Snappy or LZ4 can expand a byte, so a page that claims more is
// refused before any memory is set aside for it.
const blockRatio = 256

var errPageSize = errors.New("a page does not unpack to its declared size")

// codecs holds the decoder that is costly to make.
type codecs struct{ zstd *zstd.Decoder }

// unpack returns the size bytes that packed stands for, in buffer if they fit.
func (c *codecs) unpack(codec int64, buffer, packed []byte, size int) (_ []byte, err error) {
	var stream io.Reader
	switch codec {
	case codecSnappy, codecLZ4, codecLZ4Raw:
		if size/blockRatio > len(packed) {
			return nil, errPageSize
		}
		buffer = slices.Grow(buffer[:0], size)[:size]
		return buffer, unpackBlock(codec, buffer, packed)
	case codecGzip:
		stream, err = gzip.NewReader(bytes.NewReader(packed))
	case codecBrotli:
		stream = brotli.NewReader(bytes.NewReader(packed))
	case codecZstd:
		if c.zstd == nil {
			c.zstd, err = zstd.NewReader(nil, zstd.WithDecoderConcurrency(1), zstd.WithDecoderMaxWindow(1<<27))
		}
		if err == nil {
			stream, err = c.zstd, c.zstd.Reset(io.MultiReader(bytes.NewReader(packed)))
		}
	default:
		err = fmt.Errorf("its codec, number %d, is not supported", codec)
	}
	if err != nil {
		return nil, err
	}
	// The buffer grows with what comes out, and not with what the header claims.
	out := bytes.NewBuffer(buffer[:0])
	if _, err := out.ReadFrom(io.LimitReader(stream, int64(size)+1)); err != nil {
		return nil, err
	}
	if out.Len() != size {
		return nil, errPageSize
	}
	return out.Bytes(), nil
}

// unpackBlock fills all of out.
func unpackBlock(codec int64, out, packed []byte) error {
	if codec == codecSnappy {
		if size, err := s2.DecodedLen(packed); err != nil || size != len(out) {
			return errPageSize
		}
		_, err := s2.Decode(out, packed)
		return err
	}
	if codec == codecLZ4 && unpackHadoopLZ4(out, packed) {
		return nil
	}
	if n, err := lz4.UncompressBlock(packed, out); err != nil || n != len(out) {
		return errPageSize
	}
	return nil
}

// unpackHadoopLZ4 reads blocks that each follow their two sizes, and reports whether they fit.
func unpackHadoopLZ4(out, packed []byte) bool {
	for len(packed) >= 8 {
		size, packedSize := int64(binary.BigEndian.Uint32(packed)), int64(binary.BigEndian.Uint32(packed[4:]))
		if size > int64(len(out)) || packedSize > int64(len(packed)-8) {
			return false
		}
		if n, err := lz4.UncompressBlock(packed[8:][:packedSize], out[:size]); err != nil || int64(n) != size {
			return false
		}
		out, packed = out[size:], packed[8+packedSize:]
	}
	return len(out) == 0 && len(packed) == 0
}
