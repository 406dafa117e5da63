package source

import (
	"archive/tar"
	"errors"
	"io"
	"path"
	"slices"
	"strings"

	"github.com/klauspost/compress/zip"
	"github.com/klauspost/compress/zstd"
)

var errNoMember = errors.New("the archive holds no data file")

func (f File) walkZip(visit func(*File) error) error {
	return f.RandomAccess(func(content *io.SectionReader) error {
		archive, err := zip.NewReader(content, content.Size())
		if err != nil && !errors.Is(err, zip.ErrInsecurePath) { // nothing is written under a member's name
			return f.fault(err)
		}
		archive.RegisterDecompressor(zstd.ZipMethodWinZip, zstd.ZipDecompressor())
		if slices.ContainsFunc(archive.File, isOfficePart) {
			return describe(f.Name, errors.New("this is a spreadsheet or an office document; save the edges as CSV"))
		}
		members := slices.DeleteFunc(archive.File, func(m *zip.File) bool {
			return !m.Mode().IsRegular() || isCompanion(m.Name)
		})
		if len(members) == 0 {
			return describe(f.Name, errNoMember)
		}
		for _, m := range members {
			if err := f.member(m.Name).unzip(m, visit); err != nil {
				return err
			}
		}
		return nil
	})
}

func (f File) unzip(m *zip.File, visit func(*File) error) error {
	const encrypted = 1
	if m.Flags&encrypted != 0 {
		return describe(f.Name, errors.New("the file is encrypted; unpack it first"))
	}
	content, err := m.Open()
	if errors.Is(err, zip.ErrAlgorithm) {
		return describe(f.Name, errors.New("its method of compression is not supported; unpack it first"))
	} else if err != nil {
		return f.fault(err)
	}
	defer content.Close()
	return f.unwrap(content, visit)
}

func (f File) walkTar(visit func(*File) error) error {
	const endMarkSize = 1024
	counted := &io.LimitedReader{R: f.stream, N: 1 << 62}
	archive := tar.NewReader(counted)
	for found := false; ; {
		before := counted.N
		header, err := archive.Next()
		switch {
		case err == io.EOF && before-counted.N < endMarkSize: // cut between two members
			return f.fault(err)
		case err == io.EOF && !found:
			return describe(f.Name, errNoMember)
		case err == io.EOF: // the checksum of an outer layer is still to come
			_, err = io.Copy(io.Discard, f.stream)
			return err
		case err != nil:
		case header.Typeflag == tar.TypeReg && !isCompanion(header.Name):
			found = true
			if err := f.member(header.Name).unwrap(archive, visit); err != nil {
				return err
			}
		default:
			_, err = io.Copy(io.Discard, archive)
		}
		if err != nil {
			return f.fault(err)
		}
	}
}

func (f File) member(name string) File {
	f.Name, f.Base, f.Member, f.inPlace = f.Name+":"+name, path.Base(name), true, nil
	return f
}

func isOfficePart(m *zip.File) bool { return m.Name == "[Content_Types].xml" || m.Name == "mimetype" }

// isCompanion reports whether a member is one of the documents, metadata and
// litter that publishers and operating systems pack with the data.
func isCompanion(name string) bool {
	base := strings.ToLower(path.Base(name))
	stem, _, _ := strings.Cut(base, ".")
	return strings.HasPrefix(name, "__MACOSX/") ||
		slices.Contains([]string{"", "_success", "readme", "license", "licence", "copying", "citation", "meta", "ent"}, stem) ||
		slices.Contains([]string{".md", ".html", ".htm", ".pdf", ".bib", ".png", ".jpg", ".db", ".ini"}, path.Ext(base))
}
