package cli

import (
	"fmt"
	"io"
	"os"
	"sync"
	"time"

	"golang.org/x/term"
)

// redrawEvery is also the time before the first line, so a short run shows none.
const redrawEvery = 200 * time.Millisecond

// A Progress is one line that a long run keeps rewriting. It is safe for
// concurrent use, and a nil *Progress shows nothing.
type Progress struct {
	w     io.Writer
	width func() int // nil if each state is a line of its own, for a program to read

	mu    sync.Mutex
	next  time.Time // of the next drawing
	drawn int       // columns now in use
}

// NewProgress returns a progress line on w, or nil if w is no terminal or the
// user asked for quiet. With GMOTIF_PROGRESS=lines in the environment, any w gets
// a line that starts with "progress: " in place of each rewriting.
func NewProgress(w io.Writer, quiet bool) *Progress {
	if !quiet && os.Getenv("GMOTIF_PROGRESS") == "lines" {
		return &Progress{w: w, next: time.Now().Add(redrawEvery)}
	}
	file, ok := w.(*os.File)
	if quiet || !ok || !term.IsTerminal(int(file.Fd())) {
		return nil
	}
	return &Progress{w: w, next: time.Now().Add(redrawEvery), width: func() int {
		if width, _, err := term.GetSize(int(file.Fd())); err == nil && width > 1 {
			return width
		}
		return helpWidth
	}}
}

// Show replaces the line with text(), unless it was drawn a moment ago.
func (p *Progress) Show(text func() string) {
	if p == nil {
		return
	}
	p.mu.Lock()
	defer p.mu.Unlock()
	now := time.Now()
	if now.Before(p.next) {
		return
	}
	p.next = now.Add(redrawEvery)
	if p.width == nil {
		fmt.Fprintln(p.w, "progress:", text())
		return
	}
	line := []rune(text())
	line = line[:min(len(line), p.width()-1)] // a line that wraps cannot be rewritten
	fmt.Fprintf(p.w, "\r%-*s", p.drawn, string(line))
	p.drawn = len(line)
}

// Clear removes the line. It must come before anything else is printed.
func (p *Progress) Clear() {
	if p == nil {
		return
	}
	p.mu.Lock()
	defer p.mu.Unlock()
	if p.drawn > 0 {
		fmt.Fprintf(p.w, "\r%*s\r", p.drawn, "")
		p.drawn = 0
	}
}

// Remaining describes work of which a fraction was done in the elapsed time, as
// "25%, about 30s left".
func Remaining(fraction float64, elapsed time.Duration) string {
	text := fmt.Sprintf("%d%%", int(100*min(fraction, 1)))
	if fraction < 0.005 || fraction >= 1 || elapsed < time.Second {
		return text
	}
	left := time.Duration(float64(elapsed) * (1 - fraction) / fraction)
	return fmt.Sprintf("%s, about %v left", text, max(left.Round(time.Second), time.Second))
}
