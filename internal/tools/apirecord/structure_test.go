package apirecord

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

// order lists the parts of the module. Outside its tests, each may import only itself
// and those before it.
var order = []string{
	"alias", "internal/text", "internal/version", "internal/kernel",
	"internal/graphfile", "format", "internal/ingest",
	"internal/motif", "internal/driver", "internal/algo", "internal/query",
	"mmapgraph", "convert", "samplers", "cmd",
	"internal/testkit", "bench", "internal/tools",
}

// ofCommands are all the parts that cmd may import: the public packages, and two that
// have nothing of the engine.
var ofCommands = []string{"format", "mmapgraph", "convert", "samplers", "cmd", "internal/text", "internal/version"}

// maxInternal keeps the listing of internal short enough to read as a diagram.
const maxInternal = 12

// partOf returns the entry of order that holds a folder of the module, or "".
func partOf(folder string) string {
	for _, part := range order {
		if folder == part || strings.HasPrefix(folder, part+"/") {
			return part
		}
	}
	return ""
}

func mayImport(from, to string) bool {
	from, to = partOf(from), partOf(to)
	if from == "cmd" {
		return slices.Contains(ofCommands, to)
	}
	return from != "" && to != "" && slices.Index(order, to) <= slices.Index(order, from)
}

func folders(t *testing.T, dir string) (names []string) {
	entries, err := os.ReadDir(filepath.Join(root, dir))
	if err != nil {
		t.Fatal(err)
	}
	for _, entry := range entries {
		if entry.IsDir() && entry.Name()[0] != '.' {
			names = append(names, entry.Name())
		}
	}
	return names
}

func TestFoldersShowTheArchitecture(t *testing.T) {
	for _, name := range folders(t, ".") {
		if partOf(name) == "" && !slices.Contains([]string{"internal", "python", "docs", "dist"}, name) {
			t.Errorf("%s is no top-level folder of this module; move it under internal", name)
		}
	}
	internal := folders(t, "internal")
	if len(internal) > maxInternal {
		t.Errorf("internal has %d entries, and may have %d", len(internal), maxInternal)
	}
	for _, name := range internal {
		if partOf("internal/"+name) == "" {
			t.Errorf("internal/%s has no place in the order of imports", name)
		}
	}
}

func TestImportsKeepTheirOrder(t *testing.T) {
	for _, p := range list(t, "./...") {
		from := strings.TrimPrefix(p.ImportPath, module)
		for _, path := range p.Imports {
			if to, ours := strings.CutPrefix(path, module); ours && !mayImport(from, to) {
				t.Errorf("%s imports %s", from, to)
			}
		}
	}
}

func TestOrderRefusesImportsAgainstIt(t *testing.T) {
	for _, wrong := range [][2]string{
		{"internal/driver", "internal/algo/exact"},
		{"internal/graphfile/layout", "internal/motif"},
		{"internal/query", "samplers"},
		{"samplers", "internal/testkit/brute"},
		{"cmd/gsample", "internal/query"},
		{"cmd/internal/report", "internal/motif"},
	} {
		if mayImport(wrong[0], wrong[1]) {
			t.Errorf("%s may import %s", wrong[0], wrong[1])
		}
	}
}

// usersOfCgo returns the packages, in a module or among its dependencies, that have cgo
// files for some system. It turns cgo on, since go list hides such files without it.
func usersOfCgo(t *testing.T, dir string) (paths []string) {
	for _, system := range []string{"linux", "darwin", "windows"} {
		for _, p := range listIn(t, dir, []string{"CGO_ENABLED=1", "GOOS=" + system}, "-e", "-deps", "./...") {
			if len(p.CgoFiles) > 0 && !p.Standard {
				paths = append(paths, p.ImportPath)
			}
		}
	}
	return paths
}

func TestNothingUsesCgo(t *testing.T) {
	if paths := usersOfCgo(t, root); len(paths) > 0 {
		t.Errorf("these use cgo: %v", paths)
	}
}

func TestCgoIsFoundEvenWhenItIsOff(t *testing.T) {
	t.Setenv("CGO_ENABLED", "0")
	dir := t.TempDir()
	for name, text := range map[string]string{
		"go.mod":      "module example.org/c\n",
		"plain.go":    "package c\n",
		"c_darwin.go": "package c\nimport \"C\"\n",
	} {
		if err := os.WriteFile(filepath.Join(dir, name), []byte(text), 0o666); err != nil {
			t.Fatal(err)
		}
	}
	if paths := usersOfCgo(t, dir); !slices.Equal(paths, []string{"example.org/c"}) {
		t.Errorf("found %v", paths)
	}
}
