package apirecord

import (
	"bytes"
	"encoding/json"
	"os"
	"os/exec"
	"testing"
)

const (
	module = "github.com/gmotif/gmotif/"
	root   = "../../.."
)

// A goPackage is what go list says of a package.
type goPackage struct {
	ImportPath, Name, Dir, Export string
	Standard                      bool
	Imports, CgoFiles             []string
}

func list(t *testing.T, args ...string) []goPackage { return listIn(t, root, nil, args...) }

func listIn(t *testing.T, dir string, env []string, args ...string) []goPackage {
	cmd := exec.Command("go", append([]string{"list", "-json=ImportPath,Name,Dir,Export,Standard,Imports,CgoFiles"}, args...)...)
	cmd.Dir, cmd.Env, cmd.Stderr = dir, append(os.Environ(), env...), os.Stderr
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
