//go:build !purego

#include "go_asm.h"
#include "textflag.h"
#include "select_amd64.h"

// The AVX-512 code keeps to Z16 and up, and so needs no VZEROUPPER. The loops hold
//
//	DI, R15   the probe, and the end of the probes
//	R12, R13  a 1 in each byte, and the top bit of each byte
//	AX, SI    the list, and its bytes
//	R9, R10   its high bits, and its low bits
//	R14       the number of low bits an entry

#define BEGIN \
	MOVQ   probes_base+24(FP), DI \
	IMUL3Q $Probe__size, probes_len+32(FP), R15 \
	ADDQ   DI, R15 \
	SELECT_CONSTANTS

// OPEN leaves the probe's query in BX.
#define OPEN \
	CMPQ    DI, R15 \
	JAE     leave \
	MOVL    Probe_List(DI), AX \
	CMPQ    AX, lists_len+8(FP) \
	JAE     leave \
	IMUL3Q  $List__size, AX, AX \
	ADDQ    lists_base+0(FP), AX \
	CMPQ    List_unchecked(AX), $0 \
	JNE     leave \
	CMPL    (List_shape+shape_length)(AX), $0 \
	JEQ     leave \
	MOVQ    List_data(AX), SI \
	MOVL    (List_shape+shape_high)(AX), R9 \
	MOVL    (List_shape+shape_low)(AX), R10 \
	MOVBLZX (List_shape+shape_lowBits)(AX), R14 \
	ADDQ    SI, R9 \
	ADDQ    SI, R10 \
	MOVL    Probe_Query(DI), BX

// SAMPLE takes the number BX of a one or a zero. It sets DX to the position of the
// last sample before that, and CX to how many to skip from there.
#define SAMPLE(table) \
	MOVBLZX (List_shape+shape_sampleShift)(AX), R11 \
	MOVL    BX, CX \
	SHRL    $6, CX \
	CMPL    CX, $1 \
	ADCL    $-1, CX \
	SHLXQ   R11, CX, CX \
	MOVL    (List_shape+table)(AX), DX \
	ADDQ    SI, DX \
	ADDQ    CX, DX \
	CMPQ    DX, R9 \
	JA      leave \
	MOVL    $8, CX \
	SHLXL   R11, CX, CX \
	BZHIL   CX, (DX), DX \
	MOVL    BX, CX \
	ANDL    $-64, CX \
	CMOVLEQ CX, DX \
	ADDQ    CX, DX \
	MOVL    BX, CX \
	ANDL    $63, CX

// FINISH replaces DI by the number of probes before it.
#define FINISH \
	SUBQ probes_base+24(FP), DI \
	SHRQ $4, DI

// LOW replaces the entry DX by its low bits.
#define LOW \
	IMULQ R14, DX \
	MOVL  DX, R11 \
	ANDL  $7, R11 \
	SHRQ  $3, DX \
	SHRXQ R11, (R10)(DX*1), DX \
	BZHIL R14, DX, DX

// HIGH asks for the high bits that SAMPLE points to.
#define HIGH \
	SHRQ       $3, DX \
	PREFETCHT0 (R9)(DX*1) \
	PREFETCHT0 63(R9)(DX*1)

#define SKIP \
leave: \
	ADDQ $Probe__size, DI \
	CMPQ DI, R15 \
	JB   next \
	RET

#define NEXT \
	ADDQ $Probe__size, DI \
	JMP  next \
	SELECT_FARTHER

// AT answers each probe with an entry: its bucket from the high bits, and its low bits.
#define AT(WORDS, NTH) \
	BEGIN \
next: \
	OPEN \
	CMPL  BX, (List_shape+shape_length)(AX) \
	JAE   leave \
	SAMPLE(shape_ones) \
	SELECT(ONES, COUNT_ONES, WORDS, NTH) \
	SUBL  BX, R8 \
	SHLXL R14, R8, R8 \
	MOVL  BX, DX \
	LOW \
	ORL   DX, R8 \
	MOVL  R8, Probe_Answer(DI) \
	NEXT \
leave: \
	FINISH

// COMPARE_EIGHT is half of COMPARE_AVX2. Low bits fit in 31, so a signed comparison will do.
#define COMPARE_EIGHT(below, equal) \
	VPERMD    (R10), Y4, Y6 \
	VPERMD    4(R10), Y4, Y7 \
	VPSRLVD   Y3, Y6, Y6 \
	VPSLLVD   Y5, Y7, Y7 \
	VPOR      Y6, Y7, Y6 \
	VPANDN    Y6, Y0, Y6 \
	VPCMPGTD  Y6, Y2, Y7 \
	VPCMPEQD  Y6, Y2, Y6 \
	VMOVMSKPS Y7, below \
	VMOVMSKPS Y6, equal

// COMPARE_AVX512 and COMPARE_AVX2 compare the low bits R8 with those of BX entries,
// at most 16, from entry SI. They set a bit of CX for each entry that is lower, and
// a bit of DX for one that is equal.
#define COMPARE_AVX512 \
	MOVL         $-1, CX \
	BZHIL        BX, CX, BX \
	KMOVW        BX, K1 \
	BZHIL        R14, CX, CX \
	MOVQ         SI, DX \
	IMULQ        R14, DX \
	MOVL         DX, R11 \
	ANDL         $7, R11 \
	SHRQ         $3, DX \
	VPBROADCASTD R14, Z17 \
	VPBROADCASTD R11, Z18 \
	VPMULLW      Z31, Z17, Z17 \
	VPADDD       Z18, Z17, Z17 /* where each lane's low bits start */ \
	VPSRLD       $5, Z17, Z18 \
	VPERMD       (R10)(DX*1), Z18, Z19 \
	VPERMD       4(R10)(DX*1), Z18, Z20 \
	VPSHRDVD     Z17, Z20, Z19 \
	VPBROADCASTD CX, Z21 \
	VPBROADCASTD R8, Z22 \
	VPANDD       Z21, Z19, Z19 \
	VPCMPUD      $1, Z22, Z19, K1, K2 \
	VPCMPEQD     Z22, Z19, K1, K3 \
	KMOVW        K2, CX \
	KMOVW        K3, DX

#define COMPARE_AVX2 \
	MOVQ         SI, DX \
	IMULQ        R14, DX \
	MOVL         DX, R11 \
	ANDL         $7, R11 \
	SHRQ         $3, DX \
	ADDQ         DX, R10 \
	VMOVD        R14, X0 \
	VMOVD        R11, X1 \
	VMOVD        R8, X2 \
	VPBROADCASTD X0, Y0 \
	VPBROADCASTD X1, Y1 \
	VPBROADCASTD X2, Y2 \
	VPMULLW      Y8, Y0, Y3 \
	VPADDD       Y1, Y3, Y3 /* where each lane's low bits start */ \
	VPSRLD       $5, Y3, Y4 /* in which word */ \
	VPAND        Y9, Y3, Y3 /* at which bit */ \
	VPSUBD       Y3, Y10, Y5 \
	VPSLLVD      Y0, Y11, Y0 /* all but the low bits */ \
	COMPARE_EIGHT(CX, DX) \
	ADDQ         R14, R10 \
	COMPARE_EIGHT(AX, R11) \
	SHLL         $8, AX \
	SHLL         $8, R11 \
	ORL          AX, CX \
	ORL          R11, DX \
	BZHIL        BX, CX, CX \
	BZHIL        BX, DX, DX

#define COMPARE_AVX2_CONSTANTS \
	VPMOVZXBD ·byteLanes(SB), Y8 /* 0 to 7 */ \
	VPCMPEQD  Y11, Y11, Y11 /* all ones */ \
	VPSRLD    $27, Y11, Y9 /* 31 */ \
	VPSUBD    Y11, Y9, Y10 /* 32 */

// SEARCH first finds the zero that ends each vertex's bucket, and measures the run
// of ones before it. A second loop, by when the low bits have arrived, halves each run
// down to 16 entries and compares those at once.
#define SEARCH(WORDS, NTH, COMPARE) \
	BEGIN \
next: \
	OPEN \
	CMPQ  List_offset(AX), $8 /* the run is read up to 7 bytes back */ \
	JB    leave \
	SHRXL R14, BX, BX \
	SAMPLE(shape_zeros) \
	SELECT(ZEROS, COUNT_ZEROS, WORDS, NTH) \
	MOVQ  R8, SI \
	SUBQ  BX, SI /* the entries up to the bucket's end */ \
	MOVL  (List_shape+shape_length)(AX), DX \
	CMPQ  SI, DX \
	JA    leave \
	XORL  BX, BX /* the run */ \
run: \
	MOVQ    R8, DX \
	SHRQ    $3, DX \
	MOVL    R8, R11 \
	ANDL    $7, R11 \
	MOVL    $8, CX \
	SUBL    R11, CX \
	SHLXQ   CX, -7(R9)(DX*1), DX \
	NOTQ    DX \
	ORQ     $0x80, DX /* so at most 56 are counted */ \
	LZCNTQ  DX, DX \
	ADDQ    DX, BX \
	SUBQ    DX, R8 \
	CMPL    DX, $56 \
	JB      measured \
	CMPQ    BX, SI \
	JB      run \
measured: \
	CMPQ    BX, SI \
	CMOVQHI SI, BX \
	SUBQ    BX, SI /* the first entry of the run */ \
	MOVL    SI, Probe_Answer(DI) \
	MOVL    BX, Probe_Found(DI) \
	IMULQ   R14, SI \
	SHRQ    $3, SI \
	PREFETCHT0 (R10)(SI*1) \
	PREFETCHT0 64(R10)(SI*1) \
	NEXT \
leave: \
	MOVQ DI, R15 \
	MOVQ probes_base+24(FP), DI \
second: \
	CMPQ    DI, R15 \
	JAE     done \
	MOVL    Probe_List(DI), AX \
	IMUL3Q  $List__size, AX, AX \
	ADDQ    lists_base+0(FP), AX \
	MOVL    (List_shape+shape_low)(AX), R10 \
	MOVBLZX (List_shape+shape_lowBits)(AX), R14 \
	ADDQ    List_data(AX), R10 \
	MOVL    Probe_Answer(DI), SI \
	MOVL    Probe_Found(DI), BX \
	BZHIL   R14, Probe_Query(DI), R8 \
	CMPQ    BX, $16 \
	JBE     compare \
halve: \
	MOVQ    BX, CX \
	SHRQ    $1, CX \
	SUBQ    CX, BX \
	ADDQ    SI, CX \
	MOVQ    CX, DX \
	LOW \
	CMPL    DX, R8 \
	CMOVQLS CX, SI \
	CMPQ    BX, $16 \
	JA      halve \
compare: \
	COMPARE \
	POPCNTL      CX, CX \
	ADDL         CX, SI \
	NEGL         DX \
	SHRL         $31, DX \
	MOVL         SI, Probe_Answer(DI) \
	MOVL         DX, Probe_Found(DI) \
	ADDQ         $Probe__size, DI \
	JMP          second \
done: \
	FINISH

TEXT ·atAVX512(SB), NOSPLIT, $0-56
	AT(WORDS_AVX512, NTH_PDEP)
	MOVQ DI, ret+48(FP)
	RET

TEXT ·searchAVX512(SB), NOSPLIT, $0-56
	VPMOVZXBD ·byteLanes(SB), Z31
	SEARCH(WORDS_AVX512, NTH_PDEP, COMPARE_AVX512)
	MOVQ DI, ret+48(FP)
	RET

TEXT ·atPDEP(SB), NOSPLIT, $0-56
	AT(WORDS_POPCNT, NTH_PDEP)
	MOVQ DI, ret+48(FP)
	RET

TEXT ·searchPDEP(SB), NOSPLIT, $0-56
	COMPARE_AVX2_CONSTANTS
	SEARCH(WORDS_POPCNT, NTH_PDEP, COMPARE_AVX2)
	MOVQ DI, ret+48(FP)
	VZEROUPPER
	RET

TEXT ·atHalving(SB), NOSPLIT, $0-56
	AT(WORDS_POPCNT, NTH_HALVING)
	MOVQ DI, ret+48(FP)
	RET

TEXT ·searchHalving(SB), NOSPLIT, $0-56
	COMPARE_AVX2_CONSTANTS
	SEARCH(WORDS_POPCNT, NTH_HALVING, COMPARE_AVX2)
	MOVQ DI, ret+48(FP)
	VZEROUPPER
	RET

TEXT ·expectAtBMI2(SB), NOSPLIT, $0-48
	BEGIN

next:
	OPEN
	SAMPLE(shape_ones)
	HIGH
	IMULQ      R14, BX
	SHRQ       $3, BX
	PREFETCHT0 (R10)(BX*1)
	SKIP

TEXT ·expectSearchBMI2(SB), NOSPLIT, $0-48
	BEGIN

next:
	OPEN
	SHRXL R14, BX, BX
	SAMPLE(shape_zeros)
	HIGH
	SKIP
