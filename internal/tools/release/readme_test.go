package main

import (
	"os"
	"path/filepath"
	"regexp"
	"runtime"
	"strings"
	"testing"
)

var (
	consoleBlock = regexp.MustCompile("(?s)```console\n(.*?)```")
	localLink    = regexp.MustCompile(`\]\(([^):#]+)[)#]`)
)

// The commands run in an empty folder, except that go runs in the checkout.
func TestReadmeCommands(t *testing.T) {
	needs(t, "sh")
	root := run(t, ".", nil, "go", "list", "-m", "-f", "{{.Dir}}")
	readme, err := os.ReadFile(filepath.Join(root, "README.md"))
	if err != nil {
		t.Fatal(err)
	}
	dir, bin := t.TempDir(), t.TempDir()
	env := []string{"ROOT=" + root, "GOBIN=" + bin, "PATH=" + bin + string(os.PathListSeparator) + os.Getenv("PATH")}
	compared := 0
	for _, block := range consoleBlock.FindAllStringSubmatch(string(readme), -1) {
		for _, entry := range strings.Split("\n"+block[1], "\n$ ")[1:] {
			command, want, _ := strings.Cut(strings.TrimSpace(entry), "\n")
			if command == "go test ./..." {
				continue // which is running now
			}
			got := run(t, dir, env, "sh", "-c", `go() { command go -C "$ROOT" "$@"; }; `+command)
			// Fused multiplication makes other processors draw differently.
			if want != "" && runtime.GOARCH == "amd64" {
				if compared++; got != want {
					t.Errorf("%s printed\n%s\nand the README shows\n%s", command, got, want)
				}
			}
		}
	}
	if _, err := os.Stat(filepath.Join(dir, "census.html")); err != nil || compared == 0 && runtime.GOARCH == "amd64" {
		t.Errorf("%d outputs were compared, and the last command left: %v", compared, err)
	}
}

func TestManualHasNoDeadLinks(t *testing.T) {
	root := filepath.Join("..", "..", "..")
	pages, err := filepath.Glob(filepath.Join(root, "docs", "*.md"))
	if err != nil || len(pages) == 0 {
		t.Fatalf("%d pages, %v", len(pages), err)
	}
	for _, page := range append(pages, filepath.Join(root, "README.md")) {
		text, err := os.ReadFile(page)
		if err != nil {
			t.Fatal(err)
		}
		for _, link := range localLink.FindAllStringSubmatch(string(text), -1) {
			if _, err := os.Stat(filepath.Join(filepath.Dir(page), link[1])); err != nil && strings.Contains(link[1], ".") {
				t.Errorf("%s: %v", page, err)
			}
		}
	}
}
