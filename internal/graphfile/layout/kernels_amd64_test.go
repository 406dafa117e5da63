//go:build !purego

package layout

// eachKernel calls run under every kernel that this processor has.
func eachKernel(run func(name string)) {
	best := chosen
	defer func() { chosen = best }()
	names := [...]string{portable: "portable", avx2Halving: "avx2-halving", avx2: "avx2", avx512Decode: "avx512-decode", avx512: "avx512"}
	for k := range best + 1 {
		chosen = k
		run(names[k])
	}
}
