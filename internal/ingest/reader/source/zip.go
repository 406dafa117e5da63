package source

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"slices"
	"strings"

	"github.com/klauspost/compress/zip"
	"github.com/klauspost/compress/zstd"

	"github.com/gmotif/gmotif/internal/ingest/reader/foreign"
)

var (
	errNoMember = errors.New("the archive holds no data file")
	errLink     = errors.New("this is a link, which cannot be followed here; unpack the archive first")
)

// A Package is a zip archive whose members together are one file: a workbook, or NumPy's
// .npz.
type Package struct {
	Names []string

	file    File
	members []*zip.File
	opened  []io.Closer
}

// Open returns the content of a member, which stays open as long as the Package.
func (p *Package) Open(name string) (io.Reader, error) {
	i := slices.IndexFunc(p.Names, func(other string) bool { return strings.EqualFold(other, name) })
	if i < 0 {
		return nil, describe(p.file.Name, fmt.Errorf("its part %s is missing; get a sound copy", name))
	}
	content, err := p.file.openZipped(p.members[i])
	if err != nil {
		return nil, err
	}
	p.opened = append(p.opened, content)
	return &namedReader{r: content, file: &p.file}, nil
}

// Visit calls visit with a member as a File.
func (p *Package) Visit(name string, visit func(*File) error) error {
	content, err := p.Open(name)
	if err != nil {
		return err
	}
	return p.file.member(name).unwrap(content, visit)
}

func isPackage(names []string) bool {
	isOther := func(name string) bool { return !strings.HasSuffix(name, ".npy") }
	return slices.Contains(names, "xl/workbook.xml") || len(names) > 0 && !slices.ContainsFunc(names, isOther)
}

func (f File) walkZip(visit func(*File) error) error {
	return f.RandomAccess(func(content *io.SectionReader) error {
		archive, err := zip.NewReader(content, content.Size())
		if err != nil && !errors.Is(err, zip.ErrInsecurePath) { // nothing is written under a member's name
			return f.fault(err)
		}
		archive.RegisterDecompressor(zstd.ZipMethodWinZip, zstd.ZipDecompressor())
		p := &Package{file: f, members: archive.File}
		for _, m := range archive.File {
			p.Names = append(p.Names, m.Name)
		}
		if isPackage(p.Names) {
			f.Package = p
			err := visit(&f)
			for _, content := range p.opened {
				_ = content.Close() // it was only read
			}
			return err
		}
		for _, name := range slices.Backward(p.Names) { // the name that all office documents share comes first
			if format := foreign.ByMember(name); format != nil {
				return describe(f.Name, format)
			}
		}
		return f.visitZipped(archive.File, visit)
	})
}

// visitZipped takes the last of several members with one name, as unzip does.
func (f File) visitZipped(members []*zip.File, visit func(*File) error) error {
	last := map[string]*zip.File{}
	for _, m := range members {
		last[m.Name] = m
	}
	w := memberWalk{parent: f, visit: visit}
	for _, m := range members {
		if m.Mode().IsDir() || last[m.Name] != m || !w.wants(m.Name) {
			continue
		}
		member := f.member(m.Name)
		if m.Mode()&fs.ModeSymlink != 0 {
			return describe(member.Name, errLink)
		}
		content, err := member.openZipped(m)
		if err != nil {
			return err
		}
		err = member.unwrap(content, w.visitor(m.Name))
		_ = content.Close() // it was only read
		if err != nil {
			return err
		}
	}
	return w.finish()
}

func (f File) openZipped(m *zip.File) (io.ReadCloser, error) {
	const encrypted = 1
	if m.Flags&encrypted != 0 {
		return nil, describe(f.Name, errors.New("the file is encrypted; unpack it first"))
	}
	content, err := m.Open()
	if errors.Is(err, zip.ErrAlgorithm) {
		return nil, describe(f.Name, errors.New("its method of compression is not supported; unpack it first"))
	} else if err != nil {
		return nil, f.fault(err)
	}
	return content, nil
}
