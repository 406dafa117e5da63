//go:build slow

package main

import (
	"net/url"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
)

func fileURL(path string) string {
	return (&url.URL{Scheme: "file", Path: "/" + strings.TrimPrefix(filepath.ToSlash(path), "/")}).String()
}

// The module comes from a tagged git copy of the work tree, and its dependencies
// from the module cache. Nothing can reach the network.
func TestGoInstallFromGit(t *testing.T) {
	needs(t, "git")
	root := run(t, ".", nil, "go", "list", "-m", "-f", "{{.Dir}}")
	download := exec.Command("go", "mod", "download")
	download.Env = append(os.Environ(), "GOPROXY=off")
	if download.Run() != nil {
		t.Skip("skipped: the module cache is incomplete; run 'go mod download' first")
	}

	repo, gopath := t.TempDir(), t.TempDir()
	env := []string{
		"GIT_CONFIG_GLOBAL=" + os.DevNull, "GIT_CONFIG_NOSYSTEM=1", "GIT_ALLOW_PROTOCOL=file", "GIT_CONFIG_COUNT=1",
		"GIT_CONFIG_KEY_0=url." + fileURL(repo) + ".insteadOf", "GIT_CONFIG_VALUE_0=https://" + module,
		"GOPROXY=" + fileURL(filepath.Join(run(t, ".", nil, "go", "env", "GOMODCACHE"), "cache", "download")),
		"GONOPROXY=" + module, "GOSUMDB=off", "GOTOOLCHAIN=local",
		"GOPATH=" + gopath, "GOMODCACHE=" + filepath.Join(gopath, "mod"), "GOBIN=" + filepath.Join(gopath, "bin"),
		// These two let the build share compiled packages with the archive's.
		"GOFLAGS=-modcacherw -trimpath " + os.Getenv("GOFLAGS"), "CGO_ENABLED=0",
	}
	run(t, repo, env, "git", "init", "--quiet")
	run(t, root, env, "git", "--git-dir", filepath.Join(repo, ".git"), "--work-tree", root, "add", "--all")
	run(t, repo, env, "git", "-c", "user.name=test", "-c", "user.email=test@example.invalid", "commit", "--quiet", "--message", "Snapshot")
	run(t, repo, env, "git", "tag", testVersion)
	run(t, gopath, env, "go", "install", module+"/cmd/...@latest")
	checkCommands(t, filepath.Join(gopath, "bin"))
}
