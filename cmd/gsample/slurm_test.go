//go:build unix

package main

import (
	"bytes"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/gmotif/gmotif/cmd/internal/cli"
)

// A process is gsample, running in a folder of its own.
type process struct {
	*exec.Cmd
	t              *testing.T
	stdout, stderr bytes.Buffer
}

func start(t *testing.T, args ...string) *process {
	p := &process{Cmd: exec.CommandContext(t.Context(), "gsample", args...), t: t}
	p.Dir, p.Stdout, p.Stderr = t.TempDir(), &p.stdout, &p.stderr
	if err := p.Start(); err != nil {
		t.Fatal(err)
	}
	return p
}

// finish returns the output of a process that must exit with code and leave no file.
func (p *process) finish(code int) string {
	p.t.Helper()
	if got := exitCode(p.Wait()); got != code {
		p.t.Fatalf("exit code %d, want %d:\n%s", got, code, &p.stderr)
	}
	if left, _ := os.ReadDir(p.Dir); len(left) > 0 {
		p.t.Errorf("%s stayed behind", left[0].Name())
	}
	return timeless(p.stdout.String())
}

func TestInterruptEndsWith130(t *testing.T) {
	cmd := exec.Command("gsample", "list", "--motif", "C10", writeFile(t, "dense.txt", dense(150)))
	out, err := cmd.StdoutPipe()
	if err != nil || cmd.Start() != nil {
		t.Fatal("gsample did not start", err)
	}
	out.Read(make([]byte, 1))
	cmd.Process.Signal(os.Interrupt)
	rest, _ := io.ReadAll(out)
	if code := exitCode(cmd.Wait()); code != cli.ExitInterrupted || !bytes.HasSuffix(rest, []byte("\n")) {
		t.Errorf("exit code %d, and the output ends in %q", code, rest[max(len(rest)-20, 0):])
	}
}

func needSlurm(t *testing.T) {
	if os.Getenv("GMOTIF_TEST_SLURM") == "" {
		t.Skip("needs a Slurm cluster of its own: run the tests through .ci/with-slurm")
	}
	t.Parallel()
}

// awaitQueue returns the tasks of the test's job in some states, once there are
// some, or once there are none.
func awaitQueue(t *testing.T, states string, some bool) []string {
	for deadline := time.Now().Add(2 * time.Minute); time.Now().Before(deadline); time.Sleep(50 * time.Millisecond) {
		out, err := exec.Command("squeue", "--noheader", "--array", "--format=%i", "--states="+states, "--name="+t.Name()).Output()
		if tasks := strings.Fields(string(out)); err == nil && (len(tasks) > 0) == some {
			return tasks
		}
	}
	t.Fatalf("the queue did not change; wanted tasks in %s: %v", states, some)
	return nil
}

func TestSlurmCountsInRoundsAndTakesNamesAsData(t *testing.T) {
	needSlurm(t)
	const label = `it's $HOME; %j *`
	dir := filepath.Join(t.TempDir(), `a b'"$x%a\`)
	graph := filepath.Join(dir, label+".txt")
	if err := os.Mkdir(dir, 0o777); err != nil || os.WriteFile(graph, []byte(dense(30)), 0o666) != nil {
		t.Fatal("cannot write the graph", err)
	}
	args := []string{"count", "--motif", `a-["` + label + `"]-b,b-c,c-d,d-e,e-a`, "--label-by-file", "--json", "--seed", "1", graph}
	p := start(t, append(args, "--algorithm", "weighted", "--epsilon", "0.002", "--slurm", "2", "--threads", "1", "--tmp", dir,
		"--sbatch", "--partition=other", "--sbatch=--time=5")...)
	got, truth := records(t, p.finish(0))[0], records(t, succeed(t, append(args, "--exact")...))[0]
	if !got.Converged || !holds(got, truth.Count) || !strings.Contains(p.stderr.String(), "Round 2 ") {
		t.Errorf("got %+v, and the count is %v:\n%s", got, truth.Count, &p.stderr)
	}
}

func TestSlurmDrawsCopiesOrFindsThereAreNone(t *testing.T) {
	needSlurm(t)
	graph := writeFile(t, "g.txt", octahedron)
	drawn := start(t, "--motif", "K3", "-n", "500", "--slurm", "2", graph)
	none := start(t, "--motif", "G15", "--timeout", "0", "--slurm", "2", graph)
	if lines := strings.Count(drawn.finish(0), "\n"); lines != 500 {
		t.Errorf("drew %d copies", lines)
	}
	none.finish(cli.ExitNoCopies)
}

func TestSlurmResubmitsAKilledTask(t *testing.T) {
	needSlurm(t)
	args := []string{"count", "--motif", "C5", "--attempts", "500000", "--seed", "1", "--json", writeFile(t, "g.txt", dense(30))}
	p := start(t, append(args, "--slurm", "2", "--sbatch=--begin=now+3", "--sbatch", "--job-name="+t.Name())...)
	job, _, _ := strings.Cut(awaitQueue(t, "PENDING", true)[0], "_")
	// The last task keeps the array's job id. With a pipe in the place of its output,
	// it cannot finish before it is killed.
	inputs, _ := filepath.Glob(p.Dir + "/*/round-1")
	if err := exec.Command("mkfifo", inputs[0]+".1.out."+job+".partial").Run(); err != nil {
		t.Fatal(err)
	}
	for !slices.Contains(awaitQueue(t, "RUNNING", true), job+"_1") {
		time.Sleep(50 * time.Millisecond)
	}
	if out, err := exec.Command("scancel", job+"_1").CombinedOutput(); err != nil {
		t.Errorf("scancel: %v: %s", err, out)
	}
	if got, want := p.finish(0), timeless(succeed(t, args...)); got != want || !strings.Contains(p.stderr.String(), "submitting them again") {
		t.Errorf("got %swant %s%s", got, want, &p.stderr)
	}
}

func TestSlurmJobIsCancelledOnInterrupt(t *testing.T) {
	needSlurm(t)
	p := start(t, "count", "--motif", "C5", "--attempts", "1000000000000", "--json", "--slurm", "1", "--sbatch", "--job-name="+t.Name(),
		writeFile(t, "g.txt", dense(30)))
	awaitQueue(t, "RUNNING", true)
	p.Process.Signal(os.Interrupt)
	if r := records(t, p.finish(cli.ExitInterrupted))[0]; r.Converged || r.Upper.Sign() <= 0 {
		t.Errorf("got %+v", r)
	}
	awaitQueue(t, "PENDING,RUNNING", false)
}

func TestSlurmRefusalIsShown(t *testing.T) {
	needSlurm(t)
	p := start(t, "count", "--motif", "K3", "--slurm", "2", "--sbatch", "--partition=absent", writeFile(t, "g.txt", octahedron))
	if p.finish(cli.ExitFailure); !strings.Contains(p.stderr.String(), "invalid partition") {
		t.Errorf("got %s", &p.stderr)
	}
}
