package source

import (
	"archive/tar"
	"bytes"
	"errors"
	"io"
	"path"
	"slices"
)

// smallTar is the size up to which a compressed or piped archive is held in memory.
const smallTar = 8 << 20

var errReplaced = errors.New("this replaces an earlier member of the same name, which has been read already; unpack the archive first")

// walkTar reads the files that unpacking would leave. A later member replaces one of the
// same name, and a link has the content of its target. Both take a look at the whole
// archive, so in a large stream, which can be read only once, they are refused.
func (f File) walkTar(visit func(*File) error) error {
	w := &memberWalk{parent: f, visit: visit}
	if f.inPlace != nil {
		return f.walkIndexedTar(f.inPlace, w)
	}
	start, err := io.ReadAll(io.LimitReader(f.stream, smallTar))
	if err != nil {
		return err
	}
	if len(start) < smallTar {
		return f.walkIndexedTar(io.NewSectionReader(bytes.NewReader(start), 0, int64(len(start))), w)
	}
	seen := map[string]bool{}
	stream := &tarStream{Reader: io.MultiReader(bytes.NewReader(start), f.stream)}
	err = f.eachTarMember(stream, func(header *tar.Header, content io.Reader) error {
		name := path.Clean(header.Name)
		switch member := f.member(header.Name); {
		case !w.wants(header.Name):
			return nil
		case isLink(header):
			return describe(member.Name, errLink)
		case seen[name]:
			return describe(member.Name, errReplaced)
		default:
			seen[name] = true
			return member.unwrap(content, w.visitor(header.Name))
		}
	})
	if err == nil { // the checksum of an outer layer is still to come
		_, err = io.Copy(io.Discard, f.stream)
	}
	if err != nil {
		return err
	}
	return w.finish()
}

func isLink(h *tar.Header) bool { return h.Typeflag == tar.TypeLink || h.Typeflag == tar.TypeSymlink }

// A tarStream counts the bytes of an archive that are behind it.
type tarStream struct {
	io.Reader
	offset int64
}

func (s *tarStream) Read(p []byte) (int, error) {
	n, err := s.Reader.Read(p)
	s.offset += int64(n)
	return n, err
}

// eachTarMember calls visit for each file and link.
func (f File) eachTarMember(stream *tarStream, visit func(*tar.Header, io.Reader) error) error {
	const endMarkSize = 1024
	archive := tar.NewReader(stream)
	for {
		before := stream.offset
		header, err := archive.Next()
		if err == io.EOF && stream.offset-before >= endMarkSize {
			return nil
		}
		if err != nil { // an end with no end mark is a cut between two members
			return f.fault(err)
		}
		if header.Typeflag == tar.TypeReg || isLink(header) {
			if err := visit(header, archive); err != nil {
				return err
			}
		}
		if _, err := io.Copy(io.Discard, archive); err != nil {
			return f.fault(err)
		}
	}
}

// A tarEntry says where the content of a member lies.
type tarEntry struct {
	name         string
	offset, size int64
	target       string // of a link
}

func (f File) walkIndexedTar(archive *io.SectionReader, w *memberWalk) error {
	var entries []*tarEntry
	byName := map[string]*tarEntry{}
	read := f.opener.count.Load()
	stream := &tarStream{Reader: io.NewSectionReader(archive, 0, archive.Size())}
	err := f.eachTarMember(stream, func(header *tar.Header, _ io.Reader) error {
		e := &tarEntry{name: header.Name, offset: stream.offset, size: header.Size}
		if header.Typeflag == tar.TypeSymlink {
			e.target = path.Join(path.Dir(header.Name), header.Linkname)
		} else if header.Typeflag == tar.TypeLink {
			e.target = path.Clean(header.Linkname)
		}
		if earlier := byName[e.target]; header.Typeflag == tar.TypeLink && earlier != nil {
			e.offset, e.size, e.target = earlier.offset, earlier.size, earlier.target
		}
		if header.PAXRecords["GNU.sparse.size"] != "" || header.PAXRecords["GNU.sparse.major"] != "" {
			return describe(f.member(header.Name).Name, errors.New("this is a sparse file; unpack the archive first"))
		}
		entries, byName[path.Clean(header.Name)] = append(entries, e), e
		return nil
	})
	if err != nil {
		return err
	}
	f.opener.count.Store(read) // progress counts the reading of the members
	for _, e := range slices.DeleteFunc(entries, func(e *tarEntry) bool { return byName[path.Clean(e.name)] != e || !w.wants(e.name) }) {
		member, content := f.member(e.name), e
		if e.target != "" {
			content = byName[e.target]
		}
		if content == nil || content.target != "" {
			return describe(member.Name, errLink)
		}
		member.inPlace = io.NewSectionReader(archive, content.offset, content.size)
		if err := member.unwrap(io.NewSectionReader(archive, content.offset, content.size), w.visitor(e.name)); err != nil {
			return err
		}
	}
	return w.finish()
}
