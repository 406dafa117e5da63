package cli

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/signal"
	"runtime"
	"strconv"
	"strings"
	"sync/atomic"
	"syscall"
	"time"
	"unicode"

	"github.com/gmotif/gmotif/convert"
)

// The exit codes, on which scripts rely.
const (
	ExitOK          = 0
	ExitFailure     = 1 // bad input, a damaged file or an I/O error
	ExitUsage       = 2
	ExitTimeout     = 3
	ExitNoCopies    = 4
	ExitInterrupted = 130
)

type exitError struct {
	code int
	err  error
}

func (e *exitError) Error() string {
	if e.err == nil {
		return ""
	}
	return e.err.Error()
}

func (e *exitError) Unwrap() error { return e.err }

// Exit returns an error that ends the program with code. If err is nil, nothing
// is printed.
func Exit(code int, err error) error { return &exitError{code, err} }

// Usagef returns an error of the command line.
func Usagef(format string, args ...any) error { return Exit(ExitUsage, fmt.Errorf(format, args...)) }

// ExitCode returns the code with which err ends the program.
func ExitCode(err error) int {
	var exit *exitError
	switch {
	case err == nil:
		return ExitOK
	case errors.As(err, &exit):
		return exit.code
	case errors.Is(err, convert.ErrOptions):
		return ExitUsage
	case errors.Is(err, context.Canceled):
		return ExitInterrupted
	case errors.Is(err, context.DeadlineExceeded):
		return ExitTimeout
	}
	return ExitFailure
}

// interrupted replaces an error that followed an interrupt. Ctrl-C also ends the
// rest of a pipeline, so what looks like a truncated input is only its effect.
func interrupted(err error) error {
	if _, deliberate := errors.AsType[*exitError](err); deliberate {
		return err
	}
	return Exit(ExitInterrupted, errors.New("interrupted"))
}

// printable keeps a file name within a message from driving the terminal.
func printable(message string) string {
	var b strings.Builder
	for _, r := range message {
		if unicode.IsControl(r) && r != '\n' {
			b.WriteString(strings.Trim(strconv.QuoteRune(r), "'"))
		} else {
			b.WriteRune(r)
		}
	}
	return b.String()
}

// echoTime is how long a further signal counts as the first. The timeout command
// signals both its child and the child's group.
const echoTime = 250 * time.Millisecond

// interruptible returns a context that the first signal to stop cancels. Later
// ones have their usual effect.
func interruptible() context.Context {
	signals := []os.Signal{os.Interrupt, syscall.SIGTERM, syscall.SIGPIPE}
	if !signal.Ignored(syscall.SIGHUP) { // as it is under nohup
		signals = append(signals, syscall.SIGHUP)
	}
	ctx, cancel := context.WithCancel(context.Background())
	received := make(chan os.Signal, len(signals))
	signal.Notify(received, signals...)
	go func() {
		// Catching SIGPIPE makes the write fail instead, so that scratch files are removed.
		for <-received == syscall.SIGPIPE {
		}
		cancel()
		time.Sleep(echoTime)
		signal.Reset(os.Interrupt, syscall.SIGTERM)
	}()
	return ctx
}

// A pipeWriter notes whether its reader has gone, as head does.
type pipeWriter struct {
	w      io.Writer
	closed atomic.Bool
}

func (p *pipeWriter) Write(b []byte) (int, error) {
	n, err := p.w.Write(b)
	if err != nil && isClosedPipe(err) {
		p.closed.Store(true)
	}
	return n, err
}

func isClosedPipe(err error) bool {
	const windowsBrokenPipe, windowsNoData = syscall.Errno(109), syscall.Errno(232)
	if runtime.GOOS == "windows" && (errors.Is(err, windowsBrokenPipe) || errors.Is(err, windowsNoData)) {
		return true
	}
	return errors.Is(err, syscall.EPIPE) || errors.Is(err, io.ErrClosedPipe)
}
