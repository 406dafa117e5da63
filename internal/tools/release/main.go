// Release builds gmotif's release archives and Python wheels, and a file of their checksums.
//
//	go run ./internal/tools/release [-version v1.2.3] [-out dist] [-targets linux/amd64,...] [-wheels-only]
//
// Each archive holds both commands, the README and the manual, and each wheel both
// commands and the Python package. The same sources, version and toolchain give the
// same bytes.
package main

import (
	"crypto/sha256"
	"flag"
	"fmt"
	"io/fs"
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
	wheelsOnly := flag.Bool("wheels-only", false, "build no archives, as for pip")
	flag.Parse()
	packers := []packer{archive, wheel}
	if *wheelsOnly {
		packers = []packer{wheel}
	}
	if err := release(*version, *out, strings.Split(*targets, ","), packers...); err != nil {
		log.Fatal(err)
	}
}

// A file is an archive or a wheel.
type file struct {
	name string
	data []byte
}

// A packer makes a file from the source tree and a target's commands.
type packer func(source, commands fs.FS, version, target string) (file, error)

func release(version, out string, targets []string, packers ...packer) error {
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
		files, err := build(root, version, target, packers)
		if err != nil {
			return err
		}
		for _, f := range files {
			if err := os.WriteFile(filepath.Join(out, f.name), f.data, 0o644); err != nil {
				return err
			}
			fmt.Println(filepath.Join(out, f.name))
			sums = fmt.Appendf(sums, "%x  %s\n", sha256.Sum256(f.data), f.name)
		}
	}
	return os.WriteFile(filepath.Join(out, "SHA256SUMS"), sums, 0o644)
}

// build compiles the commands for a target such as linux/amd64, and packs them.
func build(root, version, target string, packers []packer) (files []file, err error) {
	system, arch, ok := strings.Cut(target, "/")
	if !ok {
		return nil, fmt.Errorf("%q is no target; write it as linux/amd64", target)
	}
	bin, err := os.MkdirTemp("", "gmotif-release-")
	if err != nil {
		return nil, err
	}
	defer os.RemoveAll(bin)

	// The tag leaves out a writer of man pages, which is not used and slows every start.
	compile := exec.Command("go", "build", "-trimpath", "-buildvcs=false", "-tags", "urfave_cli_no_docs", "-o", bin,
		"-ldflags", "-s -w -X "+module+"/internal/version.release="+version)
	for _, command := range commands {
		compile.Args = append(compile.Args, "./cmd/"+command)
	}
	compile.Dir, compile.Env = root, append(os.Environ(), "CGO_ENABLED=0", "GOOS="+system, "GOARCH="+arch)
	if _, err := output(compile); err != nil {
		return nil, err
	}

	for _, pack := range packers {
		f, err := pack(os.DirFS(root), os.DirFS(bin), version, target)
		if err != nil {
			return nil, err
		}
		files = append(files, f)
	}
	return files, nil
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
