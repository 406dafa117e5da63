//go:build !purego

#include "textflag.h"

DATA lanes<>+0(SB)/8, $0x0000000100000000
DATA lanes<>+8(SB)/8, $0x0000000300000002
DATA lanes<>+16(SB)/8, $0x0000000500000004
DATA lanes<>+24(SB)/8, $0x0000000700000006
GLOBL lanes<>(SB), RODATA|NOPTR, $32

// LOAD takes the next 8 entries, of which Y14 says how many exist, and clears
// their ranks.
#define LOAD(at, entries, ranks) \
	VPCMPGTD   lanes<>(SB), Y14, Y9 \
	VPMASKMOVD at(R8), Y9, entries  \
	VPSUBD     Y13, Y14, Y14        \
	VPXOR      ranks, ranks, ranks

// COUNT raises the ranks of the entries that exceed Y8.
#define COUNT(entries, ranks) \
	VPCMPGTD Y8, entries, Y9 \
	VPSUBD   Y9, ranks, ranks

// func placeAVX2(list, sorted *uint32, n int)
TEXT ·placeAVX2(SB), NOSPLIT, $128-24
	MOVQ         list+0(FP), SI
	MOVQ         sorted+8(FP), DI
	MOVQ         n+16(FP), CX
	MOVQ         SI, R8         // the block of 32 entries
	MOVQ         CX, R9         // the entries from there on
	VMOVQ        CX, X14
	VPBROADCASTD X14, Y14
	MOVQ         $8, AX
	VMOVQ        AX, X13
	VPBROADCASTD X13, Y13

block:
	LOAD(0, Y0, Y4)
	LOAD(32, Y1, Y5)
	LOAD(64, Y2, Y6)
	LOAD(96, Y3, Y7)
	XORQ AX, AX

count:
	VPBROADCASTD (SI)(AX*4), Y8
	COUNT(Y0, Y4)
	COUNT(Y1, Y5)
	COUNT(Y2, Y6)
	COUNT(Y3, Y7)
	INCQ         AX
	CMPQ         AX, CX
	JLT          count

	VMOVDQU Y4, 0(SP)
	VMOVDQU Y5, 32(SP)
	VMOVDQU Y6, 64(SP)
	VMOVDQU Y7, 96(SP)
	MOVQ    $32, R10
	CMPQ    R9, R10
	CMOVQLT R9, R10
	XORQ    AX, AX

place:
	MOVL (SP)(AX*4), BX
	MOVL (R8)(AX*4), DX
	MOVL DX, (DI)(BX*4)
	INCQ AX
	CMPQ AX, R10
	JLT  place

	ADDQ $128, R8
	SUBQ $32, R9
	JGT  block
	VZEROUPPER
	RET
