//go:build !purego

#include "go_asm.h"
#include "textflag.h"
#include "select_amd64.h"

// PLACES reads the list AX, the entry R10 and the position BX, and sets
//
//	SI    the byte of the high bits that holds the position, and CX its bit
//	R8    the end of the high bits, where the low bits start
//	R9    the number of low bits an entry
//	R10   the place of the entry's low bits
//	BX    the position of SI less the entry: the bucket of a one, less its bit
#define PLACES \
	MOVQ    List_data(AX), DX \
	MOVL    (List_shape+shape_high)(AX), SI \
	MOVL    (List_shape+shape_low)(AX), R8 \
	MOVBLZX (List_shape+shape_lowBits)(AX), R9 \
	ADDQ    DX, SI \
	ADDQ    DX, R8 \
	MOVL    BX, CX \
	ANDL    $7, CX \
	SHRQ    $3, BX \
	ADDQ    BX, SI \
	SHLQ    $3, BX \
	SUBQ    R10, BX \
	IMULQ   R9, R10

// SIXTEEN writes 16 entries to at(DI), from the counts of zeros in the bytes of
// zeros and the low bits at (DX). An entry's low bits lie in two adjacent 32-bit
// words. The next 16 start a whole number of bytes on, so the same shifts serve.
#define SIXTEEN(zeros, at) \
	VPMOVZXBD  zeros, Z17 \
	VPERMD     (DX), Z21, Z18 \
	VPERMD     4(DX), Z21, Z19 \
	VPADDD     Z22, Z17, Z17 \
	VPSHRDVD   Z20, Z19, Z18 \
	VPSLLVD    Z29, Z17, Z17 \
	VPTERNLOGD $0xf8, Z28, Z18, Z17 \
	VMOVDQU32  Z17, at(DI) \
	LEAQ       (DX)(R9*2), DX

// decodeAVX512 takes a word of the high bits at a time. It keeps to Z16 and up,
// and so needs no VZEROUPPER.
TEXT ·decodeAVX512(SB), NOSPLIT, $0-49
	MOVQ l+0(FP), AX
	MOVQ i+8(FP), R10
	MOVQ start+16(FP), BX
	MOVQ skip+24(FP), R12
	MOVQ out+32(FP), DI
	MOVQ n+40(FP), R11
	PLACES

	MOVQ         $-1, R13
	BZHIL        R9, R13, DX
	VMOVDQU8     ·byteLanes(SB), Z31
	VPBROADCASTD R9, Z29
	VPBROADCASTD DX, Z28
	VPMOVZXBD    X31, Z30
	VPMULLW      Z29, Z30, Z30        // where each lane's low bits start
	SHLXQ        CX, R13, CX

skip:
	CMPQ    SI, R8
	JAE     short
	ANDQ    (SI), CX
	POPCNTQ CX, DX
	CMPQ    R12, DX
	JB      found
	SUBQ    DX, R12
	ADDQ    $8, SI
	ADDQ    $64, BX
	MOVQ    R13, CX
	JMP     skip

found:
	SHLXQ R12, R13, AX
	PDEPQ CX, AX, AX

word:
	KMOVQ         AX, K1
	POPCNTQ       AX, AX
	VPCOMPRESSB.Z Z31, K1, Z16
	VPSUBB        Z31, Z16, Z16       // the zeros before each one
	VPBROADCASTD  BX, Z22
	MOVL          R10, CX
	ANDL          $7, CX
	VPBROADCASTD  CX, Z20
	VPADDD        Z30, Z20, Z20
	VPSRLD        $5, Z20, Z21
	MOVQ          R10, DX
	SHRQ          $3, DX
	ADDQ          R8, DX
	SIXTEEN(X16, 0)
	CMPQ          AX, R11
	CMOVQHI       R11, AX
	CMPQ          R11, $16            // the next load might miss the cache for nothing
	JBE           next
	VEXTRACTI32X4 $1, Z16, X23
	SIXTEEN(X23, 64)
	CMPQ          AX, $32
	JBE           next
	VEXTRACTI32X4 $2, Z16, X23
	SIXTEEN(X23, 128)
	VEXTRACTI32X4 $3, Z16, X23
	SIXTEEN(X23, 192)

next:
	SUBQ  AX, R11
	JEQ   done
	LEAQ  (DI)(AX*4), DI
	ADDQ  $64, BX
	SUBQ  AX, BX
	IMULQ R9, AX
	ADDQ  AX, R10
	ADDQ  $8, SI
	MOVQ  (SI), AX
	CMPQ  SI, R8
	JB    word

short:
	MOVB $0, ret+48(FP)
	RET

done:
	MOVB $1, ret+48(FP)
	RET

// BUCKETS writes the buckets of the ones in the lowest byte of AX to (R12), and
// drops that byte. Each lane of Y0 holds the zeros before the byte.
#define BUCKETS \
	MOVBLZX      AX, CX \
	SHRQ         $8, AX \
	VPMOVZXBD    (R13)(CX*8), Y1 \
	VPBROADCASTD (DX)(CX*4), Y2 \
	VPADDD       Y0, Y1, Y1 \
	VPADDD       Y2, Y0, Y0 \
	VMOVDQU      Y1, (R12) \
	POPCNTL      CX, CX \
	LEAQ         (R12)(CX*4), R12

// EIGHT joins the 8 buckets at at(DI) with the low bits at (R10), as SIXTEEN does.
#define EIGHT(at) \
	VPERMD  (R10), Y5, Y0 \
	VPERMD  4(R10), Y5, Y1 \
	VMOVDQU at(DI), Y2 \
	VPSRLVD Y4, Y0, Y0 \
	VPSLLVD Y3, Y1, Y1 \
	VPSLLVD Y6, Y2, Y2 \
	VPOR    Y0, Y1, Y0 \
	VPANDN  Y0, Y7, Y0 \
	VPOR    Y0, Y2, Y2 \
	VMOVDQU Y2, at(DI) \
	ADDQ    R14, R10

// DECODE_AVX2 finds the first entry, writes all the buckets, and then adds the low
// bits. Each loop takes long strides, so that a short list leaves it after one turn
// and the branch is predicted. The caller loads the arguments: AX is the list, BX
// the entry, DX the position, CX the ones to skip, DI the output, R15 its length.
#define DECODE_AVX2(NTH) \
	MOVL         (List_shape+shape_high)(AX), R9 \
	MOVL         (List_shape+shape_low)(AX), R10 \
	MOVBLZX      (List_shape+shape_lowBits)(AX), R14 \
	ADDQ         List_data(AX), R9 \
	ADDQ         List_data(AX), R10 \
	MOVQ         BX, SI \
	IMULQ        R14, SI \
	MOVL         SI, AX \
	ANDL         $7, AX \
	VMOVD        AX, X0 \
	VMOVD        R14, X6 \
	VPBROADCASTD X0, Y0 \
	VPBROADCASTD X6, Y6 \
	VPMOVZXBD    ·byteLanes(SB), Y1 \
	VPMULLW      Y6, Y1, Y1 \
	VPADDD       Y0, Y1, Y1 /* where each lane's low bits start */ \
	VPCMPEQD     Y7, Y7, Y7 \
	VPSRLD       $27, Y7, Y3 /* 31 */ \
	VPSRLD       $5, Y1, Y5 /* in which word */ \
	VPAND        Y3, Y1, Y4 /* at which bit */ \
	VPSUBD       Y7, Y3, Y3 \
	VPSUBD       Y4, Y3, Y3 /* 32 less that bit */ \
	VPSLLVD      Y6, Y7, Y7 /* all but the low bits */ \
	SHRQ         $3, SI \
	LEAQ         (R10)(SI*1), AX \
	VMOVQ        AX, X8 /* the first low bits */ \
	PREFETCHT0   (AX) \
	SELECT_CONSTANTS \
	SELECT(ONES, COUNT_ONES, WORDS_POPCNT, NTH) \
	MOVQ         R8, SI \
	SHRQ         $3, SI \
	MOVL         R8, CX \
	ANDL         $7, CX \
	ANDQ         $-8, R8 \
	SUBQ         BX, R8 \
	VMOVD        R8, X0 \
	VPBROADCASTD X0, Y0 \
	ADDQ         R9, SI \
	LEAQ         (DI)(R15*4), R15 \
	LEAQ         ·zerosBefore(SB), R13 \
	LEAQ         ·zerosIn(SB), DX \
	MOVQ         DI, R12 \
	MOVQ         $-1, R9 \
	SHLXQ        CX, R9, AX \
buckets: \
	CMPQ         SI, R10 \
	JAE          leave \
	ANDQ         (SI), AX \
	BUCKETS \
	BUCKETS \
	BUCKETS \
	BUCKETS \
	CMPQ         R12, R15 \
	JAE          written \
	BUCKETS \
	BUCKETS \
	BUCKETS \
	BUCKETS \
	ADDQ         $8, SI \
	MOVQ         R9, AX \
	CMPQ         R12, R15 \
	JB           buckets \
written: \
	VMOVQ        X8, R10 \
lows: \
	EIGHT(0) \
	EIGHT(32) \
	ADDQ         $64, DI \
	CMPQ         DI, R15 \
	JB           lows \
	MOVL         $1, AX \
	JMP          done \
	SELECT_FARTHER \
leave: \
	XORL         AX, AX \
done: \
	VZEROUPPER

TEXT ·decodePDEP(SB), NOSPLIT, $0-49
	MOVQ l+0(FP), AX
	MOVQ i+8(FP), BX
	MOVQ start+16(FP), DX
	MOVQ skip+24(FP), CX
	MOVQ out+32(FP), DI
	MOVQ n+40(FP), R15
	DECODE_AVX2(NTH_PDEP)
	MOVB AX, ret+48(FP)
	RET

TEXT ·decodeHalving(SB), NOSPLIT, $0-49
	MOVQ l+0(FP), AX
	MOVQ i+8(FP), BX
	MOVQ start+16(FP), DX
	MOVQ skip+24(FP), CX
	MOVQ out+32(FP), DI
	MOVQ n+40(FP), R15
	DECODE_AVX2(NTH_HALVING)
	MOVB AX, ret+48(FP)
	RET
