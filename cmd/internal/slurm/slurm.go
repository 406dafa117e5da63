// Package slurm runs one input as the tasks of a Slurm job array, and collects
// their outputs through a folder that all nodes see. It needs only sbatch, squeue
// and scancel: no accounting, and no scheduler of its own.
//
// A task is the calling program again, which must hand its arguments to Serve.
// The batch script is constant text, and all else reaches it as arguments or in a
// file, so no name is ever read by a shell.
package slurm

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"time"
)

const (
	// maxSubmissions bounds how often one task of a round is submitted.
	maxSubmissions = 3
	// firstPause is the wait before the first look for outputs. The waits grow to
	// longestPause, and the queue is read at most once in queuePause.
	firstPause   = 50 * time.Millisecond
	longestPause = 2 * time.Second
	queuePause   = 2 * time.Second
	// Each wait is longer than the last by one part in pauseGrowth. So the end of a round
	// is noticed within about that part of its time.
	pauseGrowth = 8
	// pausesPerQuery spares Slurm's controller, once the waits have grown.
	pausesPerQuery = 5
	// queuePatience is how long squeue may keep failing.
	queuePatience = 5 * time.Minute
)

// An Array submits rounds of tasks.
type Array struct {
	Size    int
	Program string   // the executable, by a path that all nodes see
	Dir     string   // an empty folder, by such a path
	Options []string // for sbatch
	// Grace is how long a shared file system may take to show the output of a task
	// that has left the queue. It is waited for only before giving up, since to run
	// a task twice does no harm.
	Grace time.Duration
	// Notify is told, in a sentence, of each submission and each lost task.
	Notify func(string)
	// Progress is told how many tasks of the round are done.
	Progress func(done int)

	rounds int
}

// Tasks returns the number of tasks in a round.
func (a *Array) Tasks() int { return a.Size }

// A round is one input on its way through the queue.
type round struct {
	*Array
	input   string // the path of its file
	outputs [][]byte
	waiting []int // the tasks without an output
	job     job   // the latest
}

// Run gives input to every task, and returns their outputs in order. It submits a
// lost task again. Whatever ends it, none of its tasks stays in the queue. With an
// error, the outputs that did not arrive are nil.
func (a *Array) Run(ctx context.Context, input []byte) (outputs [][]byte, err error) {
	a.rounds++
	r := round{Array: a, input: filepath.Join(a.Dir, fmt.Sprint("round-", a.rounds)), outputs: make([][]byte, a.Size)}
	for task := range a.Size {
		r.waiting = append(r.waiting, task)
	}
	if err := os.WriteFile(r.input, input, 0o600); err != nil {
		return r.outputs, err
	}
	for submissions := 1; ctx.Err() == nil; submissions++ {
		if r.job, err = r.submit(); err != nil {
			return r.outputs, err
		}
		a.Notify(fmt.Sprintf("Round %d is Slurm job %s, with tasks %s.", a.rounds, r.job, ranges(r.waiting)))
		if err := r.await(ctx, submissions == maxSubmissions); err != nil {
			return r.outputs, errors.Join(err, r.cancel())
		}
		if len(r.waiting) == 0 {
			if submissions > 1 {
				// An output may have come late from the job before. If not, there is
				// nothing left to cancel, and so no error to mind.
				_, _ = command(ctx, "scancel", r.job.arguments(r.job.number)...)
			}
			return r.outputs, nil
		}
		if submissions == maxSubmissions {
			return r.outputs, fmt.Errorf("task %d was lost %d times, last in Slurm job %s: %s", r.waiting[0], submissions, r.job, r.causeOfLoss(r.waiting[0]))
		}
		a.Notify(fmt.Sprintf("Slurm job %s lost tasks %s; submitting them again.", r.job, ranges(r.waiting)))
	}
	return r.outputs, ctx.Err()
}

// await returns when all outputs are in, or the job has ended without them. After the
// last submission, it waits Grace longer.
func (r *round) await(ctx context.Context, last bool) error {
	asked, answered := time.Now(), time.Now()
	var ended time.Time
	for pause := firstPause; ; pause = min(pause+pause/pauseGrowth, longestPause) {
		select {
		case <-ctx.Done():
			return ctx.Err()
		case <-time.After(pause):
		}
		if err := r.collect(); err != nil || len(r.waiting) == 0 {
			return err
		}
		switch {
		case !ended.IsZero() && (!last || time.Since(ended) >= r.Grace):
			return nil
		case ended.IsZero() && time.Since(asked) >= max(queuePause, pausesPerQuery*pause):
			queued, err := r.queued(ctx)
			asked = time.Now()
			if err == nil {
				answered = asked
			} else if time.Since(answered) > queuePatience {
				return err
			}
			if err == nil && !queued {
				ended = asked
			}
		}
	}
}

// collect reads the outputs that have arrived.
func (r *round) collect() error {
	// Listing the folder also makes NFS forget that a name was missing.
	entries, err := os.ReadDir(r.Dir)
	if err != nil {
		return err
	}
	present := map[string]bool{}
	for _, e := range entries {
		present[filepath.Join(r.Dir, e.Name())] = true
	}
	for _, task := range r.waiting {
		if name := taskFile(r.input, task, failedSuffix); present[name] {
			cause, _ := os.ReadFile(name)
			return fmt.Errorf("task %d of Slurm job %s failed: %s", task, r.job, cause)
		}
		if name := taskFile(r.input, task, outputSuffix); present[name] {
			if r.outputs[task], err = os.ReadFile(name); err != nil {
				return err
			}
		}
	}
	r.waiting = slices.DeleteFunc(r.waiting, func(task int) bool { return r.outputs[task] != nil })
	r.Progress(r.Size - len(r.waiting))
	return nil
}

// causeOfLoss says what is known of why a task left no output.
func (r *round) causeOfLoss(task int) string {
	const shown = 400 // bytes from the end of the log: a few lines
	log, err := os.ReadFile(taskFile(r.input, task, logSuffix))
	switch {
	case errors.Is(err, fs.ErrNotExist):
		return fmt.Sprintf("it never wrote to %s; give --tmp a folder that the nodes can write to", r.Dir)
	case len(log) == 0:
		return "it was killed; it may need more time or memory from --sbatch"
	}
	return "it said " + strconv.Quote(string(log[max(len(log)-shown, 0):]))
}
