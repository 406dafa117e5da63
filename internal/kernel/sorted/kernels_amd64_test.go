//go:build !purego

package sorted

// eachKernel calls run under every kernel that this processor has.
func eachKernel(run func(name string)) {
	best := chosen
	defer func() { chosen = best }()
	names := map[kernel]string{portable: "portable", avx2: "avx2", avx512: "avx512"}
	for _, chosen = range []kernel{portable, avx2, avx512} {
		if chosen <= best {
			run(names[chosen])
		}
	}
}
