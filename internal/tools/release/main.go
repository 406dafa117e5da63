// Release builds gmotif's release archives, and a file of their checksums.
//
//	go run ./internal/tools/release [-version v1.2.3] [-out dist] [-targets linux/amd64,...]
//
// Each archive holds both commands, the README and the manual. The same sources,
// version and toolchain give the same bytes.
package main

import (
	"crypto/sha256"
	"flag"
	"fmt"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
)

const (
	module     = "github.com/gmotif/gmotif"
	allTargets = "linux/amd64,linux/arm64,darwin/amd64,darwin/arm64,windows/amd64,windows/arm64"
)

var commands = []string{"gconv", "gsample"}

// versionForm is what is safe in a file name and in a linker flag.
var versionForm = regexp.MustCompile(`^[0-9A-Za-z][0-9A-Za-z.+_-]*$`)

func main() {
	log.SetFlags(0)
	log.SetPrefix("release: ")
	version := flag.String("version", "", "the version to stamp (default: from git describe)")
	out := flag.String("out", "dist", "the folder for the archives")
	targets := flag.String("targets", allTargets, "the systems to build for")
	flag.Parse()
	if err := release(*version, *out, strings.Split(*targets, ",")); err != nil {
		log.Fatal(err)
	}
}

func release(version, out string, targets []string) error {
	root, err := output(exec.Command("go", "list", "-m", "-f", "{{.Dir}}", module))
	if err != nil {
		return err
	}
	if version == "" {
		if version, err = output(exec.Command("git", "-C", root, "describe", "--tags", "--always", "--dirty")); err != nil {
			return fmt.Errorf("%w; give -version", err)
		}
	}
	if !versionForm.MatchString(version) {
		return fmt.Errorf("%q is no version; give -version v1.2.3", version)
	}
	if err := os.MkdirAll(out, 0o755); err != nil {
		return err
	}
	var sums []byte
	for _, target := range targets {
		name, archive, err := build(root, version, target)
		if err != nil {
			return err
		}
		if err := os.WriteFile(filepath.Join(out, name), archive, 0o644); err != nil {
			return err
		}
		fmt.Println(filepath.Join(out, name))
		sums = fmt.Appendf(sums, "%x  %s\n", sha256.Sum256(archive), name)
	}
	return os.WriteFile(filepath.Join(out, "SHA256SUMS"), sums, 0o644)
}

// build returns the archive for a target such as linux/amd64.
func build(root, version, target string) (name string, archive []byte, err error) {
	system, arch, ok := strings.Cut(target, "/")
	if !ok {
		return "", nil, fmt.Errorf("%q is no target; write it as linux/amd64", target)
	}
	bin, err := os.MkdirTemp("", "gmotif-release-")
	if err != nil {
		return "", nil, err
	}
	defer os.RemoveAll(bin)

	compile := exec.Command("go", "build", "-trimpath", "-buildvcs=false", "-o", bin,
		"-ldflags", "-s -w -X "+module+"/internal/version.release="+version)
	for _, command := range commands {
		compile.Args = append(compile.Args, "./cmd/"+command)
	}
	compile.Dir, compile.Env = root, append(os.Environ(), "CGO_ENABLED=0", "GOOS="+system, "GOARCH="+arch)
	if _, err := output(compile); err != nil {
		return "", nil, err
	}

	folder := strings.Join([]string{"gmotif", version, system, arch}, "_")
	programs, err := collect(os.DirFS(bin), folder, 0o755, "*")
	if err != nil {
		return "", nil, err
	}
	manual, err := collect(os.DirFS(root), folder, 0o644, "README.md", "LICENSE*", "docs")
	if err != nil {
		return "", nil, err
	}
	if system == "windows" {
		archive, err = zipped(append(programs, manual...))
		return folder + ".zip", archive, err
	}
	archive, err = tarred(append(programs, manual...))
	return folder + ".tar.gz", archive, err
}

// output runs cmd, and returns what it printed.
func output(cmd *exec.Cmd) (string, error) {
	var stderr strings.Builder
	cmd.Stderr = &stderr
	out, err := cmd.Output()
	if err != nil {
		return "", fmt.Errorf("%s: %w\n%s", strings.Join(cmd.Args, " "), err, strings.TrimSpace(stderr.String()))
	}
	return strings.TrimSpace(string(out)), nil
}
