// Package source opens an input and takes off its wrapping: compression,
// archives and character encodings. Each is recognised by content.
package source

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"sync/atomic"

	"github.com/gmotif/gmotif/internal/text/escape"
)

const (
	// maxLayers bounds compression and archives within one another, so that an
	// archive which contains itself is refused.
	maxLayers = 4

	bufferSize = 64 << 10
	magicSize  = 512 // the header of a tar file
)

// An Opener opens inputs and counts the bytes that are read from them.
type Opener struct {
	Stdin   io.Reader // the input "-"
	TempDir string
	// WantsVertices keeps the members of archives that are named as tables of vertices.
	WantsVertices bool
	count         atomic.Int64
	passed        []string
}

// TakePassed returns the members of archives that were passed over since the last call.
func (o *Opener) TakePassed() []string {
	passed := o.passed
	o.passed = nil
	return passed
}

func (o *Opener) passOver(name string) { o.passed = append(o.passed, name) }

// BytesRead returns the number of bytes read so far, as they are stored.
func (o *Opener) BytesRead() int64 { return o.count.Load() }

// Size returns the size of an input, and false if it is a stream.
func Size(path string) (size int64, known bool, err error) {
	if path == "-" {
		return 0, false, nil
	}
	info, err := os.Stat(path)
	if err != nil {
		return 0, false, describe(path, err)
	}
	if info.IsDir() {
		_, size, err = listParts(path)
		return size, true, err
	}
	return info.Size(), info.Mode().IsRegular(), nil
}

// A File is the content of an input, or of one member of an archive. Errors
// from reading it carry its name.
type File struct {
	Name   string // for messages, such as "a.zip:edges.csv"
	Base   string // the last element of the name
	Member bool   // it comes from an archive or a folder

	// Package is set if the content is a workbook or an .npz file. Then it can be read
	// only through that.
	Package *Package

	ctx     context.Context
	opener  *Opener
	layers  []string
	stream  *bufio.Reader
	inPlace *io.SectionReader // nil unless the content lies in a regular file
}

// Compression names the layers that were taken off, outermost first.
func (f *File) Compression() string {
	if f.Package != nil { // its own zip is part of its format
		return strings.Join(f.layers[:len(f.layers)-1], "+")
	}
	return strings.Join(f.layers, "+")
}

// Walk calls visit for the content of the input, or for each file in it if it
// is an archive or a folder. Reads fail once ctx is done, even on a silent pipe.
func (o *Opener) Walk(ctx context.Context, path string, visit func(*File) error) error {
	f := File{Name: path, Base: filepath.Base(path), ctx: ctx, opener: o}
	if path == "-" {
		f.Name, f.Base = "stdin", "stdin"
		return f.unwrap(&streamReader{ctx: ctx, r: o.Stdin, count: &o.count}, visit)
	}
	if info, err := os.Stat(path); err != nil || !info.IsDir() {
		return f.open(visit)
	}
	parts, _, err := listParts(path)
	for i := 0; i < len(parts) && err == nil; i++ {
		f.Name, f.Member = parts[i], true // Base stays the folder's, which names the table
		err = f.open(visit)
	}
	return err
}

// open reads the file whose path is f.Name.
func (f File) open(visit func(*File) error) error {
	path, ctx, o := f.Name, f.ctx, f.opener
	size, regular, err := Size(path)
	if err != nil {
		return err
	}
	file, err := os.Open(path)
	if err != nil {
		return describe(path, err)
	}
	defer file.Close()
	if !regular || size == 0 { // some virtual files have content but no size
		return f.unwrap(&streamReader{ctx: ctx, r: file, count: &o.count}, visit)
	}
	at := fileReader{ctx, file, &o.count}
	f.inPlace = io.NewSectionReader(at, 0, size)
	return f.unwrap(io.NewSectionReader(at, 0, size), visit)
}

// unwrap makes r the content of f, and takes layers off it until none is left.
func (f File) unwrap(r io.Reader, visit func(*File) error) error {
	f.stream = bufio.NewReaderSize(&namedReader{r: r, file: &f}, bufferSize)
	magic, err := f.stream.Peek(magicSize)
	if err != nil && err != io.EOF {
		return err
	}
	l := findLayer(magic)
	switch {
	case l == nil:
		return visit(&f)
	case len(f.layers) == maxLayers:
		return describe(f.Name, fmt.Errorf("more than %d layers of compression and archives; unpack it first", maxLayers))
	}
	inner := f
	inner.layers = append(f.layers[:len(f.layers):len(f.layers)], l.name)
	switch {
	case l.name == "zip":
		return inner.walkZip(visit)
	case l.name == "tar":
		return inner.walkTar(visit)
	case l.open == nil:
		return describe(f.Name, fmt.Errorf("%s compression is not supported; unpack it first", l.name))
	}
	content, err := l.open(f.stream)
	if err != nil {
		return inner.fault(err)
	}
	defer content.Close()
	inner.inPlace = nil
	return inner.unwrap(content, visit)
}

// Head returns the first bytes of the content, without reading them.
func (f *File) Head() []byte {
	head, _ := f.stream.Peek(magicSize) // a failure will recur on the first read
	return head
}

// IsParquet reports whether the content starts as a Parquet file does.
func (f *File) IsParquet() bool { return isParquet(f.Head()) }

// RandomAccess calls use with the whole content. Content that does not lie in
// a regular file is first copied to a scratch file.
func (f *File) RandomAccess(use func(*io.SectionReader) error) error {
	if f.inPlace != nil {
		return use(f.inPlace)
	}
	scratch, err := os.CreateTemp(f.opener.TempDir, "gmotif-input-")
	if err != nil {
		return f.scratchFault(err)
	}
	if os.Remove(scratch.Name()) != nil { // Windows cannot unlink an open file
		defer os.Remove(scratch.Name())
	}
	defer scratch.Close()
	size, err := io.Copy(scratch, f.stream)
	if err != nil {
		return f.scratchFault(err)
	}
	return use(io.NewSectionReader(fileReader{f.ctx, scratch, new(atomic.Int64)}, 0, size))
}

func (f *File) scratchFault(err error) error {
	if _, named := errors.AsType[*Error](err); named {
		return err
	}
	return &Error{f.Name, fmt.Errorf("copying to a scratch file: %w; choose another folder with --tmp", err)}
}

// fault describes an error from the innermost layer of f.
func (f *File) fault(err error) error {
	if named, ok := errors.AsType[*Error](err); ok {
		return named
	}
	if _, system := errors.AsType[*fs.PathError](err); system || len(f.layers) == 0 || f.ctx.Err() != nil {
		return describe(f.Name, err)
	}
	if err == errXzFilter {
		return describe(f.Name, err)
	}
	layer := f.layers[len(f.layers)-1]
	if errors.Is(err, io.ErrUnexpectedEOF) || errors.Is(err, io.EOF) {
		return describe(f.Name, fmt.Errorf("the %s data is truncated; get a complete copy", layer))
	}
	return describe(f.Name, fmt.Errorf("the %s data is damaged or truncated (%w); get a sound copy", layer, err))
}

// A Fault is a fault in the content of a file, from a parser that does not know the
// file's name. Its Cause is safe to print.
type Fault struct {
	Line  int64 // from 1; 0 if the fault lies with the whole file
	Cause string
}

func (f *Fault) Error() string { return f.Cause }

// Faultf returns a *Fault.
func Faultf(line int64, format string, args ...any) error {
	return &Fault{line, fmt.Sprintf(format, args...)}
}

// An Error is a failure to open, read or unpack a file.
type Error struct {
	Name string
	Err  error
}

func (e *Error) Error() string { return escape.String(e.Name) + ": " + escape.String(e.Err.Error()) }
func (e *Error) Unwrap() error { return e.Err }

func describe(name string, err error) error {
	if system, ok := errors.AsType[*fs.PathError](err); ok {
		err = system.Err // its text would repeat the name
	}
	return &Error{name, err}
}
