//go:build !purego

package processor

import "golang.org/x/sys/cpu"

var (
	// AVX2 includes the bit instructions that came with it: BMI1, BMI2 and POPCNT.
	AVX2 = cpu.X86.HasAVX2 && cpu.X86.HasBMI1 && cpu.X86.HasBMI2 && cpu.X86.HasPOPCNT

	// FastPDEP says that PDEP takes 3 cycles. Before Zen 3, AMD ran it as microcode,
	// for up to 300.
	FastPDEP = AVX2 && (!isAMD && vendor != hygon || family() >= zen3Family)

	// FastVP2INTERSECT says that this instruction of AVX-512 is there, and beats AVX2.
	// Where Intel has it, it does not.
	FastVP2INTERSECT = AVX2 && cpu.X86.HasAVX512BW && isAMD && hasVP2INTERSECT()
)

const (
	// The first four letters of a vendor's name, as CPUID returns them.
	amd   = 0x68747541 // "Auth", of AuthenticAMD
	hygon = 0x6f677948 // "Hygo", whose processors are licensed from Zen 1

	zen3Family = 0x19
)

var (
	_, vendor, _ = cpuid(0)
	isAMD        = vendor == amd
)

// family adds the base and the extended family, as AMD's manual says to.
func family() uint32 {
	signature, _, _ := cpuid(1)
	return signature>>8&0xf + signature>>20&0xff
}

func hasVP2INTERSECT() bool {
	const extendedFeatures, vp2intersect = 7, 1 << 8
	_, _, features := cpuid(extendedFeatures)
	return features&vp2intersect != 0
}

func cpuid(leaf uint32) (eax, ebx, edx uint32)
