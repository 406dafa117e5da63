package main

import (
	"archive/tar"
	"archive/zip"
	"bytes"
	"compress/gzip"
	"errors"
	"io/fs"
	"path"
	"strings"
	"time"
)

// stamp is the time of every member, so that archives can be reproduced.
var stamp = time.Date(2000, 1, 1, 0, 0, 0, 0, time.UTC)

type member struct {
	name string
	mode fs.FileMode
	data []byte
}

// archive returns a target's commands together with the manual.
func archive(source, commands fs.FS, version, target string) (file, error) {
	folder := strings.Join([]string{"gmotif", version, strings.Replace(target, "/", "_", 1)}, "_")
	programs, err := collect(commands, folder, 0o755, "*")
	if err != nil {
		return file{}, err
	}
	manual, err := collect(source, folder, 0o644, "README.md", "LICENSE*", "docs")
	if err != nil {
		return file{}, err
	}
	pack, ending := tarred, ".tar.gz"
	if strings.HasPrefix(target, "windows/") {
		pack, ending = zipped, ".zip"
	}
	data, err := pack(append(programs, manual...))
	return file{folder + ending, data}, err
}

// collect returns the files at or below the patterns, as members of folder.
func collect(from fs.FS, folder string, mode fs.FileMode, patterns ...string) ([]member, error) {
	var members []member
	add := func(name string, entry fs.DirEntry, err error) error {
		if err != nil || entry.IsDir() {
			return err
		}
		data, err := fs.ReadFile(from, name)
		members = append(members, member{path.Join(folder, name), mode, data})
		return err
	}
	for _, pattern := range patterns {
		matches, err := fs.Glob(from, pattern)
		for _, match := range matches {
			err = errors.Join(err, fs.WalkDir(from, match, add))
		}
		if err != nil {
			return nil, err
		}
	}
	return members, nil
}

func tarred(members []member) ([]byte, error) {
	var b bytes.Buffer
	compressed := gzip.NewWriter(&b)
	w := tar.NewWriter(compressed)
	for _, m := range members {
		if err := w.WriteHeader(&tar.Header{Name: m.name, Mode: int64(m.mode), Size: int64(len(m.data)), ModTime: stamp}); err != nil {
			return nil, err
		}
		if _, err := w.Write(m.data); err != nil {
			return nil, err
		}
	}
	err := errors.Join(w.Close(), compressed.Close())
	return b.Bytes(), err
}

func zipped(members []member) ([]byte, error) {
	var b bytes.Buffer
	w := zip.NewWriter(&b)
	for _, m := range members {
		header := &zip.FileHeader{Name: m.name, Method: zip.Deflate, Modified: stamp}
		header.SetMode(m.mode)
		file, err := w.CreateHeader(header)
		if err != nil {
			return nil, err
		}
		if _, err := file.Write(m.data); err != nil {
			return nil, err
		}
	}
	err := w.Close()
	return b.Bytes(), err
}
