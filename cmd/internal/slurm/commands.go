package slurm

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"regexp"
	"slices"
	"strings"
	"time"
)

// script gets the program and the input's path as its arguments.
const script = `#!/bin/sh
exec "$1" ` + TaskWord + ` "$2" >"$2.$SLURM_ARRAY_TASK_ID` + logSuffix + `" 2>&1
`

// commandLimit is above the time that Slurm's commands take to give up.
const commandLimit = 2 * time.Minute

// reserved are the options of sbatch that would take the tasks out of Run's hands.
var reserved = []string{"--array", "-a", "--wrap", "--wait", "-W", "--clusters", "-M", "--test-only", "--quiet", "-Q"}

// CheckOption returns an error if an Array cannot pass option to sbatch.
func CheckOption(option string) error {
	name, _, _ := strings.Cut(option, "=")
	if !strings.HasPrefix(name, "--") {
		name = name[:min(len(name), 2)]
	}
	switch {
	case !strings.HasPrefix(name, "-") || strings.Trim(name, "-") == "":
		return errors.New("expected one option of sbatch, such as --partition=short")
	case slices.Contains(reserved, name):
		return fmt.Errorf("%s would keep gsample from following its tasks", name)
	}
	return nil
}

// Available returns an error if Slurm's commands are not installed.
func Available() error {
	for _, name := range []string{"sbatch", "squeue", "scancel"} {
		if _, err := exec.LookPath(name); err != nil {
			return fmt.Errorf("%s is not on the PATH; use --slurm on a machine that can submit Slurm jobs", name)
		}
	}
	return nil
}

var jobID = regexp.MustCompile(`(?m)^[0-9]+`)

// submit submits the waiting tasks. It is not interrupted, since a job whose
// number is not known cannot be cancelled.
func (r *round) submit() (job string, err error) {
	path := r.input + ".sh"
	if err := os.WriteFile(path, []byte(script), 0o600); err != nil {
		return "", err
	}
	args := slices.Concat([]string{"--job-name=gsample", "--output=/dev/null"}, r.Options,
		[]string{"--parsable", "--array=" + ranges(r.waiting), path, r.Program, r.input})
	out, err := command(context.Background(), "sbatch", args...)
	if job = jobID.FindString(out); err == nil && job == "" {
		err = fmt.Errorf("sbatch printed %q, which is no job number", out)
	}
	return job, err
}

// queued reports whether some task of the job is still pending or running.
func (r *round) queued(ctx context.Context) (bool, error) {
	out, err := command(ctx, "squeue", "--noheader", "--format=%i", "--jobs="+r.job)
	if err != nil && strings.Contains(err.Error(), "Invalid job id") {
		return false, nil // it ended so long ago that Slurm has forgotten it
	}
	return strings.TrimSpace(out) != "", err
}

func (r *round) cancel() error {
	if _, err := command(context.Background(), "scancel", r.job); err != nil {
		r.Notify(fmt.Sprintf("Slurm job %s may still run; end it with: scancel %s", r.job, r.job))
		return err
	}
	r.Notify(fmt.Sprintf("Cancelled Slurm job %s.", r.job))
	return nil
}

func command(ctx context.Context, name string, args ...string) (string, error) {
	ctx, cancel := context.WithTimeout(ctx, commandLimit)
	defer cancel()
	cmd := exec.CommandContext(ctx, name, args...)
	// A user's default filters would hide a job, or spare it.
	cmd.Env = slices.DeleteFunc(os.Environ(), func(v string) bool {
		return strings.HasPrefix(v, "SQUEUE_") || strings.HasPrefix(v, "SCANCEL_") || strings.HasPrefix(v, "SBATCH_WAIT=")
	})
	var stderr strings.Builder
	cmd.Stderr = &stderr
	shield(cmd)
	out, err := cmd.Output()
	if err != nil {
		return "", fmt.Errorf("%s: %v: %s", name, err, strings.TrimSpace(stderr.String()))
	}
	return string(out), nil
}

// ranges writes ascending numbers as sbatch reads them, such as 0-3,7.
func ranges(numbers []int) string {
	var words []string
	for i := 0; i < len(numbers); i++ {
		first := numbers[i]
		for i+1 < len(numbers) && numbers[i+1] == numbers[i]+1 {
			i++
		}
		if numbers[i] == first {
			words = append(words, fmt.Sprint(first))
		} else {
			words = append(words, fmt.Sprint(first, "-", numbers[i]))
		}
	}
	return strings.Join(words, ",")
}
