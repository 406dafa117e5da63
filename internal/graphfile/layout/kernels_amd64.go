//go:build !purego

package layout

import (
	"golang.org/x/sys/cpu"

	"github.com/gmotif/gmotif/internal/kernel/processor"
)

// A kernel is a set of instructions by which lists are decoded and probed. A
// processor that can run one can run all those before it.
type kernel uint8

const (
	portable     kernel = iota
	avx2Halving         // AVX2 where PDEP is slow
	avx2                // with PDEP
	avx512Decode        // AVX-512 with VBMI2, which decodes; probes use AVX2
	avx512              // with VPOPCNTDQ too, for probes
)

// chosen is the kernel in use. Only tests change it.
var chosen = bestKernel()

func bestKernel() kernel {
	switch {
	case !processor.AVX2:
		return portable
	case !processor.FastPDEP:
		return avx2Halving
	case !cpu.X86.HasAVX512BW || !cpu.X86.HasAVX512VL || !cpu.X86.HasAVX512VBMI2:
		return avx2
	case !cpu.X86.HasAVX512VPOPCNTDQ:
		return avx512Decode
	}
	return avx512
}
