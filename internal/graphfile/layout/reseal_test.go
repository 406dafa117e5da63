package layout

import "github.com/cespare/xxhash/v2"

// Reseal makes the checksums and the fingerprint fit a changed file, as a forger
// or a faulty writer would.
func Reseal(b []byte) {
	if len(b) < headerSize {
		return
	}
	size, end := uint64(len(b)), le.Uint64(b[sectionTableAt+extentSize*sectionChecksums:])
	if end >= headerSize && end <= size && end+4*blocksIn(end) <= size {
		for i := range blocksIn(end) {
			from, to := blockRange(i, end)
			le.PutUint32(b[end+4*i:], blockSum(b[from:to]))
		}
		le.PutUint64(b[56:], xxhash.Sum64(b[end:]))
	}
	le.PutUint64(b[headerSumAt:], xxhash.Sum64(b[:headerSumAt]))
}
