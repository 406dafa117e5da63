package layout

import (
	"math/big"
	"sync/atomic"

	"github.com/cespare/xxhash/v2"
)

// A verifier checks a whole file. Like every reader, it panics on damage.
type verifier struct {
	*File
	report   func(pass string, offset uint64) error
	pass     string
	reported uint64 // the offset last reported

	// By vertex, worked out from the lists. Reach is written at random, so it has
	// an array of its own, which is likelier to fit the cache.
	profiles []Profile
	reaches  []atomic.Uint32

	entries []uint32
	encoded []byte
}

// stopped carries the error that ends a verification early.
type stopped struct{ error }

// reportEvery is the distance between reports, in bytes.
const reportEvery = 1 << 20

// Verify checks every block against its checksum, in order, and then that the
// tables agree with each other, for which it takes 36 bytes a vertex. It tells
// report the offset that each pass has reached, and ends with report's error.
func (f *File) Verify(report func(pass string, offset uint64) error) (err error) {
	defer func() {
		switch cause := recover().(type) {
		case nil:
		case stopped:
			err = cause.error
		default:
			panic(cause)
		}
	}()
	v := &verifier{File: f, report: report}
	v.begin("checksums")
	v.checksums()
	v.begin("lists")
	v.names()
	v.aliasTable()
	v.plainLists()
	v.begin("sets")
	v.sets()
	return nil
}

func (v *verifier) begin(pass string) {
	v.pass, v.reported = pass, ^uint64(0)
	v.reach(0)
}

func (v *verifier) reach(offset uint64) {
	if offset/reportEvery == v.reported/reportEvery {
		return
	}
	v.reported = offset
	if err := v.report(v.pass, offset); err != nil {
		panic(stopped{err})
	}
}

func require(ok bool, offset uint64, cause string) {
	if !ok {
		panic(corrupt(offset, cause))
	}
}

func (v *verifier) checksums() {
	sums := v.sections[sectionChecksums]
	fingerprint := xxhash.New()
	for at := uint64(0); at < sums.offset; at += BlockSize {
		v.reach(at)
		v.check(at, 1)
		_, _ = fingerprint.Write(v.data[v.ChecksumAt(at):][:4]) // a hash cannot fail
	}
	require(fingerprint.Sum64() == v.Fingerprint, sums.offset, "the checksums do not match the fingerprint")
}

// array requires a section to hold n packed values.
func (v *verifier) array(s section, n uint64) {
	e := v.sections[s]
	require(e.length == (n*uint64(e.width)+7)/8, e.offset, "an array has the wrong size")
}

// strings requires a table of n strings, none of them empty.
func (v *verifier) strings(ends, text section, n uint64) {
	v.array(ends, n)
	var last uint64
	for i := range n {
		end := v.packed(ends, i)
		require(end > last, v.sections[ends].offset, "a name is empty, or out of order")
		last = end
	}
	require(last == v.sections[text].length, v.sections[ends].offset, "the names do not fill their table")
}

func (v *verifier) names() {
	// The plain set lists every vertex. This bounds the memory by the file's size.
	require(v.Vertices*uint64(vertexWidth(v.Vertices)) <= 8*v.Size, 0, "the file is too short for its vertices")
	if v.sections[sectionIDText].length == 0 {
		v.array(sectionIDs, v.Vertices)
	} else {
		v.strings(sectionIDs, sectionIDText, v.Vertices)
	}
	if v.Flags&Bipartite != 0 {
		v.array(sectionSides, v.Vertices)
		require(v.sections[sectionSides].width == 1 && v.Loops == 0, 0, "the header does not fit a bipartite graph")
	}
	if v.Flags&VertexLabels != 0 {
		v.array(sectionVertexLabels, v.Vertices)
	}
	require((v.Flags&EdgeLabels != 0) == (v.EdgeLabelCount > 0) && (v.Flags&VertexLabels != 0 || v.VertexLabelCount == 0),
		0, "the header's flags contradict its counts of labels")
	v.strings(sectionEdgeLabelEnds, sectionEdgeLabelText, uint64(v.EdgeLabelCount))
	v.strings(sectionVertexLabelEnds, sectionVertexLabelText, uint64(v.VertexLabelCount))
}

// aliasTable requires each class to own exactly its share of the units.
func (v *verifier) aliasTable() {
	at, table := v.sections[sectionDegreeAlias].offset, v.degreeAlias
	units := make([]big.Int, len(table.Columns))
	var x big.Int
	for i, c := range table.Columns {
		require(c.Keep <= table.Total && uint64(c.Alias) < uint64(len(units)), at, "a column of the alias table is impossible")
		units[i].Add(&units[i], x.SetUint64(c.Keep))
		units[c.Alias].Add(&units[c.Alias], x.SetUint64(table.Total-c.Keep))
	}
	for i := range units {
		c := &v.degrees[i]
		x.SetUint64(uint64(c.End-c.First)*uint64(c.length)).Mul(&x, big.NewInt(int64(len(units))))
		require(units[i].Cmp(&x) == 0, at, "the alias table does not follow the degrees")
	}
}
