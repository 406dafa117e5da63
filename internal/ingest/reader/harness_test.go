package reader

import (
	"context"
	"errors"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"github.com/gmotif/gmotif/internal/text/escape"
)

func idText(b *Batch, id ID) string {
	if id.IsNumber() {
		return strconv.FormatUint(uint64(id), 10)
	}
	return string(b.Bytes(id))
}

// readAll returns each edge as "src>dst" or "src>dst:label", escaped.
func readAll(paths []string, o Options) ([]string, Summary, error) {
	var (
		edges  []string
		labels []uint32
	)
	summary, err := Read(context.Background(), paths, o, func(b *Batch) error {
		for i := range b.Src {
			edges = append(edges, escape.String(idText(b, b.Src[i]))+">"+escape.String(idText(b, b.Dst[i])))
		}
		labels = append(labels, b.Label...)
		return nil
	})
	for i, label := range labels {
		edges[i] += ":" + summary.Labels[label]
	}
	return edges, summary, err
}

func readText(text string, o Options) ([]string, Summary, error) {
	o.Stdin = strings.NewReader(text)
	return readAll([]string{"-"}, o)
}

func writeFile(t testing.TB, name, text string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), name)
	if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
	return path
}

// An example is a small file and what reading it must give.
type example struct {
	name    string
	file    string // the file's name; empty for standard input
	text    string
	o       Options
	edges   string // separated by spaces
	summary string // part of the summary
	err     string // part of the error
	usage   bool   // the error is a UsageError
}

func runExamples(t *testing.T, examples []example) {
	for _, e := range examples {
		t.Run(e.name, e.run)
	}
}

func (e example) run(t *testing.T) {
	path := "-"
	if e.o.Stdin = strings.NewReader(e.text); e.file != "" {
		path = writeFile(t, e.file, e.text)
	}
	edges, summary, err := readAll([]string{path}, e.o)
	said := strings.Join(summary.Lines(), "\n")
	if e.err != "" {
		_, usage := errors.AsType[*UsageError](err)
		if err == nil || !strings.Contains(err.Error(), e.err) || usage != e.usage {
			t.Fatalf("error %v (usage: %v), want %q; edges %.200q\n%s", err, usage, e.err, strings.Join(edges, " "), said)
		}
		return
	}
	if err != nil {
		t.Fatal(err)
	}
	if got := strings.Join(edges, " "); got != e.edges {
		t.Errorf("edges %q, want %q\n%s", got, e.edges, said)
	}
	if !strings.Contains(said, e.summary) {
		t.Errorf("the summary lacks %q:\n%s", e.summary, said)
	}
}
