//go:build unix

package main

import (
	"bytes"
	"context"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/gmotif/gmotif/format"
	"github.com/gmotif/gmotif/internal/testkit/generate"
)

// A conversion is a gconv process that is replacing an older graph file.
type conversion struct {
	*exec.Cmd
	stdin  io.Closer
	stderr strings.Builder
	output string
	old    []byte
}

const conversionEdges = 200_000

// startConversion returns once gconv has read nearly all of its edges, and waits
// for more.
func startConversion(t *testing.T) *conversion {
	c := &conversion{output: filepath.Join(t.TempDir(), "graph.bin")}
	gconv(t, "1 2\n", "-", c.output)
	var err error
	if c.old, err = os.ReadFile(c.output); err != nil {
		t.Fatal(err)
	}
	hung, cancel := context.WithTimeout(t.Context(), time.Minute)
	t.Cleanup(cancel)
	c.Cmd = exec.CommandContext(hung, "gconv", "-", c.output)
	c.Stderr = &c.stderr
	stdin, err := c.StdinPipe()
	if err != nil {
		t.Fatal(err)
	}
	if err := c.Start(); err != nil {
		t.Fatal(err)
	}
	c.stdin = stdin
	if err := generate.Cycles(conversionEdges/5, 5, 0).Write(stdin); err != nil {
		t.Fatal(err)
	}
	return c
}

// stop signals the process, and reports whether the older output is still there.
func (c *conversion) stop(t *testing.T, signal syscall.Signal) (intact bool) {
	_ = c.Process.Signal(signal) // it may have finished
	_ = c.Wait()
	// A kill can leave a temporary name, but on Linux the file gets it only once it is whole.
	others, _ := filepath.Glob(filepath.Join(filepath.Dir(c.output), "*"))
	for _, path := range others {
		if path != c.output && (signal != syscall.SIGKILL || runtime.GOOS == "linux" && format.Verify(t.Context(), path) != nil) {
			t.Errorf("%v leaves %s behind", signal, path)
		}
	}
	now, err := os.ReadFile(c.output)
	if err != nil {
		t.Fatal(err)
	}
	return bytes.Equal(now, c.old)
}

func TestSignalWhileReading(t *testing.T) {
	for signal, code := range map[syscall.Signal]int{syscall.SIGINT: 130, syscall.SIGTERM: 130, syscall.SIGKILL: -1} {
		c := startConversion(t)
		if intact := c.stop(t, signal); !intact || c.ProcessState.ExitCode() != code {
			t.Errorf("%v: %v, older output intact: %t, stderr: %s", signal, c.ProcessState, intact, &c.stderr)
		}
	}
}

// Wherever the signal falls, the output is the older file or the whole new one.
func TestSignalWhileBuilding(t *testing.T) {
	for _, signal := range []syscall.Signal{syscall.SIGINT, syscall.SIGKILL} {
		for _, delay := range []time.Duration{0, 5, 15, 40} {
			c := startConversion(t)
			c.stdin.Close()
			time.Sleep(delay * time.Millisecond)
			if c.stop(t, signal) {
				if c.ProcessState.Success() {
					t.Errorf("%v: success without a new output", signal)
				}
				continue
			}
			if info, _ := format.Stat(c.output); info.Edges != conversionEdges || format.Verify(t.Context(), c.output) != nil {
				t.Errorf("%v: the new output is not whole: %+v", signal, info)
			}
		}
	}
}
