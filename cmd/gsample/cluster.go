package main

import (
	"cmp"
	"context"
	"fmt"
	"os"
	"time"

	"github.com/gmotif/gmotif/cmd/internal/cli"
	"github.com/gmotif/gmotif/cmd/internal/slurm"
	"github.com/gmotif/gmotif/samplers"
)

// outputGrace is above the time for which NFS caches a folder.
const outputGrace = 90 * time.Second

// joinCluster sends the run's attempts to Slurm, if that was asked for.
func (r *run) joinCluster() error {
	tasks := r.Int("slurm")
	if tasks == 0 {
		return nil
	}
	array := &slurm.Array{Size: tasks, Grace: outputGrace, Notify: r.note}
	array.Progress = func(done int) {
		r.progress.Show(func() string { return fmt.Sprintf("%d of %d Slurm tasks done", done, tasks) })
	}
	if r.options.Threads > 0 {
		array.Options = []string{fmt.Sprint("--cpus-per-task=", r.options.Threads)}
	}
	array.Options, r.options.Cluster = append(array.Options, r.StringSlice("sbatch")...), array
	var err error
	if array.Program, err = os.Executable(); err != nil {
		return err
	}
	if err := cmp.Or(r.options.Check(), slurm.Available()); err != nil {
		return err
	}
	err = r.makeScratch(cmp.Or(r.String("tmp"), "."))
	array.Dir = r.scratch
	return err
}

// serveTask is the whole of a Slurm task. It leaves signals alone, so a task that
// Slurm ends counts as lost.
func serveTask(input string) int {
	err := slurm.Serve(input, func(input []byte, task, threads int) ([]byte, error) {
		return samplers.Work(context.Background(), input, task, threads)
	})
	if err != nil {
		fmt.Fprintln(os.Stderr, err)
	}
	return cli.ExitCode(err)
}
