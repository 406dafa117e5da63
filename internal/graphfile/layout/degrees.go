package layout

import (
	"math/bits"

	"github.com/gmotif/gmotif/alias"
)

const (
	degreeRecordSize = 16 // vertices u32, degree u32, offset of the first list u64
	aliasRecordSize  = 12 // keep u64, alias u32
)

// A DegreeClass is the run of vertices [First, End) that have one degree.
type DegreeClass struct {
	First, End uint32
	shape
	offset uint64
}

// Degree returns the degree of the class's vertices.
func (c *DegreeClass) Degree() uint32 { return c.length }

// Degrees returns the classes by ascending degree.
func (f *File) Degrees() []DegreeClass { return f.degrees }

// DegreeAlias draws a class in proportion to the sum of its degrees. It has no
// columns if the graph has no edges.
func (f *File) DegreeAlias() *alias.Table { return &f.degreeAlias }

// MaxDegree returns the largest degree.
func (f *File) MaxDegree() uint32 {
	if len(f.degrees) == 0 {
		return 0
	}
	return f.degrees[len(f.degrees)-1].length
}

func (f *File) readDegrees() {
	records, lists := f.readSection(sectionDegrees), f.sections[sectionLists]
	f.degrees = make([]DegreeClass, len(records)/degreeRecordSize)
	var vertices, entries uint64
	offset := lists.offset
	for i := range f.degrees {
		r := records[i*degreeRecordSize:]
		count, degree := uint64(le.Uint32(r)), le.Uint32(r[4:])
		if count == 0 || vertices+count > f.Vertices || uint64(degree) >= f.Vertices ||
			i > 0 && degree <= f.degrees[i-1].length || le.Uint64(r[8:]) != offset || offset > f.Size {
			panic(corrupt(f.sections[sectionDegrees].offset+uint64(i*degreeRecordSize), "the table of degrees is out of order"))
		}
		c := DegreeClass{uint32(vertices), uint32(vertices + count), newShape(degree, f.Vertices), offset}
		f.degrees[i] = c
		vertices += count
		entries += count * uint64(degree)
		offset += count * uint64(c.size)
	}
	if vertices != f.Vertices || entries != 2*f.Pairs || offset != lists.offset+lists.length {
		panic(corrupt(f.sections[sectionDegrees].offset, "the table of degrees does not add up to the header"))
	}
	f.indexDegrees()
	f.readDegreeAlias()
}

func (f *File) readDegreeAlias() {
	if f.Pairs == 0 {
		return
	}
	records := f.readSection(sectionDegreeAlias)
	if len(records) != len(f.degrees)*aliasRecordSize {
		panic(corrupt(f.sections[sectionDegreeAlias].offset, "the alias table has the wrong size"))
	}
	f.degreeAlias = alias.Table{Total: 2 * f.Pairs, Columns: make([]alias.Column, len(f.degrees))}
	for i := range f.degreeAlias.Columns {
		r := records[i*aliasRecordSize:]
		f.degreeAlias.Columns[i] = alias.Column{Keep: le.Uint64(r), Alias: le.Uint32(r[8:])}
	}
}

// Classes crowd together among the highest vertices. So the index is on the
// distance from the top, as a floating-point number with cellBits of mantissa.
const cellBits = 9

func cellOf(fromTop uint32) uint32 {
	shift := uint32(bits.Len32(fromTop >> (cellBits + 1)))
	return shift<<cellBits + fromTop>>shift
}

// indexDegrees notes, for each cell, the lowest class that reaches into it.
func (f *File) indexDegrees() {
	if f.Vertices == 0 {
		return
	}
	top := uint32(f.Vertices - 1)
	f.degreeIndex = make([]uint32, cellOf(top)+1)
	for i := len(f.degrees) - 1; i >= 0; i-- {
		for cell := cellOf(top - (f.degrees[i].End - 1)); cell <= cellOf(top-f.degrees[i].First); cell++ {
			f.degreeIndex[cell] = uint32(i)
		}
	}
}

func (f *File) classOf(v uint32) *DegreeClass {
	i := f.degreeIndex[cellOf(uint32(f.Vertices-1)-v)]
	for v >= f.degrees[i].End {
		i++
	}
	return &f.degrees[i]
}

// Degree returns the number of neighbours of v. It reads no page of the file.
func (f *File) Degree(v uint32) uint32 { return f.classOf(v).length }

func (c *DegreeClass) listAt(v uint32) uint64 { return c.offset + uint64(v-c.First)*uint64(c.size) }

// ListAt returns the offset of the neighbours of v.
func (f *File) ListAt(v uint32) uint64 { return f.classOf(v).listAt(v) }

// Open points l at the neighbours of v.
func (f *File) Open(v uint32, l *List) {
	c := f.classOf(v)
	f.open(c.listAt(v), &c.shape, l)
}
