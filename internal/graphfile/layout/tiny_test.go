package layout_test

import (
	"bytes"
	"encoding/hex"
	"fmt"
	"strings"
	"testing"

	"github.com/gmotif/gmotif/internal/graphfile/layout"
	"github.com/gmotif/gmotif/internal/testkit/brute"
)

// tinyFile is the example of docs/format.md: the triangle 10 20 30, the edge
// 30-40 and a loop at 40. "00*n" stands for n zero bytes.
const tinyFile = `
	89474d4f5449460a 01000000 00000000  # magic, version, flags
	fa03000000000000                    # 1018 bytes
	0400000000000000 0400000000000000   # 4 vertices, 4 pairs
	0400000000000000 0100000000000000   # 4 edges, 1 loop
	7ba65da35f26138e                    # fingerprint
	00000000 00000000 0e00000000000000  # no labels; 14 sections

	2402000000000000 3000000000000000 00*8              # degrees: 548, 48 bytes
	0002000000000000 2400000000000000 00*8              # degree alias: 512, 36 bytes
	5402000000000000 0b00000000000000 00*8              # lists: 596, 11 bytes
	6202000000000000 a400000000000000 00*8              # set data: 610, 164 bytes
	0603000000000000 7000000000000000 00*8              # sets: 774, 112 bytes
	5f02000000000000 0300000000000000 0600000000000000  # ids: 607, 3 bytes, 6 bits each
	00*168                                              # seven absent sections
	f603000000000000 0400000000000000 00*8              # checksums: 1014, 4 bytes
	00*88 f793001c6890de83                              # the header's checksum

	# 512: the alias table of the weights 1, 4 and 3, in columns of 8 units
	0300000000000000 01000000
	0700000000000000 02000000
	0800000000000000 02000000

	# 548: vertices, their degree, and their first list
	01000000 01000000 5402000000000000
	02000000 02000000 5702000000000000
	01000000 03000000 5d02000000000000

	# 596: up, high bits, low bits
	01 01 03  # vertex 0: 3
	02 06 02  # vertex 1: 2 3
	01 05 03  # vertex 2: 1 3
	00 15     # vertex 3: 0 1 2, with no low bits

	a84279  # 607: the ids 40 10 20 30

	# 610: the plain set's classes: count, length, degree, up, top, reach, stair, up stair
	01000000 01000000 01000000 01000000 03000000 00000000 0300000000000000 0300000000000000
	01000000 02000000 02000000 02000000 03000000 01000000 0500000000000000 0500000000000000
	01000000 02000000 02000000 01000000 03000000 00000000 0500000000000000 0300000000000000
	01000000 03000000 03000000 00000000 02000000 00000000 0500000000000000 0000000000000000
	e4        # its members by class: 0 1 2 3
	00 01 00  # 771: the members of the set of loops: 0

	# 774: label, kind, members, longest list, entries, classes, and three offsets
	00000000 00000000 04000000 03000000 0800000000000000 0400000000000000 00*16 6202000000000000
	00000000 04000000 01000000 00000000 00*16 0303000000000000 00*8 0603000000000000

	00*128    # padding
	f7198208  # 1014: the checksum of the only block
`

func spelled(t *testing.T, text string) (data []byte) {
	for line := range strings.Lines(text) {
		code, _, _ := strings.Cut(line, "#")
		for _, word := range strings.Fields(code) {
			var zeros int
			if _, err := fmt.Sscanf(word, "00*%d", &zeros); err == nil {
				word = strings.Repeat("00", zeros)
			}
			var err error
			if data, err = hex.AppendDecode(data, []byte(word)); err != nil {
				t.Fatal(err)
			}
		}
	}
	return data
}

func TestTinyFileIsRead(t *testing.T) {
	f := open(t, spelled(t, tinyFile))
	var got []string
	for v := range uint32(f.Vertices) {
		var l layout.List
		f.Open(v, &l)
		got = append(got, fmt.Sprintf("%s:%v", f.AppendID(nil, v), l.Decode(0, l.Len(), make([]uint32, 3+layout.DecodeSlack))))
	}
	got = append(got, fmt.Sprint("loop:", f.Set(layout.SetKey{Kind: layout.Loops}).Member(0)))
	if want := "40:[3] 10:[2 3] 20:[1 3] 30:[0 1 2] loop:0"; strings.Join(got, " ") != want || verify(f) != nil {
		t.Errorf("read %v, want %s; Verify says %v", got, want, verify(f))
	}
}

func TestTinyFileIsWritten(t *testing.T) {
	g := brute.Graph{N: 41}
	for _, e := range [][2]uint32{{10, 20}, {20, 30}, {30, 10}, {30, 40}, {40, 40}} {
		g.Edges = append(g.Edges, brute.Edge{From: e[0], To: e[1]})
	}
	if got := fileOf(t, g); !bytes.Equal(got, spelled(t, tinyFile)) {
		t.Errorf("the converter writes other bytes:\n%s", hex.Dump(got))
	}
}
