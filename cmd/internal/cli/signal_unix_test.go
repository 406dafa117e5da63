//go:build unix

package cli

import (
	"bufio"
	"fmt"
	"os"
	"os/exec"
	"syscall"
	"testing"
	"time"

	urfave "github.com/urfave/cli/v2"
)

const stubbornVariable = "GMOTIF_TEST_STUBBORN"

// With stubbornVariable set, the test binary is a program that is slow to stop.
func TestMain(m *testing.M) {
	if os.Getenv(stubbornVariable) == "" {
		os.Exit(m.Run())
	}
	Program{Command: Command{Name: "stubborn", Operands: "WORD", Action: func(c *urfave.Context) error {
		fmt.Fprintln(c.App.Writer, "started")
		<-c.Context.Done()
		fmt.Fprintln(c.App.Writer, "canceled")
		time.Sleep(time.Minute)
		return nil
	}}}.Main()
}

func TestFirstSignalCancelsAndALaterOneKills(t *testing.T) {
	cmd := exec.CommandContext(t.Context(), os.Args[0], "run")
	cmd.Env = append(os.Environ(), stubbornVariable+"=1")
	stdout, err := cmd.StdoutPipe()
	if err != nil {
		t.Fatal(err)
	}
	if err := cmd.Start(); err != nil {
		t.Fatal(err)
	}
	lines := bufio.NewScanner(stdout)
	for _, want := range []string{"started", "canceled"} {
		if lines.Scan(); lines.Text() != want {
			t.Fatalf("read %q, want %q", lines.Text(), want)
		}
		_ = cmd.Process.Signal(syscall.SIGTERM) // the next line tells whether it arrived
	}
	go func() {
		for cmd.Process.Signal(syscall.SIGTERM) == nil {
			time.Sleep(echoTime / 5)
		}
	}()
	if err := cmd.Wait(); cmd.ProcessState.Exited() {
		t.Errorf("the program was not killed: %v", err)
	}
}
