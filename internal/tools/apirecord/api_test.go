package apirecord

import (
	"flag"
	"fmt"
	"go/importer"
	"go/token"
	"go/types"
	"io"
	"os"
	"slices"
	"strings"
	"testing"
)

var update = flag.Bool("update", false, "rewrite the record of the API")

const record = root + "/.ci/api.txt"

func TestAPIIsAsRecorded(t *testing.T) {
	api := exportedAPI(t)
	for _, line := range api {
		if strings.Contains(line, "internal/") {
			t.Errorf("an internal type shows in the API: %s", line)
		}
	}
	if *update {
		if err := os.WriteFile(record, []byte(strings.Join(api, "\n")+"\n"), 0o644); err != nil {
			t.Fatal(err)
		}
	}
	text, err := os.ReadFile(record)
	if err != nil {
		t.Fatal(err)
	}
	recorded := strings.FieldsFunc(string(text), func(r rune) bool { return r == '\n' || r == '\r' })
	for _, line := range recorded {
		if !slices.Contains(api, line) {
			t.Errorf("gone from the API, which breaks its users: %s", line)
		}
	}
	for _, line := range api {
		if !slices.Contains(recorded, line) {
			t.Errorf("new in the API; if it is meant to last, run this test with -update: %s", line)
		}
	}
}

// exportedAPI returns a sorted line for each promise of each importable package.
func exportedAPI(t *testing.T) []string {
	var public []string
	for _, p := range list(t, "./...") {
		if p.Name != "main" && !slices.Contains(strings.Split(p.ImportPath, "/"), "internal") {
			public = append(public, p.ImportPath)
		}
	}
	compiled := map[string]string{}
	for _, p := range list(t, append([]string{"-export", "-deps"}, public...)...) {
		compiled[p.ImportPath] = p.Export
	}
	packages := importer.ForCompiler(token.NewFileSet(), "gc", func(path string) (io.ReadCloser, error) {
		return os.Open(compiled[path])
	})
	var api []string
	for _, path := range public {
		p, err := packages.Import(path)
		if err != nil {
			t.Fatal(err)
		}
		for _, name := range p.Scope().Names() {
			for _, line := range describe(p.Scope().Lookup(name)) {
				api = append(api, strings.TrimPrefix(path, module)+": "+line)
			}
		}
	}
	slices.Sort(api)
	return api
}

func describe(object types.Object) []string {
	if !object.Exported() {
		return nil
	}
	qualify := func(p *types.Package) string {
		if p == object.Pkg() {
			return ""
		}
		return strings.TrimPrefix(p.Path(), module)
	}
	switch object := object.(type) {
	case *types.Const:
		return []string{fmt.Sprintf("%s = %v", types.ObjectString(object, qualify), object.Val())}
	case *types.TypeName:
		return describeType(object, qualify)
	}
	return []string{types.ObjectString(object, qualify)}
}

func describeType(name *types.TypeName, qualify types.Qualifier) []string {
	prefix := "type " + name.Name() + " "
	receiver := types.Type(types.NewPointer(name.Type()))
	var lines []string
	switch underlying := name.Type().Underlying().(type) {
	case *types.Struct:
		lines = append(lines, prefix+"struct")
		for field := range underlying.Fields() {
			if field.Exported() {
				lines = append(lines, prefix+types.ObjectString(field, qualify))
			}
		}
	case *types.Interface:
		lines, receiver = append(lines, prefix+"interface"), name.Type()
	default:
		lines = append(lines, prefix+types.TypeString(underlying, qualify))
	}
	for method := range types.NewMethodSet(receiver).Methods() {
		if method.Obj().Exported() {
			signature := strings.TrimPrefix(types.TypeString(method.Type(), qualify), "func")
			lines = append(lines, prefix+"method "+method.Obj().Name()+signature)
		}
	}
	return lines
}
