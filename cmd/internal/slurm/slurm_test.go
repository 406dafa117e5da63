//go:build unix

package slurm

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

// The tests of cmd/gsample use a real cluster. These put scripts in the place of
// Slurm's commands, for faults that are hard to bring about there.

func TestMain(m *testing.M) {
	if len(os.Args) < 3 || os.Args[1] != TaskWord {
		os.Exit(m.Run())
	}
	_ = Serve(os.Args[2], func(input []byte, task, _ int) ([]byte, error) {
		switch {
		case task == 1 && string(input) == "fail":
			return nil, errors.New("the graph is gone")
		case task == 1 && string(input) == "die":
			fmt.Println("out of memory")
			os.Exit(9)
		}
		return fmt.Append(input, task), nil
	})
}

// atOnce is an sbatch that runs tasks 0 and 1 before it answers.
const atOnce = `shift $(($# - 3)); for i in 0 1; do SLURM_ARRAY_TASK_ID=$i sh "$@"; done; echo '12;cluster'`

func fakeArray(t *testing.T, sbatch string) (a *Array, cancelled string) {
	bin := t.TempDir()
	cancelled = filepath.Join(bin, "cancelled")
	for name, body := range map[string]string{"sbatch": sbatch, "squeue": "echo Invalid job id >&2; exit 1", "scancel": `echo "$@" >'` + cancelled + `'`} {
		if err := os.WriteFile(filepath.Join(bin, name), []byte("#!/bin/sh\n"+body+"\n"), 0o777); err != nil {
			t.Fatal(err)
		}
	}
	t.Setenv("PATH", bin+string(os.PathListSeparator)+os.Getenv("PATH"))
	t.Setenv("GORACE", "atexit_sleep_ms=0")
	program, err := os.Executable()
	if err != nil {
		t.Fatal(err)
	}
	return &Array{Size: 2, Program: program, Dir: t.TempDir(), Notify: func(string) {}, Progress: func(int) {}}, cancelled
}

func TestOutputsComeInOrder(t *testing.T) {
	a, _ := fakeArray(t, atOnce)
	for _, input := range []string{"a", "b"} {
		if outputs, err := a.Run(t.Context(), []byte(input)); err != nil || fmt.Sprintf("%s", outputs) != fmt.Sprintf("[%s0 %[1]s1]", input) {
			t.Errorf("got %s, %v", outputs, err)
		}
	}
}

func TestFaultsAreExplained(t *testing.T) {
	for _, c := range []struct {
		sbatch, input, want string
		cancels             bool
	}{
		{atOnce, "fail", "task 1 of Slurm job 12 failed: the graph is gone", true},
		{atOnce, "die", `task 1 was lost 3 times, last in Slurm job 12: it said "out of memory\n"`, false},
		{"echo no account >&2; exit 1", "", "no account", false},
		{"echo sbatch: error: Invalid job array specification >&2; exit 1", "", "MaxArraySize, which is 1001 by default", false},
		{"echo welcome", "", "no job number", false},
	} {
		a, cancelled := fakeArray(t, c.sbatch)
		_, err := a.Run(t.Context(), []byte(c.input))
		if job, _ := os.ReadFile(cancelled); err == nil || !strings.Contains(err.Error(), c.want) || (string(job) == "--clusters=cluster 12\n") != c.cancels {
			t.Errorf("got %v and cancelled %q, want %q", err, job, c.want)
		}
	}
}

func TestRanges(t *testing.T) {
	if got := ranges([]int{0, 1, 2, 4, 6, 7}); got != "0-2,4,6-7" {
		t.Errorf("got %s", got)
	}
}

func TestCheckOption(t *testing.T) {
	for option, ok := range map[string]bool{
		"--partition=a,b": true, "-pshort": true, "--exclusive": true, "--account=x": true,
		"": false, "--": false, "short": false, "--array=1": false, "-a1-3": false, "--wrap=ls": false,
		"--cluster=x": false, "--clu=x": false, "-Mx": false, "-vMx": false, "-HW": false, "--arr=1": false, "--wr=ls": false, "--test": false, "--qui": false,
		"--cluster-constraint=x": true, "--wait-all-nodes=1": true, "--qos=x": true, "-vpMain": true, "-v": true, "-Jam": true,
	} {
		if err := CheckOption(option); (err == nil) != ok {
			t.Errorf("%q: %v", option, err)
		}
	}
}

func TestClusterFromTheEnvironmentIsRefused(t *testing.T) {
	fakeArray(t, atOnce)
	t.Setenv("SBATCH_CLUSTERS", "")
	if err := Available(); err != nil {
		t.Fatal(err)
	}
	t.Setenv("SBATCH_CLUSTERS", "other")
	if err := Available(); err == nil || !strings.Contains(err.Error(), "SBATCH_CLUSTERS") {
		t.Errorf("got %v", err)
	}
}

// Each of two clusters has a job 12, and only the local one's is still in the queue.
func TestJobIsFollowedToItsCluster(t *testing.T) {
	a, cancelled := fakeArray(t, atOnce)
	const squeue = "#!/bin/sh\nif [ $1 = --clusters=other ]; then echo CLUSTER: other; else echo 12_0; fi\n"
	if err := os.WriteFile(filepath.Join(filepath.Dir(cancelled), "squeue"), []byte(squeue), 0o777); err != nil {
		t.Fatal(err)
	}
	for cluster, want := range map[string]string{"": "12\n", "other": "--clusters=other 12\n"} {
		r := round{Array: a, job: job{"12", cluster}}
		if queued, err := r.queued(t.Context()); err != nil || queued != (cluster == "") {
			t.Errorf("cluster %q: queued is %t, %v", cluster, queued, err)
		}
		err := r.cancel()
		if got, _ := os.ReadFile(cancelled); err != nil || string(got) != want {
			t.Errorf("cluster %q: cancelled %q, %v", cluster, got, err)
		}
	}
}
