//go:build !purego

#include "textflag.h"

// Each step compares a block of a with a block of b, all against all, and then
// passes the block whose last entry is lower, or both. No branch depends on the
// entries. A short last block of b is filled with all ones, which is no vertex.
//
//	SI, R8, R10   a: its next block, the entries left, the entries in the block
//	DI, R9, R11   the same for b
//	R12           the lanes of a's block that were found in b
//	R13           where to write, or the count

// SIZES sets R10 and R11, and R14 to the lanes that a's block fills.
#define SIZES(lanes) \
	MOVL    $lanes, R10 \
	MOVL    $lanes, R11 \
	CMPQ    R8, R10 \
	CMOVQLT R8, R10 \
	CMPQ    R9, R11 \
	CMOVQLT R9, R11 \
	MOVL    $-1, CX \
	BZHIL   R10, CX, R14

// STEPS leaves in R10 and R11 how far to advance: a block or nothing.
#define STEPS \
	MOVL    -4(SI)(R10*4), AX \
	XORL    CX, CX \
	CMPL    AX, -4(DI)(R11*4) \
	CMOVQHI CX, R10 \
	CMOVQCS CX, R11

// ADVANCE sets the zero flag once a list is used up.
#define ADVANCE \
	LEAQ  (SI)(R10*4), SI \
	LEAQ  (DI)(R11*4), DI \
	SUBQ  R10, R8 \
	SUBQ  R11, R9 \
	MOVQ  R8, AX \
	IMULQ R9, AX \
	TESTQ AX, AX

// MATCH512 loads a's block into Z16, and sets DX to its lanes that are in b's
// block. The bytes are VP2INTERSECTD Z17, Z16, K2, which the assembler lacks.
#define MATCH512 \
	SIZES(16) \
	BZHIL       R11, CX, CX \
	KMOVW       R14, K1 \
	KMOVW       CX, K4 \
	VMOVDQA32   Z18, Z17 \
	VMOVDQU32.Z (SI), K1, Z16 \
	VMOVDQU32   (DI), K4, Z17 \
	BYTE $0x62; BYTE $0xb2; BYTE $0x7f; BYTE $0x40; BYTE $0x68; BYTE $0xd1 \
	KMOVW       K2, DX

#define FOUR_TURNS(b) \
	VPCMPEQD b, Y0, Y4 \
	VPSHUFD  $0x39, b, Y5 \
	VPSHUFD  $0x4e, b, Y6 \
	VPSHUFD  $0x93, b, Y7 \
	VPCMPEQD Y5, Y0, Y5 \
	VPCMPEQD Y6, Y0, Y6 \
	VPCMPEQD Y7, Y0, Y7 \
	VPOR     Y4, Y5, Y4 \
	VPOR     Y6, Y7, Y6 \
	VPOR     Y4, Y6, b

// MATCH256 is MATCH512 with Y0.
#define MATCH256 \
	SIZES(8) \
	LEAQ       ·pastEnd+32(SB), AX \
	LEAQ       (R11*4), CX \
	SUBQ       CX, AX \
	VMOVDQU    (SI), Y0 \
	VMOVDQU    (DI), Y1 \
	VPOR       (AX), Y1, Y1 \
	VPERM2I128 $1, Y1, Y1, Y2 \
	FOUR_TURNS(Y1) \
	FOUR_TURNS(Y2) \
	VPOR       Y1, Y2, Y1 \
	VMOVMSKPS  Y1, DX

// PACK512 and PACK256 write the lanes DX of a's block to (AX).
#define PACK512 \
	KMOVW         DX, K1 \
	VPCOMPRESSD.Z Z16, K1, Z17 \
	VMOVDQU32     Z17, (AX)

#define PACK256 \
	LEAQ      ·onesOf(SB), CX \
	VPMOVZXBD (CX)(DX*8), Y1 \
	VPERMD    Y0, Y1, Y1 \
	VMOVDQU   Y1, (AX)

// MERGE writes a block of a only as it passes it, so dst may be a. Until then
// the store goes to the frame. The end of b passes it too. BX is the choice.
#define MERGE(MATCH, PACK) \
	XORL    R12, R12 \
step: \
	MATCH \
	ORL     DX, R12 \
	MOVQ    R10, R15 \
	STEPS \
	CMPQ    R9, R11 \
	CMOVQEQ R15, R10 \
	MOVL    R12, DX \
	XORL    BX, DX \
	ANDL    R14, DX \
	MOVQ    SP, AX \
	TESTQ   R10, R10 \
	CMOVQNE R13, AX \
	CMOVLNE CX, R12 \
	CMOVLEQ CX, DX \
	PACK \
	POPCNTL DX, DX \
	LEAQ    (R13)(DX*4), R13 \
	ADVANCE \
	JNE     step

#define COUNT(MATCH) \
	XORL    R13, R13 \
step: \
	MATCH \
	ANDL    R14, DX \
	POPCNTL DX, DX \
	ADDQ    DX, R13 \
	STEPS \
	ADVANCE \
	JNE     step

#define MERGE_ARGUMENTS \
	MOVQ dst+0(FP), R13 \
	MOVQ a+8(FP), SI \
	MOVQ na+16(FP), R8 \
	MOVQ b+24(FP), DI \
	MOVQ nb+32(FP), R9 \
	MOVL c+40(FP), BX

#define COUNT_ARGUMENTS \
	MOVQ a+0(FP), SI \
	MOVQ na+8(FP), R8 \
	MOVQ b+16(FP), DI \
	MOVQ nb+24(FP), R9

#define MERGE_RESULTS \
	SUBQ dst+0(FP), R13 \
	SHRQ $2, R13 \
	NEGQ R8 \
	ADDQ na+16(FP), R8

// The AVX-512 code keeps to Z16 and up, and so needs no VZEROUPPER.
TEXT ·mergeAVX512(SB), NOSPLIT, $64-64
	MERGE_ARGUMENTS
	VPTERNLOGD $0xff, Z18, Z18, Z18
	MERGE(MATCH512, PACK512)
	MERGE_RESULTS
	MOVQ R13, kept+48(FP)
	MOVQ R8, read+56(FP)
	RET

TEXT ·mergeAVX2(SB), NOSPLIT, $32-64
	MERGE_ARGUMENTS
	MERGE(MATCH256, PACK256)
	MERGE_RESULTS
	MOVQ R13, kept+48(FP)
	MOVQ R8, read+56(FP)
	VZEROUPPER
	RET

TEXT ·countAVX512(SB), NOSPLIT, $0-40
	COUNT_ARGUMENTS
	VPTERNLOGD $0xff, Z18, Z18, Z18
	COUNT(MATCH512)
	MOVQ R13, ret+32(FP)
	RET

TEXT ·countAVX2(SB), NOSPLIT, $0-40
	COUNT_ARGUMENTS
	COUNT(MATCH256)
	MOVQ R13, ret+32(FP)
	VZEROUPPER
	RET

// markAVX2 gathers in R13 the lanes of a that were found. R12 is where its block starts.
TEXT ·markAVX2(SB), NOSPLIT, $0-48
	COUNT_ARGUMENTS
	XORL R12, R12
	XORL R13, R13

step:
	MATCH256
	ANDL  R14, DX
	SHLXQ R12, DX, DX
	ORQ   DX, R13
	STEPS
	ADDQ  R10, R12
	ADVANCE
	JNE   step

	MOVQ R13, word+32(FP)
	MOVQ nb+24(FP), AX
	SUBQ R9, AX
	MOVQ AX, passed+40(FP)
	VZEROUPPER
	RET
