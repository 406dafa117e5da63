package convert

import (
	"fmt"
	"os"
	"strings"

	"github.com/gmotif/gmotif/format"
	"github.com/gmotif/gmotif/internal/ingest"
)

// A Text is an input that package samplers reads in passes, with no graph file. It
// serves one run at a time.
type Text ingest.Text

// OpenText returns the input at path, to be read as Convert would read it. A text
// has neither direction nor labels. Each pass is a phase of Options.Progress.
func OpenText(path string, o Options) (*Text, error) {
	text, err := o.openText(path)
	return text, optionNames().Error(err)
}

func (o Options) openText(path string) (*Text, error) {
	reading, err := o.forReader()
	if err != nil {
		return nil, err
	}
	stat, err := os.Stat(path)
	switch {
	case path == "-" || err == nil && !stat.Mode().IsRegular():
		return nil, refuse(ErrOptions, "--stream reads its input several times, so that must be a file and not a pipe")
	case err != nil:
		return nil, err
	case format.IsGraph(path):
		return nil, refuse(ErrOptions, "--stream is for text input, and %s is already a graph file, which needs none", path)
	case o.Vertices != "":
		return nil, refuse(ErrOptions, "--stream takes no --vertices; convert %s to a graph file for those", path)
	case o.Directed || o.EdgeLabel != "" || o.LabelByFile || o.VertexLabels != "":
		return nil, refuse(ErrOptions, "--stream takes neither direction nor labels; convert %s to a graph file for those", path)
	}
	reading.Threads, reading.TempDir = o.Threads, o.TempDir
	var progress func(pass int, done, total int64)
	if o.Progress != nil {
		progress = func(pass int, done, total int64) { o.Progress(fmt.Sprint("pass ", pass), done, total) }
	}
	return (*Text)(ingest.NewText(path, reading, progress)), nil
}

// String says how the text was read. It is empty until a pass has ended.
func (t *Text) String() string {
	return strings.Join((*ingest.Text)(t).Summary().Lines(), "\n")
}
