package slurm

import (
	"context"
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

// Available returns an error if Slurm's commands are not installed, or the environment
// would send the tasks to another cluster.
func Available() error {
	if err := checkEnvironment(); err != nil {
		return err
	}
	for _, name := range []string{"sbatch", "squeue", "scancel"} {
		if _, err := exec.LookPath(name); err != nil {
			return fmt.Errorf("%s is not on the PATH; use --slurm on a machine that can submit Slurm jobs", name)
		}
	}
	return nil
}

// A job is a submitted array. Its number is unique only within its cluster.
type job struct {
	number string
	// cluster is "" unless sbatch chose one, as SLURM_CLUSTERS or a site's defaults make it.
	cluster string
}

func (j job) String() string { return j.number }

// arguments returns those of a command that is to act on the job's cluster.
func (j job) arguments(others ...string) []string {
	if j.cluster == "" {
		return others
	}
	return append([]string{"--clusters=" + j.cluster}, others...)
}

// jobLine matches a job in the output of squeue, or of sbatch, which may add its cluster.
var jobLine = regexp.MustCompile(`(?m)^([0-9]+)(?:;(\S+))?`)

// defaultMaxArraySize is Slurm's limit on the tasks of an array, unless a site sets another.
const defaultMaxArraySize = 1001

// submit submits the waiting tasks. It is not interrupted, since a job whose
// number is not known cannot be cancelled.
func (r *round) submit() (job, error) {
	path := r.input + ".sh"
	if err := os.WriteFile(path, []byte(script), 0o600); err != nil {
		return job{}, err
	}
	// An option that lacks its value takes the next word for it, so --parsable comes twice.
	args := slices.Concat([]string{"--parsable", "--job-name=gsample", "--output=/dev/null"}, r.Options,
		[]string{"--parsable", "--array=" + ranges(r.waiting), path, r.Program, r.input})
	out, err := command(context.Background(), "sbatch", args...)
	if err != nil && strings.Contains(err.Error(), "Invalid job array specification") {
		return job{}, fmt.Errorf("%w; %d tasks may be more than this cluster's MaxArraySize, which is %d by default: "+
			"see `scontrol show config`, and give --slurm fewer", err, r.Size, defaultMaxArraySize)
	}
	if err != nil {
		return job{}, err
	}
	match := jobLine.FindStringSubmatch(out)
	if match == nil {
		return job{}, fmt.Errorf("sbatch printed %q, which is no job number", out)
	}
	return job{number: match[1], cluster: match[2]}, nil
}

// queued reports whether some task of the job is still pending or running.
func (r *round) queued(ctx context.Context) (bool, error) {
	out, err := command(ctx, "squeue", r.job.arguments("--noheader", "--format=%i", "--jobs="+r.job.number)...)
	if err != nil && strings.Contains(err.Error(), "Invalid job id") {
		return false, nil // it ended so long ago that Slurm has forgotten it
	}
	return jobLine.MatchString(out), err
}

// cancel ends the job, and tells the user how that went.
func (r *round) cancel() error {
	arguments := r.job.arguments(r.job.number)
	if _, err := command(context.Background(), "scancel", arguments...); err != nil {
		r.Notify(fmt.Sprintf("Slurm job %s may still run; end it with: scancel %s", r.job, strings.Join(arguments, " ")))
		return err
	}
	r.Notify(fmt.Sprintf("Cancelled Slurm job %s.", r.job))
	return nil
}

// command runs one of Slurm's commands, and returns its output.
func command(ctx context.Context, name string, args ...string) (string, error) {
	ctx, cancel := context.WithTimeout(ctx, commandLimit)
	defer cancel()
	cmd := exec.CommandContext(ctx, name, args...)
	cmd.Env = environment()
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
