//go:build !purego

#include "textflag.h"

// searchAVX2 looks up to 64 entries of a short list up in a long one, of at least 16
// entries. Four binary searches run side by side until 16 entries are left, which are
// compared at once. The number of steps depends only on the length, so no branch is
// mispredicted. It goes from the last entry to the first and stores nothing, so no
// search waits for the one before.
//
//	SI                 the next four entries of short
//	AX, BX, R12, R13   those entries
//	R8 to R11          where in long the range of each starts
//	CX                 the length of those ranges
//	R15                the last 16 entries of long
//	DI                 a bit for each entry so far

// HALVE moves a range to its upper half if that starts with at most v. R14 is the half.
#define HALVE(start, v) \
	LEAQ    (start)(R14*4), DX \
	CMPL    (DX), v \
	CMOVQLS DX, start

// FIND shifts into DI whether the range holds the entry at at(SI).
#define FIND(start, at) \
	CMPQ         start, R15 \
	CMOVQHI      R15, start \
	VPBROADCASTD at(SI), Y0 \
	VPCMPEQD     (start), Y0, Y1 \
	VPCMPEQD     32(start), Y0, Y2 \
	VPOR         Y1, Y2, Y1 \
	VMOVMSKPS    Y1, DX \
	NEGL         DX \
	ADCQ         DI, DI

TEXT ·searchAVX2(SB), NOSPLIT, $0-40
	MOVQ ns+8(FP), SI
	DECQ SI
	ANDQ $-4, SI
	SHLQ $2, SI
	ADDQ short+0(FP), SI
	MOVQ long+16(FP), R15
	MOVQ nl+24(FP), CX
	LEAQ -64(R15)(CX*4), R15
	XORL DI, DI

four:
	MOVL (SI), AX
	MOVL 4(SI), BX
	MOVL 8(SI), R12
	MOVL 12(SI), R13
	MOVQ long+16(FP), R8
	MOVQ R8, R9
	MOVQ R8, R10
	MOVQ R8, R11
	MOVQ nl+24(FP), CX

halve:
	MOVQ CX, R14
	SHRQ $1, R14
	SUBQ R14, CX
	HALVE(R8, AX)
	HALVE(R9, BX)
	HALVE(R10, R12)
	HALVE(R11, R13)
	CMPQ CX, $16
	JA   halve

	FIND(R11, 12)
	FIND(R10, 8)
	FIND(R9, 4)
	FIND(R8, 0)
	SUBQ $16, SI
	CMPQ SI, short+0(FP)
	JAE  four

	MOVQ  ns+8(FP), CX
	BZHIQ CX, DI, DI      // drops the slack that the first four may have held
	MOVQ  DI, found+32(FP)
	VZEROUPPER
	RET
