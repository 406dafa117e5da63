package slurm

import (
	"errors"
	"fmt"
	"os"
	"runtime"
	"strconv"
)

// TaskWord is the first argument of a task. The second is for Serve.
const TaskWord = "__slurm-task"

// The files of a task, after the input's path and the task's number.
const (
	outputSuffix = ".out"
	failedSuffix = ".failed"
	logSuffix    = ".log"
)

func taskFile(input string, task int, suffix string) string {
	return input + "." + strconv.Itoa(task) + suffix
}

// Serve is the whole life of a task: it gives the input at path to work, and
// publishes the output. An error of work ends the round, since it would only come
// again. A task that dies is submitted again.
func Serve(path string, work func(input []byte, task, threads int) ([]byte, error)) error {
	task, err := strconv.Atoi(os.Getenv("SLURM_ARRAY_TASK_ID"))
	if err != nil {
		return errors.New("this is not a task of a Slurm job array")
	}
	threads := runtime.GOMAXPROCS(0)
	if granted, err := strconv.Atoi(os.Getenv("SLURM_CPUS_ON_NODE")); err == nil && granted > 0 {
		threads = min(threads, granted)
	}
	input, err := os.ReadFile(path)
	if err != nil {
		return err
	}
	output, err := work(input, task, threads)
	if err != nil {
		return errors.Join(err, publish(taskFile(path, task, failedSuffix), []byte(err.Error())))
	}
	return publish(taskFile(path, task, outputSuffix), output)
}

// publish makes a file appear whole or not at all.
func publish(path string, data []byte) error {
	partial := fmt.Sprint(path, ".", os.Getenv("SLURM_JOB_ID"), ".partial")
	if err := os.WriteFile(partial, data, 0o600); err != nil {
		return err
	}
	return os.Rename(partial, path)
}
