package table

import (
	"bytes"
	"fmt"
	"math"
	"math/big"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"github.com/gmotif/gmotif/convert"
	"github.com/gmotif/gmotif/mmapgraph"
	"github.com/gmotif/gmotif/samplers"
)

// testRows have one id and then counts in decimal.
type testRows [][]string

func (r testRows) Len() int             { return len(r) }
func (r testRows) ID(row, _ int) []byte { return []byte(r[row][0]) }
func (r testRows) Side(row int) int     { return 1 + row%2 }

func (r testRows) Count(row, column int) *big.Int {
	count, _ := new(big.Int).SetString(r[row][1+column], 10)
	return count
}

func (r testRows) Counts(row int) (counts []uint64) {
	for _, text := range r[row][1:] {
		count, err := strconv.ParseUint(text, 10, 64)
		if err != nil {
			count = samplers.LargeCount
		}
		counts = append(counts, count)
	}
	return counts
}

const huge = "340282366920938463463374607431768211456"

func writeAll(t *testing.T, w Writer, batches ...testRows) {
	t.Helper()
	for _, rows := range batches {
		if err := w.Write(rows); err != nil {
			t.Fatal(err)
		}
	}
	if err := w.Finish(); err != nil {
		t.Fatal(err)
	}
}

func TestTextFormats(t *testing.T) {
	columns := Columns{IDs: []string{"vertex"}, Counts: []string{"a", "b"}, Side: true}
	rows := testRows{{"x\ty", "0", "123456789"}, {`p,"q"`, huge, "7"}}
	var tsv, csv, json, empty bytes.Buffer
	writeAll(t, NewTSV(&tsv, columns), rows)
	writeAll(t, NewCSV(&csv, columns), rows)
	writeAll(t, NewJSON(&json, columns, func(dst, id []byte) []byte { return strconv.AppendQuote(dst, string(id)) }), rows)
	writeAll(t, NewTSV(&empty, columns))
	for got, want := range map[*bytes.Buffer]string{
		&tsv:   "vertex\ta\tb\tside\n$'x\\ty'\t0\t123456789\t1\np,\"q\"\t" + huge + "\t7\t2\n",
		&csv:   "vertex,a,b,side\nx\ty,0,123456789,1\n\"p,\"\"q\"\"\"," + huge + ",7,2\n",
		&json:  `{"vertex":"x\ty","a":0,"b":123456789,"side":1}` + "\n" + `{"vertex":"p,\"q\"","a":` + huge + `,"b":7,"side":2}` + "\n",
		&empty: "vertex\ta\tb\tside\n",
	} {
		if got.String() != want {
			t.Errorf("got  %q\nwant %q", got, want)
		}
	}
}

func TestCountsPrintAsStrconvDoes(t *testing.T) {
	counts := []uint64{math.MaxUint64}
	for power := uint64(1); power < 1e19; power *= 10 {
		counts = append(counts, power-1, power, power+1)
	}
	for half := range uint64(10_000) {
		counts = append(counts, half, half*10_000+(9999-half))
	}
	want := []byte("start")
	for _, count := range counts {
		want = strconv.AppendUint(append(want, ','), count, 10)
	}
	if got := appendSeparated([]byte("start"), ',', counts); !bytes.Equal(got, want) {
		t.Error("the digits differ")
	}
}

// readBack returns the pairs of two columns of a Parquet file, by way of the converter.
func readBack(t *testing.T, path, columns string) string {
	t.Helper()
	graph := filepath.Join(t.TempDir(), "graph")
	if _, err := convert.Convert(t.Context(), []string{path}, graph, convert.Options{Columns: columns, Bipartite: true}); err != nil {
		t.Fatal(err)
	}
	g, err := mmapgraph.Open(graph, mmapgraph.Options{})
	if err != nil {
		t.Fatal(err)
	}
	defer g.Close()
	var edges strings.Builder
	if err := g.Export(t.Context(), &edges); err != nil {
		t.Fatal(err)
	}
	return edges.String()
}

func TestParquetColumnsTurnToTextInEveryGroup(t *testing.T) {
	file, err := os.Create(filepath.Join(t.TempDir(), "table.parquet"))
	if err != nil {
		t.Fatal(err)
	}
	defer file.Close()
	w := NewParquet(file, Columns{IDs: []string{"vertex"}, Counts: []string{"small", "large"}})
	var rows testRows
	for i := range 20 { // more groups than a short list of Thrift holds
		rows = append(rows, []string{fmt.Sprint(i), fmt.Sprint(i * i), fmt.Sprint(math.MaxInt64 - int64(i))})
		if err := w.Write(rows[i:]); err != nil {
			t.Fatal(err)
		}
		w.(*parquetWriter).writeGroup()
	}
	last := testRows{{"20", "1", "2"}, {"007", "3", huge}, {"22", "4", "5"}}
	writeAll(t, w, last)
	for column, name := range []string{"small", "large"} {
		got := "\n" + readBack(t, file.Name(), "vertex,"+name)
		for _, row := range append(rows, last...) {
			if !strings.Contains(got, "\n"+row[0]+"\t"+row[1+column]+"\n") {
				t.Errorf("the column %s lacks the row %v", name, row)
			}
		}
	}
}

func BenchmarkAppendSeparated(b *testing.B) {
	random, counts := rand.New(rand.NewPCG(1, 2)), make([]uint64, 1<<14)
	for i := range counts {
		counts[i] = random.Uint64N(1 << random.IntN(28))
	}
	var text []byte
	for b.Loop() {
		text = appendSeparated(text[:0], '\t', counts)
	}
}
