//go:build !purego

package layout

// eachDecoder calls run under every decoder that this processor has.
func eachDecoder(run func(name string)) {
	defer func(avx2, avx512 bool) { hasAVX2, hasAVX512 = avx2, avx512 }(hasAVX2, hasAVX512)
	if hasAVX512 {
		run("avx512")
	}
	if hasAVX512 = false; hasAVX2 {
		run("avx2")
	}
	hasAVX2 = false
	run("portable")
}
