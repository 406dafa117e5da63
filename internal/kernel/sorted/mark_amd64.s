//go:build !purego

#include "textflag.h"

// FOUND sets a mask to the lanes of Z(16+n) that are in Z20 or Z21. The bytes are
// VP2INTERSECTD into K2 and into K4, which the assembler lacks.
#define FOUND(n, mask) \
	BYTE $0x62; BYTE $0xb2; BYTE $(0x7f-8*n); BYTE $0x40; BYTE $0x68; BYTE $0xd4 \
	BYTE $0x62; BYTE $0xb2; BYTE $(0x7f-8*n); BYTE $0x40; BYTE $0x68; BYTE $0xe5 \
	KORW K2, K4, mask

// markAVX512 holds a in four registers, and compares all of it with 32 entries of
// a list at a time. Most lists end within those, so few branches are mispredicted.
// Lanes past the end of a list are 0, which is not in a.
TEXT ·markAVX512(SB), NOSPLIT, $0-56
	MOVQ column+0(FP), DI
	MOVQ stride+8(FP), R8
	MOVQ a+16(FP), SI
	MOVQ na+24(FP), R14
	MOVQ lists+32(FP), BX
	MOVQ n+40(FP), R9

	MOVQ        $-1, R13
	BZHIQ       R14, R13, R12       // the lanes of a
	MOVL        -4(SI)(R14*4), R11  // its last entry
	KMOVQ       R12, K1
	KSHIFTRQ    $16, K1, K2
	KSHIFTRQ    $32, K1, K3
	KSHIFTRQ    $48, K1, K4
	VMOVDQU32.Z (SI), K1, Z16
	VMOVDQU32.Z 64(SI), K2, Z17
	VMOVDQU32.Z 128(SI), K3, Z18
	VMOVDQU32.Z 192(SI), K4, Z19
	XORL        R10, R10

list:
	MOVQ (BX), SI
	MOVQ 8(BX), CX
	XORL AX, AX

block:
	MOVL        $32, DX
	CMPQ        CX, DX
	CMOVQLT     CX, DX
	BZHIL       DX, R13, DX
	KMOVD       DX, K1
	KSHIFTRD    $16, K1, K6
	VMOVDQU32.Z (SI), K1, Z20
	VMOVDQU32.Z 64(SI), K6, Z21
	FOUND(0, K1)
	FOUND(1, K6)
	KUNPCKWD    K1, K6, K1
	CMPQ        R14, $32
	JBE         gathered
	FOUND(2, K6)
	FOUND(3, K7)
	KUNPCKWD    K6, K7, K6
	KUNPCKDQ    K1, K6, K1

gathered:
	KMOVQ K1, DX
	ORQ   DX, AX
	CMPQ  CX, $32
	JBE   next
	CMPL  R11, 124(SI)
	JBE   next
	ADDQ  $128, SI
	SUBQ  $32, CX
	MOVQ  SI, (BX)
	MOVQ  CX, 8(BX)
	SUBQ  $32, 16(BX)
	JMP   block

next:
	ANDQ    R12, AX
	MOVQ    AX, (DI)
	POPCNTQ AX, AX
	ADDQ    AX, R10
	LEAQ    (DI)(R8*8), DI
	ADDQ    $24, BX
	DECQ    R9
	JNE     list

	MOVQ R10, ones+48(FP)
	RET
