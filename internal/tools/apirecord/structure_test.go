package apirecord

import (
	"bytes"
	"encoding/json"
	"os"
	"os/exec"
	"slices"
	"strings"
	"testing"
)

const (
	module = "github.com/gmotif/gmotif/"
	root   = "../../.."
)

// mayImport gives, for each top-level folder of Go code, the others that it may
// depend on, directly or not.
var mayImport = map[string][]string{
	"alias":     {},
	"format":    {"internal", "alias"},
	"mmapgraph": {"internal", "alias", "format"},
	"convert":   {"internal", "alias", "format"},
	"samplers":  {"internal", "alias", "format", "mmapgraph"},
	"internal":  {"alias", "format", "mmapgraph", "convert", "samplers"},
	"bench":     {"internal", "alias", "format", "mmapgraph", "convert", "samplers"},
	"cmd":       {"internal", "alias", "format", "mmapgraph", "convert", "samplers"},
}

// A goPackage is what go list says of a package.
type goPackage struct {
	ImportPath, Name, Dir, Export string
	Deps, CgoFiles                []string
}

// folder returns the top-level folder of a package, or "" for another module's.
func folder(importPath string) string {
	rest, ok := strings.CutPrefix(importPath, module)
	if !ok {
		return ""
	}
	top, _, _ := strings.Cut(rest, "/")
	return top
}

func list(t *testing.T, args ...string) []goPackage {
	cmd := exec.Command("go", append([]string{"list", "-json=ImportPath,Name,Dir,Export,Deps,CgoFiles"}, args...)...)
	cmd.Dir, cmd.Stderr = root, os.Stderr
	out, err := cmd.Output()
	if err != nil {
		t.Fatal(err)
	}
	var packages []goPackage
	for decoder := json.NewDecoder(bytes.NewReader(out)); decoder.More(); {
		var p goPackage
		if err := decoder.Decode(&p); err != nil {
			t.Fatal(err)
		}
		// Reading the folder makes go test drop a cached result once it changes.
		if _, err := os.ReadDir(p.Dir); err != nil {
			t.Fatal(err)
		}
		packages = append(packages, p)
	}
	return packages
}

func TestTopLevelFolders(t *testing.T) {
	entries, err := os.ReadDir(root)
	if err != nil {
		t.Fatal(err)
	}
	for _, entry := range entries {
		_, isCode := mayImport[entry.Name()]
		if name := entry.Name(); entry.IsDir() && !isCode && name != "docs" && name != "dist" && name[0] != '.' {
			t.Errorf("%s is no top-level folder of this module; move it under internal", name)
		}
	}
}

func TestImportsPointOneWay(t *testing.T) {
	for _, p := range list(t, "./...") {
		from := folder(p.ImportPath)
		for _, dependency := range p.Deps {
			if to := folder(dependency); to != "" && to != from && !slices.Contains(mayImport[from], to) {
				t.Errorf("%s depends on %s", p.ImportPath, dependency)
			}
		}
		if len(p.CgoFiles) > 0 {
			t.Errorf("%s uses cgo", p.ImportPath)
		}
	}
}
