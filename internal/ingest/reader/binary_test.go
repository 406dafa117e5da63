package reader

import (
	"archive/tar"
	"archive/zip"
	"bytes"
	"io"
	"os"
	"strings"
	"testing"

	"github.com/klauspost/compress/gzip"
	"github.com/klauspost/compress/zstd"
	"github.com/parquet-go/parquet-go"
	"github.com/ulikunitz/xz"
)

const triangleText = "1 2\n2 3\n3 1\n"

// bzip2Triangle is triangleText in bzip2, which Go cannot write.
const bzip2Triangle = "\x42\x5a\x68\x39\x31\x41\x59\x26\x53\x59\x0d\x35\x79\xd2\x00\x00\x03\xd8\x00\x00\x10\x40\x00\x38\x00\x20\x00\x30\xcd\x01\x0f\x29\xea\x3d\x62\xd0\x07\x8b\xb9\x22\x9c\x28\x48\x06\x9a\xbc\xe9\x00"

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// written returns what a writer makes of whatever fill gives it.
func written[W io.Closer](open func(io.Writer) W, fill func(W)) string {
	var out bytes.Buffer
	w := open(&out)
	fill(w)
	must(0, w.Close())
	return out.String()
}

func gzipped(text string) string {
	return written(gzip.NewWriter, func(w *gzip.Writer) {
		w.Name = "edges"
		must(io.WriteString(w, text))
	})
}

func bgzipped(text string) string {
	return written(gzip.NewWriter, func(w *gzip.Writer) {
		w.Extra = []byte("BC\x02\x00\x00\x00")
		must(io.WriteString(w, text))
	})
}

func zstdOf(text string) string {
	return string(must(zstd.NewWriter(nil)).EncodeAll([]byte(text), nil))
}

// xzOf makes a block of every four bytes.
func xzOf(text string) string {
	open := func(w io.Writer) *xz.Writer {
		return must(xz.WriterConfig{BlockSize: 4, DictCap: 1 << 12}.NewWriter(w))
	}
	return written(open, func(w *xz.Writer) { must(io.WriteString(w, text)) })
}

// zipped and tarred take names and contents in turn.
func zipped(members ...string) string {
	return written(zip.NewWriter, func(w *zip.Writer) {
		for i := 0; i < len(members); i += 2 {
			must(io.WriteString(must(w.Create(members[i])), members[i+1]))
		}
	})
}

func tarred(members ...string) string {
	return written(tar.NewWriter, func(w *tar.Writer) {
		for i := 0; i < len(members); i += 2 {
			must(0, w.WriteHeader(&tar.Header{Name: members[i], Size: int64(len(members[i+1]))}))
			must(io.WriteString(w, members[i+1]))
		}
	})
}

// parquetOf makes a row group of every two rows.
func parquetOf[T any](rows ...T) string {
	var out bytes.Buffer
	must(0, parquet.Write(&out, rows, parquet.MaxRowsPerRowGroup(2)))
	return out.String()
}

type parquetEdge struct {
	Weight float64
	Type   string `parquet:",dict"`
	Target int32  `parquet:",zstd"`
	Source *int64 `parquet:",snappy"`
}

func parquetTriangle() string {
	return parquetOf(parquetEdge{1, "x", 2, new(int64(1))}, parquetEdge{1, "y", 3, new(int64(2))}, parquetEdge{1, "x", 1, new(int64(3))})
}

// packedTriangles maps the summary's words to a file that has numberTriangle.
func packedTriangles() map[string]string {
	return map[string]string{
		"gzip,":     gzipped(triangleText),
		"zstd,":     zstdOf(triangleText),
		"bzip2,":    bzip2Triangle,
		"xz,":       xzOf(triangleText),
		"zip,":      zipped("d/", "", "readme.html", "<p>", "__MACOSX/._a", "x", "a", "1 2\n2 3\n", "b", "3 1\n"),
		"tar,":      tarred("d/README", "Read me", "a", "1 2\n2 3\n", "b", "3 1\n"),
		"gzip+tar,": gzipped(tarred("d/out.x", triangleText, "d/meta.x", "name: x")),
		"zstd+zip+": zstdOf(zipped("a.gz", gzipped(triangleText))),
		"Parquet,":  parquetTriangle(),
	}
}

func TestPackedInputs(t *testing.T) {
	scratch := t.TempDir()
	for summary, text := range packedTriangles() {
		for _, file := range []string{"", "misnamed.txt"} {
			t.Run(summary+file, example{file: file, text: text, o: Options{TempDir: scratch}, edges: numberTriangle, summary: summary}.run)
		}
	}
	if left := must(os.ReadDir(scratch)); len(left) > 0 {
		t.Errorf("scratch files stayed behind: %v", left)
	}
}

func TestTruncationIsAnError(t *testing.T) {
	files := packedTriangles()
	first := gzipped("1 2\n")
	files["members"] = first + gzipped("2 3\n3 1\n")
	for name, text := range files {
		shortest := 10 // less than its magic is not a file of that kind
		if name == "tar," {
			shortest = 512
		} else if name == "members" {
			shortest = len(first) + 1
		}
		for size := shortest; size < len(text); size += 1 + len(text)/300 {
			if edges, _, err := readText(text[:size], Options{}); err == nil && strings.Join(edges, " ") != numberTriangle {
				t.Errorf("%s cut to %d of %d bytes gave %q and no error", name, size, len(text), edges)
			} else if err != nil && !strings.Contains(err.Error(), "truncated") {
				t.Errorf("%s cut to %d bytes: %v", name, size, err)
			}
		}
	}
}

func TestArchives(t *testing.T) {
	padding := strings.Repeat("\x00", 1000)
	runExamples(t, []example{
		{name: "gzip members", text: gzipped("1 2\n2") + gzipped("") + gzipped(" 3\n3 1\n"), edges: numberTriangle},
		{name: "skippable frame", text: "\x50\x2a\x4d\x18\x01\x00\x00\x00x" + zstdOf(triangleText), edges: numberTriangle},
		{name: "wrong checksum", text: strings.Replace(gzipped(triangleText), "\x0c\x00\x00\x00", "\x0d\x00\x00\x00", 1), err: "damaged"},
		{name: "names its member", text: zipped("a\x1b", "1 2\n3\n"), err: `$'stdin:a\x1b':2: 1 column`},
		{name: "vertices too", text: zipped("edges", "1,2\n", "people", "1,Ann\n"), err: "differ from those of stdin:edges"},
		{name: "label by member", text: zipped("R.csv", "1,2\n", "S.tsv", "1\tx\n"), o: Options{LabelByFile: true}, edges: "1>2:R 1>x:S"},
		{name: "no data", text: zipped("README", "x"), err: "holds no data file"},
		{name: "spreadsheet", text: zipped("[Content_Types].xml", "x"), err: "save the edges as CSV"},
		{name: "a table of vertices", text: zipped("x_nodes.csv", "1,Ann\n", "x_edges.csv", "1,2\n"), edges: "1>2", summary: `passed over "x_nodes.csv"`},
		{name: "named like a document", text: zipped("citation.txt", "1 2\n2 3\n", "LICENSE", "Use it as you like it.\n"), edges: "1>2 2>3"},
		{name: "hidden folder", text: zipped("./a", "1 2\n", "d/.old/a", "2 3\n"), edges: "1>2"},
		{name: "replaced member", text: gzipped(tarred("a", "1 2\n", "./a", "2 3\n")), edges: "2>3"},
		{name: "replaced in a large stream", text: tarred("a", "1 2\n", "b.png", strings.Repeat("x", 9<<20), "a", "2 3\n"), err: "replaces an earlier member"},
		{name: "padded gzip", text: gzipped(triangleText) + padding, edges: numberTriangle},
		{name: "padded bzip2", text: bzip2Triangle + padding, edges: numberTriangle},
		{name: "padded zstd", text: zstdOf(triangleText) + padding, edges: numberTriangle},
		{name: "more than padding", text: gzipped(triangleText) + padding + "x", err: "damaged"},
		{name: "bgzip", text: bgzipped(triangleText) + bgzipped(""), edges: numberTriangle},
		{name: "bgzip cut between blocks", text: bgzipped(triangleText), err: "truncated"},
		{name: "lz4", text: "\x04\x22\x4d\x18", err: "lz4 compression is not supported"},
		{name: "too deep", text: gzipped(gzipped(gzipped(gzipped(gzipped(triangleText))))), err: "more than 4 layers"},
	})
}
