package reader

import (
	"errors"
	"fmt"
	"path"
	"slices"
	"strings"

	"github.com/gmotif/gmotif/internal/ingest/reader/limit"
	"github.com/gmotif/gmotif/internal/ingest/reader/markup"
	"github.com/gmotif/gmotif/internal/ingest/reader/source"
	"github.com/gmotif/gmotif/internal/text/escape"
)

const (
	batchEdges   = 16 << 10  // a batch is emitted at this many edges,
	batchText    = 256 << 10 // or at this many bytes of ids
	much         = 4 << 20   // bytes held, from which it pays to return them to the system
	badLinesKept = 5         // bad lines that the summary lists
)

var (
	errEmptyID    = errors.New("an id is empty")
	errEmptyLabel = errors.New("the label is empty")
)

// A direction is what a file states about an edge.
type direction = markup.Direction

const (
	unstated   = markup.Unstated
	directed   = markup.Directed
	undirected = markup.Undirected
)

// An input is one file while it is being read. The reader of its format passes
// it edges, bad lines and notes.
type input struct {
	*reading
	file   *source.File
	sample *sample // nil for a binary format
	report Input
	layout string // equal for files that are parts of one table

	batch     Batch
	bipartite bool
	labelled  bool // each edge brings a label
	fileLabel uint32
	sawArc    bool // the file declared some edge directed

	selection  selection
	attributes []attribute // room for those of one edge

	// What the reading of the format has found out:
	endsFixed        bool   // the format says which columns are the ends
	declaresVertices bool   // the two ends are known to be from one set
	sidesNoted       bool   // a note has advised --bipartite
	perhapsLGL       bool   // comments may be the sources of LGL
	misfit           string // see misfitOf
}

func newInput(s *reading, file *source.File) *input {
	return &input{
		reading:   s,
		file:      file,
		report:    Input{Name: escape.String(file.Name), Compression: file.Compression()},
		bipartite: s.Bipartite,
		labelled:  s.EdgeLabel != "",
		selection: newSelection(s.Options),
	}
}

// readEdges reads the file in whatever format it has.
func (in *input) readEdges() (err error) {
	if in.LabelByFile {
		if in.fileLabel, err = in.labelNumber([]byte(stem(in.file.Base))); err != nil {
			return in.faultf(0, "%v", err)
		}
	}
	f, err := in.chooseFormat()
	if err != nil {
		return err
	}
	in.report.Format, in.layout = f.title, f.name
	if err := f.checkOptions(in); err != nil {
		return err
	}
	if err := f.read(in); err != nil {
		return err
	}
	if err := in.flush(&in.batch); err != nil {
		return err
	}
	return in.finish()
}

func (in *input) finish() error {
	if err := in.checkSelection(); err != nil {
		return err
	}
	if in.report.Columns == "" || in.declaresVertices {
		in.summary.OneSet = true
	}
	if in.report.Edges+in.report.LeftOut == 0 && in.report.BadLines > 0 {
		first := in.report.FirstBad[0]
		return in.faultf(first.Line, "%s, and no other line holds an edge; check --format, --delimiter and --columns", first.Cause)
	}
	if in.sawArc && !in.Directed {
		in.notef("the file declares itself directed; use --directed to keep direction")
	}
	if in.sample == nil {
		return nil
	}
	in.report.Encoding = in.sample.rest.Encoding
	if in.report.Encoding == source.Legacy && in.Encoding != source.Legacy {
		in.notef("bytes that are not UTF-8 were read as %s; if ids look wrong, name the code page with --encoding", source.Legacy)
	}
	return nil
}

// addEdge adds the edge on the given line. The label counts only if the
// input is labelled.
func (in *input) addEdge(line int64, src, dst, label []byte, d direction) error {
	if err := checkIDs(src, dst); err != nil {
		return in.badLine(line, err)
	}
	return in.addIDs(line, in.batch.store(src), in.batch.store(dst), label, d)
}

// addIDs is addEdge for ids that are numbers or already in the batch.
func (in *input) addIDs(line int64, src, dst ID, label []byte, d direction) error {
	b := &in.batch
	if in.labelled {
		if err := checkLabel(label); err != nil {
			return in.badLine(line, err)
		}
		number, err := in.labelNumber(label)
		if err != nil {
			return in.faultf(line, "%v", err)
		}
		b.Label = append(b.Label, number)
	}
	b.add(src, dst)
	in.sawArc = in.sawArc || d == directed
	if in.mirrors(d) {
		b.mirror(len(b.Src) - 1)
	}
	if len(b.Src) < batchEdges && len(b.Text) < batchText {
		return nil
	}
	return in.flush(b)
}

// mirrors reports whether an edge is emitted in both directions. In a bipartite
// graph that would swap its sides.
func (in *input) mirrors(d direction) bool { return d == undirected && in.Directed && !in.bipartite }

func checkIDs(src, dst []byte) error {
	switch {
	case len(src) == 0 || len(dst) == 0:
		return errEmptyID
	case len(src) > limit.ID || len(dst) > limit.ID:
		return limit.ErrID
	}
	return nil
}

func checkLabel(label []byte) error {
	if len(label) == 0 {
		return errEmptyLabel
	}
	return checkIDs(label, label)
}

// flush emits b and empties it.
func (in *input) flush(b *Batch) error {
	defer b.reset()
	if err := in.ctx.Err(); err != nil {
		return err
	}
	in.reportProgress()
	if len(b.Src) == 0 {
		return nil
	}
	if spellings := in.summary.Spellings; spellings != nil {
		if err := in.hold(spellings.respell(b), "the ids under --ignore-case"); err != nil {
			return err
		}
	}
	if err := in.settleSides(in.bipartite); err != nil {
		return in.faultf(0, "%v", err)
	}
	for in.LabelByFile && len(b.Label) < len(b.Src) {
		b.Label = append(b.Label, in.fileLabel)
	}
	b.Bipartite = in.bipartite
	in.report.Edges += int64(len(b.Src))
	return in.emit(b)
}

// hold charges memory that outlasts a row to the budget, or gives it back.
func (in *input) hold(bytes int64, what string) error {
	if err := in.budget.Take(bytes, what); err != nil {
		return in.faultf(0, "%v", err)
	}
	in.summary.HeldMuch = in.summary.HeldMuch || in.budget.Used() > much || -bytes > much
	return nil
}

func (in *input) notef(format string, args ...any) {
	in.report.Notes = append(in.report.Notes, Note(fmt.Sprintf(format, args...)))
}

// unpacked returns a file's name without the extensions of compression.
func unpacked(name string) string {
	packed := []string{".gz", ".zst", ".zstd", ".bz2", ".xz", ".zip", ".tar"}
	for slices.Contains(packed, strings.ToLower(path.Ext(name))) {
		name = strings.TrimSuffix(name, path.Ext(name))
	}
	return name
}

// stem returns a file's name without its extensions: "knows" for knows.csv.gz.
// KONECT's out.NAME has none.
func stem(name string) string {
	plain := unpacked(name)
	if s := strings.TrimSuffix(plain, path.Ext(plain)); s != "" && s != "out" {
		return s
	}
	if plain == "" {
		return name
	}
	return plain
}
