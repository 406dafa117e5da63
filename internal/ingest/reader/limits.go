package reader

import "fmt"

// Past these limits, input is refused before it can take much memory.
const (
	maxID      = 64 << 10 // bytes in an id or a label
	maxLine    = 4 << 20  // bytes in a line, or in a row with line breaks in quotes
	maxList    = 64 << 20 // bytes in a line that lists all the neighbours of a vertex
	maxToken   = 16 << 20 // bytes in one string of GML, or one tag or text of GraphML
	maxColumns = 1 << 16
	maxDepth   = 100 // nesting in GML and GraphML

	maxLabels    = 1 << 20  // distinct edge labels
	maxLabelText = 64 << 20 // bytes in all of them
)

var (
	errLongID      = fmt.Errorf("an id or label is longer than the limit of %d KiB", maxID>>10)
	errManyColumns = fmt.Errorf("more columns than the limit of %d", maxColumns)
	errDeep        = fmt.Errorf("nested deeper than the limit of %d levels", maxDepth)
	errLongToken   = fmt.Errorf("a value is longer than the limit of %d MiB", maxToken>>20)
	errManyLabels  = fmt.Errorf("more edge labels than the limit of %d, or of %d MiB in all; check --edge-label",
		maxLabels, maxLabelText>>20)
)

// A longLineError is the limit that a line has passed.
type longLineError int

func (e longLineError) Error() string {
	return fmt.Sprintf("the line is longer than the limit of %d MiB", e>>20)
}
