package main

import (
	"archive/zip"
	"bytes"
	"io/fs"
	"strings"
	"testing"
	"testing/fstest"
)

func TestPythonVersion(t *testing.T) {
	for version, want := range map[string]string{
		"v1.2.3": "1.2.3", "1.2": "1.2", "v1.2.3-4-gAbc-dirty": "1.2.3+4.gabc.dirty",
		"b8f3c52": "0+b8f3c52", "1234567": "0+1234567", "1234567-dirty": "0+1234567.dirty",
	} {
		if got := pythonVersion(version); got != want {
			t.Errorf("%s becomes %s, want %s", version, got, want)
		}
	}
}

// The tests of the Python package install this system's wheel with pip.
func TestEveryTargetHasAWheel(t *testing.T) {
	source := fstest.MapFS{
		"python/METADATA.in": {Data: []byte("Version: @VERSION@\n")}, "python/gmotif/__init__.py": {},
		"python/gmotif/py.typed": {}, "python/gmotif/__pycache__/stale.pyc": {},
	}
	names := map[string]bool{}
	for target := range strings.SplitSeq(allTargets, ",") {
		built, err := wheel(source, fstest.MapFS{"gsample": {Data: []byte("code")}}, "v1.2.3", target)
		if err != nil {
			t.Fatal(err)
		}
		names[built.name] = true
		r, err := zip.NewReader(bytes.NewReader(built.data), int64(len(built.data)))
		if err != nil {
			t.Fatal(err)
		}
		metadata, _ := fs.ReadFile(r, "gmotif-1.2.3.dist-info/METADATA")
		rows, _ := fs.ReadFile(r, "gmotif-1.2.3.dist-info/RECORD")
		script, err := fs.Stat(r, "gmotif-1.2.3.data/scripts/gsample")
		if err != nil || script.Mode() != 0o755 || string(metadata) != "Version: 1.2.3\n" || len(r.File) != 6 || bytes.Count(rows, []byte("\n")) != 6 {
			t.Errorf("%s: %v, with %d members and the record\n%s", built.name, err, len(r.File), rows)
		}
	}
	if len(names) != 6 || !names["gmotif-1.2.3-py3-none-win_arm64.whl"] {
		t.Errorf("the wheels are %v", names)
	}
}
