package reader

import (
	"math"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func TestParquet(t *testing.T) {
	type kinds struct {
		Unsigned uint64
		Negative int32
		Float    float64
		Text     string
		UUID     [16]byte `parquet:",uuid"`
		Decimal  [2]byte  `parquet:",decimal(0:4)"`
		List     []int64
	}
	row := parquetOf(kinds{math.MaxUint64, -1, 7, "007", [16]byte{15: 1}, [2]byte{0xff, 0xfe}, []int64{1, 2}})
	withNull := parquetOf(parquetEdge{Target: 1}, parquetEdge{Source: new(int64(1)), Target: 2})
	runExamples(t, []example{
		{name: "labels", text: parquetTriangle(), o: Options{EdgeLabel: "type"}, edges: "1>2:x 2>3:y 3>1:x", summary: "4 (Source) and 3 (Target)"},
		{name: "compressed", text: gzipped(parquetTriangle()), edges: numberTriangle},
		{name: "integers", text: row, o: Options{Source: "1", Target: "2"}, edges: "18446744073709551615>-1"},
		{name: "float and text", text: row, o: Options{Source: "float", Target: "4"}, edges: "7>007"},
		{name: "UUID and decimal", text: row, o: Options{Source: "5", Target: "6"}, edges: "00000000-0000-0000-0000-000000000001>-2"},
		{name: "list", text: row, o: Options{Source: "1", Target: "list"}, err: `column "List" holds lists`},
		{name: "no such column", text: row, o: Options{Source: "1", Target: "8"}, err: "no column 8", usage: true},
		{name: "null", text: withNull, err: "stdin:1: an id is empty"},
		{name: "null skipped", text: withNull, o: Options{SkipBadLines: true}, edges: "1>2"},
	})
}

func TestParquetGoesThroughTheDecision(t *testing.T) {
	type triple struct{ S, P, O string }
	triples := parquetOf(triple{"a", "r", "b"}, triple{"b", "r", "c"}, triple{"c", "s", "a"})
	runExamples(t, []example{
		{name: "triples", text: triples, edges: letterTriangle},
		{name: "where", text: triples, o: Options{Where: []string{"P=r"}}, edges: "a>b b>c"},
	})
}

func TestFolderOfParts(t *testing.T) {
	folder := t.TempDir()
	write := func(name, text string) {
		must(0, os.MkdirAll(filepath.Dir(filepath.Join(folder, name)), 0o700))
		must(0, os.WriteFile(filepath.Join(folder, name), []byte(text), 0o600))
	}
	write("year=1/part-0", parquetTriangle())
	write("year=2/part-0.parquet", parquetOf(parquetEdge{Source: new(int64(3)), Target: 4}))
	write("_SUCCESS", "")
	write(".part-0.crc", "x")
	if edges, _, err := readAll([]string{folder}, Options{}); err != nil || strings.Join(edges, " ") != numberTriangle+" 3>4" {
		t.Errorf("edges %q, error %v", edges, err)
	}
	write("notes.txt", "1 2")
	if _, _, err := readAll([]string{folder}, Options{}); err == nil || !strings.Contains(err.Error(), "notes.txt in it is no Parquet file") {
		t.Errorf("a folder with text in it gave %v", err)
	}
}
