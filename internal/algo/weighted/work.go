package weighted

// The work of the parts of an attempt, in the units of driver.Cost. The planner
// compares plans by these sums, since times would differ from run to run.
const (
	rootWork         = 30  // to draw a root
	listWork         = 20  // to open a list
	atWork           = 16  // to read the entry at a position
	searchWork       = 28  // to search a list for a vertex
	degreeWork       = 4   // to look a degree up
	decodeWork       = 30  // to start decoding or merging
	entriesPerWork   = 3   // how many entries are then decoded or merged for one unit
	weightedDrawWork = 100 // to draw by the weights from a pass, apart from its entries

	// leastAttemptWork is that of a triangle: a root, two draws and a check.
	leastAttemptWork = rootWork + 2*listWork + 2*atWork + searchWork
)

// A file of over largeFile bytes is beyond every cache of the processor, which adds
// to the work of each query.
const (
	largeFile      = 32 << 20
	listMissWork   = 80
	atMissWork     = 10
	searchMissWork = 30
)

// queryWork is the work of each kind of query on one file.
type queryWork struct{ list, at, search uint64 }

func queryWorkOn(fileSize uint64) queryWork {
	if fileSize > largeFile {
		return queryWork{listWork + listMissWork, atWork + atMissWork, searchWork + searchMissWork}
	}
	return queryWork{listWork, atWork, searchWork}
}
