package weighted

// The work of the parts of an attempt, in the units of driver.Cost. The planner
// compares plans by these sums, since times would differ from run to run. They are a
// least-squares fit to the times of 150 plans on five graphs, with AVX2, and were within
// about a tenth of those.
const (
	rootWork         = 75  // to begin an attempt, draw its root and add up its value
	listWork         = 35  // to open a list
	atWork           = 25  // to read the entry at a position
	searchWork       = 25  // to search a list for a vertex
	degreeWork       = 5   // to look a degree up
	decodeWork       = 40  // to start decoding or merging
	entriesPerWork   = 2   // how many entries are then decoded or merged for one unit
	resampleWork     = 3   // to resample a particle
	weightedDrawWork = 100 // to draw by the weights from a pass, apart from its entries

	// leastAttemptWork is that of a triangle: a root, two draws and a check.
	leastAttemptWork = rootWork + 2*listWork + 2*atWork + searchWork
)

// A file of over largeFile bytes is beyond every cache of the processor, which adds
// to the work of each query.
const (
	largeFile      = 32 << 20
	rootMissWork   = 60
	listMissWork   = 15
	atMissWork     = 20
	searchMissWork = 10
)

// queryWork is the work of each kind of query on one file.
type queryWork struct{ root, list, at, search uint64 }

func queryWorkOn(fileSize uint64) queryWork {
	if fileSize > largeFile {
		return queryWork{rootWork + rootMissWork, listWork + listMissWork, atWork + atMissWork, searchWork + searchMissWork}
	}
	return queryWork{rootWork, listWork, atWork, searchWork}
}
