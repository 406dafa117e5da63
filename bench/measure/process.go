package main

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"time"
)

// execute runs a program to its end or for limit, in the folder dir if that is
// not empty. It returns the standard output, and what can be seen from outside.
func (h *harness) execute(limit time.Duration, dir string, args ...string) ([]byte, result, error) {
	ctx, cancel := context.WithTimeout(h.ctx, limit)
	defer cancel()
	cmd := exec.CommandContext(ctx, args[0], args[1:]...)
	var stdout, stderr bytes.Buffer
	cmd.Dir, cmd.Stdout, cmd.Stderr, cmd.WaitDelay = dir, &stdout, &stderr, time.Second
	cmd.Env = append(os.Environ(), "OMP_NUM_THREADS="+strconv.Itoa(h.threadCount))
	if slices.Contains(args, "-") {
		cmd.Stdin = os.Stdin
	}
	start := time.Now()
	err := cmd.Run()
	r := result{wall: time.Since(start).Seconds()}
	switch {
	case h.ctx.Err() != nil:
		return nil, r, h.ctx.Err()
	case err == nil:
		r.peakBytes = peakBytes(cmd.ProcessState)
	case errors.Is(ctx.Err(), context.DeadlineExceeded), cmd.ProcessState.ExitCode() == exitTimeout && slices.Contains(args, h.gsample):
		r.timedOut, r.Seconds = true, r.wall
	default:
		return nil, r, fmt.Errorf("%q: %w: %s", args, err, bytes.TrimSpace(stderr.Bytes()))
	}
	return stdout.Bytes(), r, nil
}

// inCgroup makes a command join --cgroup before it starts. Go can do that by
// itself only for version 2 of cgroups.
func (h *harness) inCgroup(args []string) []string {
	if h.cgroup == "" {
		return args
	}
	return append([]string{"sh", "-c", `echo $$ >"$0" && exec "$@"`, filepath.Join(h.cgroup, "cgroup.procs")}, args...)
}

// The exit codes of gconv and gsample that a measurement expects.
const (
	exitUsage   = 2
	exitTimeout = 3
)
