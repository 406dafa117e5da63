//go:build !amd64 || purego

package sorted

// gallopShift returns log₂ of the ratio of sizes at which galloping overtakes merging.
func gallopShift() uint8 { return 2 }

func seekingPays(short, long []uint32) bool { return lopsided(short, long) }

func seek(dst, short, long []uint32, c choice) int { return seekPortable(dst, short, long, c) }

func seekCount(short, long []uint32) int { return seekCountPortable(short, long) }

func merge(dst, a, b []uint32, c choice) (kept, read int) { return mergePortable(dst, a, b, c) }

func mergeCount(a, b []uint32) int { return mergeCountPortable(a, b) }

func mark(column []uint64, stride int, a []uint32, lists [][]uint32) int {
	return markEach(column, stride, a, lists)
}

func markOne(a, list []uint32) (word uint64, passed int) { return markPortable(a, list) }

// MarkBeatsTables reports whether Mark is faster than a CountTable or a RowTable.
func MarkBeatsTables() bool { return false }
