//go:build slow

package main

import (
	"encoding/json"
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"path/filepath"
	"strings"
	"testing"
)

// A source is what go list says of a package on one target.
type source struct {
	ImportPath, Dir string
	GoFiles, SFiles []string
	ImportMap       map[string]string
	DepOnly         bool

	checked map[string]*types.Package
}

func (s source) Import(path string) (*types.Package, error) {
	if vendored, ok := s.ImportMap[path]; ok {
		path = vendored
	}
	if p := s.checked[path]; p != nil {
		return p, nil
	}
	return nil, fmt.Errorf("%s was not listed before %s", path, s.ImportPath)
}

// A checker parses each file once for all targets.
type checker struct {
	positions *token.FileSet
	files     map[string]*ast.File
}

// To compile for another system takes minutes, nearly all of them in the
// dependencies. Checking the types takes seconds, but does not assemble or link.
func TestEveryTargetTypeChecks(t *testing.T) {
	needs(t, "go")
	c := checker{token.NewFileSet(), map[string]*ast.File{}}
	for target := range strings.SplitSeq(allTargets, ",") {
		t.Run(target, func(t *testing.T) { c.checkTarget(t, target, "") })
	}
	t.Run("purego", func(t *testing.T) { c.checkTarget(t, "linux/amd64", "purego") })
}

func (c checker) checkTarget(t *testing.T, target, tags string) {
	system, arch, _ := strings.Cut(target, "/")
	listing := run(t, filepath.Join("..", "..", ".."), []string{"CGO_ENABLED=0", "GOOS=" + system, "GOARCH=" + arch},
		"go", "list", "-deps", "-tags="+tags, "-json=ImportPath,Dir,GoFiles,SFiles,ImportMap,DepOnly", "./...")
	checked := map[string]*types.Package{"unsafe": types.Unsafe}
	for decoder := json.NewDecoder(strings.NewReader(listing)); decoder.More(); {
		s := source{checked: checked}
		if err := decoder.Decode(&s); err != nil {
			t.Fatal(err)
		}
		if checked[s.ImportPath] == nil {
			config := types.Config{Importer: s, IgnoreFuncBodies: s.DepOnly, Sizes: types.SizesFor("gc", arch), Error: func(err error) { t.Error(err) }}
			checked[s.ImportPath], _ = config.Check(s.ImportPath, c.positions, c.parse(t, s), nil)
		}
	}
	if checked[module+"/cmd/gsample"] == nil {
		t.Error("gsample was not among the packages")
	}
}

func (c checker) parse(t *testing.T, s source) (files []*ast.File) {
	for _, name := range s.GoFiles {
		path := filepath.Join(s.Dir, name)
		if c.files[path] == nil {
			file, err := parser.ParseFile(c.positions, path, nil, parser.SkipObjectResolution)
			if err != nil {
				t.Fatal(err)
			}
			c.files[path] = file
		}
		for _, declaration := range c.files[path].Decls {
			if f, ok := declaration.(*ast.FuncDecl); ok && f.Body == nil && len(s.SFiles) == 0 && !s.DepOnly {
				t.Errorf("%s: %s has neither a body nor assembly", path, f.Name)
			}
		}
		files = append(files, c.files[path])
	}
	return files
}
