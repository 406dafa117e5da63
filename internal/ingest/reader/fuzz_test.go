package reader

import (
	"context"
	"errors"
	"slices"
	"strings"
	"testing"
	"unicode"

	"github.com/gmotif/gmotif/internal/ingest/reader/limit"
)

// checkAnyInput reads text with options chosen by the bits of flags. Whatever
// the text, the batches must be well formed and the messages safe to print.
func checkAnyInput(t *testing.T, text []byte, format string, flags uint8) {
	bit := func(i int) bool { return flags>>i&1 == 1 }
	o := Options{Stdin: strings.NewReader(string(text)), Format: format, Directed: bit(0), SkipBadLines: bit(1), Header: HeaderMode(flags >> 2 & 3 % 3)}
	if bit(4) {
		o.EdgeLabel = []string{"2", "type", "relation", "3"}[flags>>6]
	}
	if bit(5) {
		o.Source, o.Target = "2", "1"
	}
	if bit(6) && !bit(4) {
		o.Where, o.IgnoreCase = []string{"3>0"}, true
	}
	if bit(7) && !bit(4) {
		o.VertexName = "name"
	}
	var emitted, reported int64
	summary, err := Read(context.Background(), []string{"-"}, o, func(b *Batch) error {
		if len(b.Src) == 0 || len(b.Dst) != len(b.Src) || len(b.Label) != len(b.Src) && (bit(4) || len(b.Label) > 0) {
			t.Fatalf("a batch has %d sources, %d targets and %d labels", len(b.Src), len(b.Dst), len(b.Label))
		}
		for _, id := range slices.Concat(b.Src, b.Dst) {
			text := idText(b, id)
			if _, canonical := ParseID([]byte(text)); text == "" || len(text) > limit.ID || canonical != id.IsNumber() {
				t.Fatalf("a batch has the id %q", text)
			}
		}
		if emitted += int64(len(b.Src)); emitted > 1<<20 {
			return errors.New("enough")
		}
		return nil
	})
	for _, in := range summary.Inputs {
		reported += in.Edges
	}
	if reported != emitted {
		t.Errorf("%d edges were emitted and %d reported", emitted, reported)
	}
	messages := summary.Lines()
	if err != nil {
		messages = append(messages, strings.Split(err.Error(), "\n  --")...) // a line for each reading
	}
	for _, message := range messages {
		if strings.ContainsFunc(message, unicode.IsControl) {
			t.Errorf("a message has a control character: %q", message)
		}
	}
}

func addSeeds(f *testing.F, lists ...[]example) {
	for i, e := range slices.Concat(lists...) {
		f.Add([]byte(e.text), uint8(0))
		f.Add([]byte(e.text), uint8(37*i))
	}
}

func FuzzTables(f *testing.F) {
	addSeeds(f, dialectExamples, idExamples, commentExamples, headerExamples, columnExamples, sizeExamples, faultExamples, encodingExamples,
		matrixTableExamples, doubtExamples, choiceExamples)
	f.Fuzz(func(t *testing.T, text []byte, flags uint8) {
		checkAnyInput(t, text, "", flags)
		o := Options{Stdin: strings.NewReader(string(text))}
		_ = ReadVertexLabels(context.Background(), "-", o, func(id, label []byte) error { // any error is fine
			if len(id) == 0 || len(label) == 0 {
				t.Errorf("the id %q has the label %q", id, label)
			}
			return nil
		})
	})
}

func FuzzFormats(f *testing.F) {
	addSeeds(f, matrixExamples, metisExamples, dimacsExamples, pajekExamples, listExamples, gmlExamples, graphMLExamples,
		gexfExamples, xgmmlExamples, jsonExamples, dotExamples, lineFormatExamples)
	f.Fuzz(func(t *testing.T, text []byte, flags uint8) {
		checkAnyInput(t, text, "", flags)
		checkAnyInput(t, text, Formats()[(len(text)+int(flags))%len(Formats())], flags)
	})
}

func FuzzBinary(f *testing.F) {
	for _, text := range packedTriangles() {
		f.Add([]byte(text), uint8(0))
	}
	f.Add([]byte(parquetTriangle()), uint8(0x52))
	addSeeds(f, numpyExamples, workbookExamples)
	f.Fuzz(func(t *testing.T, text []byte, flags uint8) { checkAnyInput(t, text, "", flags) })
}

// FuzzPackages puts the text into one member of a workbook or a sparse matrix, where the
// checksums of the zip archive would otherwise stop every change.
func FuzzPackages(f *testing.F) {
	packages := [][]string{workbookMembers(edgeSheetXML), sparseMembers("csr")}
	for kind, members := range packages {
		for i := 1; i < len(members); i += 2 {
			f.Add([]byte(members[i]), uint8(kind+i-1))
		}
	}
	f.Fuzz(func(t *testing.T, text []byte, place uint8) {
		members := slices.Clone(packages[place%2])
		members[int(place|1)%len(members)] = string(text)
		checkAnyInput(t, []byte(zipped(members...)), "", 0)
	})
}

func FuzzFastPaths(f *testing.F) {
	f.Add([]byte("1 2\n12345678 123456789\r\n0 00\n9223372036854775807\t9223372036854775808 x\n"), uint8(0))
	f.Add([]byte("1,2,\"a\n3,4\"\n5,6,7\r"), uint8(5))
	f.Fuzz(func(t *testing.T, text []byte, flags uint8) {
		text = slices.Concat(text, []byte(strings.Repeat("\n", integerWindow)))
		comparePaths(t, text, " ,\t;"[flags%4])
	})
}
