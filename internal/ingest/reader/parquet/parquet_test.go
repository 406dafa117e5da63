package parquet

import (
	"bytes"
	"fmt"
	"io"
	"math/rand/v2"
	"testing"
	"time"

	library "github.com/parquet-go/parquet-go"
	"github.com/parquet-go/parquet-go/compress"
)

// A record has a column for each encoding. Another implementation writes the files.
type record struct {
	Plain      int64  `parquet:",plain"`
	Delta      int64  `parquet:",delta"`
	Small      int32  `parquet:",delta"`
	Dictionary string `parquet:",dict"`
	Lengths    string
	Prefixes   string  `parquet:",delta"`
	Split      float64 `parquet:",split"`
	Optional   *int32
	Truth      bool
	Money      int32     `parquet:",decimal(2:9)"`
	Time       time.Time `parquet:",timestamp(millisecond)"`
}

func recordsFile(rows int, options ...library.WriterOption) (file []byte, want []string) {
	random := rand.New(rand.NewPCG(1, 2))
	records := make([]record, rows)
	for i := range records {
		r := record{
			random.Int64(), int64(random.Uint64()), random.Int32N(50) - 9, fmt.Sprint("d", random.IntN(9)), fmt.Sprint(random.Uint32()),
			fmt.Sprint("prefix", i), float64(i) / 4, nil, random.IntN(2) == 0, -int32(i + 1), time.Unix(int64(i)*4000, 0).UTC(),
		}
		optional := ""
		if random.IntN(3) > 0 {
			r.Optional, optional = new(int32(i)), fmt.Sprint(i)
		}
		records[i] = r
		want = append(want, fmt.Sprintf("%d|%d|%d|%s|%s|%s|%v|%s|%v|%.2f|%s", r.Plain, r.Delta, r.Small, r.Dictionary, r.Lengths, r.Prefixes,
			r.Split, optional, r.Truth, float64(r.Money)/100, r.Time.Format(time.DateTime)))
	}
	var out bytes.Buffer
	if err := library.Write(&out, records, options...); err != nil {
		panic(err)
	}
	return out.Bytes(), want
}

// eachRow reads all the columns that can be read, until visit returns false.
func eachRow(file []byte, visit func([][]byte) bool) error {
	f, err := Open(io.NewSectionReader(bytes.NewReader(file), 0, int64(len(file))))
	if err != nil {
		return err
	}
	rows, err := f.Rows(f.Readable())
	for err == nil {
		var cells [][]byte
		if cells, err = rows.Next(); err == nil && !visit(cells) {
			return nil
		}
	}
	if err == io.EOF {
		return nil
	}
	return err
}

func TestEveryEncodingAndCodec(t *testing.T) {
	for i, codec := range []compress.Codec{&library.Uncompressed, &library.Snappy, &library.Gzip, &library.Brotli, &library.Zstd, &library.Lz4Raw} {
		file, want := recordsFile(700, library.Compression(codec), library.DataPageVersion(1+i%2), library.PageBufferSize(2000), library.MaxRowsPerRowGroup(400))
		rows := 0
		err := eachRow(file, func(cells [][]byte) bool {
			if got := string(bytes.Join(cells, []byte("|"))); got != want[rows] {
				t.Fatalf("%v: row %d is %s, want %s", codec, rows, got, want[rows])
			}
			rows++
			return true
		})
		if err != nil || rows != len(want) {
			t.Errorf("%v: %d rows, error %v", codec, rows, err)
		}
	}
}

// FuzzFile checks that no file panics or hangs. A few bytes may stand for endless rows.
func FuzzFile(f *testing.F) {
	for version := 1; version <= 2; version++ {
		file, _ := recordsFile(9, library.DataPageVersion(version))
		f.Add(file)
	}
	f.Fuzz(func(t *testing.T, file []byte) {
		rows := 0
		_ = eachRow(file, func(cells [][]byte) bool { // any error is fine
			for _, text := range cells {
				if len(text) > MaxValue {
					t.Fatalf("a cell has %d bytes", len(text))
				}
			}
			rows++
			return rows < 1000
		})
	})
}

// FuzzValues reaches the decoders, which in a file stand behind the checksums of the pages.
func FuzzValues(f *testing.F) {
	f.Add([]byte("\x80\x01\x04\x05\x02\x02\x01\x00\x00\x00\x05\x00\x00\x00abcdefghijkl"), uint8(typeBytes), uint8(encodingDeltaLength))
	f.Add([]byte("\x02\x00\x00\x00\x03\x05"), uint8(typeBoolean), uint8(encodingRLE))
	f.Fuzz(func(t *testing.T, data []byte, physical, encoding uint8) {
		l := &leaf{physical: int64(physical % 8), size: 3}
		values, err := newValueReader(l, int64(encoding%10), data)
		for i := 0; i < 1000 && err == nil; i++ {
			var value []byte
			if value, err = values.next(); err == nil && l.valueSize() > 0 && len(value) != l.valueSize() {
				t.Fatalf("a value has %d bytes, want %d", len(value), l.valueSize())
			}
		}
	})
}

func BenchmarkRows(b *testing.B) {
	const rows = 20_000
	file, _ := recordsFile(rows, library.Compression(&library.Snappy))
	for b.Loop() {
		if err := eachRow(file, func([][]byte) bool { return true }); err != nil {
			b.Fatal(err)
		}
	}
	b.ReportMetric(float64(b.Elapsed())/float64(b.N*rows), "ns/row")
}
