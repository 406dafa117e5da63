//go:build !purego

#include "go_asm.h"
#include "textflag.h"

// The loops keep to Z16 and up, and so need no VZEROUPPER. They hold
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
	MOVQ   $0x0101010101010101, R12 \
	MOVQ   $0x8080808080808080, R13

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

#define ONES(x)
#define ZEROS(x) NOTQ x
#define COUNT_ONES
#define COUNT_ZEROS \
	IMUL3Q $64, R12, DX \
	SUBQ   R11, DX \
	MOVQ   DX, R11

// SELECT sets R8 to the position of the bit that SAMPLE led up to. It counts the
// bits of eight words at once, and adds the counts up in the bytes of R11. Those
// sums overflow only past the word that is sought.
#define SELECT(BITS, COUNT) \
	MOVQ     DX, R8 \
	SHRQ     $3, R8 \
	ADDQ     R9, R8 \
	CMPQ     R8, R10 \
	JAE      leave \
	ANDL     $7, DX \
	MOVQ     (R8), R11 \
	BITS(R11) \
	BZHIQ    DX, R11, R11 \
	POPCNTQ  R11, R11 \
	ADDQ     R11, CX \
count: \
	VPOPCNTQ (R8), Z16 \
	VPMOVQB  Z16, X16 \
	VMOVQ    X16, R11 \
	COUNT \
	IMULQ    R12, R11 \
	MOVL     $127, DX \
	SUBQ     CX, DX \
	IMULQ    R12, DX \
	ADDQ     R11, DX \
	ANDQ     R13, DX \
	JEQ      farther \
	TZCNTQ   DX, DX \
	ANDL     $56, DX \
	SHLQ     $8, R11 \
	SHRXQ    DX, R11, R11 \
	MOVBLZX  R11, R11 \
	SUBQ     R11, CX \
	ADDQ     DX, R8 \
	MOVQ     (R8), R11 \
	BITS(R11) \
	XORL     DX, DX \
	BTSQ     CX, DX \
	PDEPQ    R11, DX, DX \
	TZCNTQ   DX, DX \
	SUBQ     R9, R8 \
	LEAQ     (DX)(R8*8), R8

#define NEXT \
	ADDQ $Probe__size, DI \
	JMP  next \
farther: \
	SHRQ $56, R11 \
	SUBQ R11, CX \
	ADDQ $64, R8 \
	CMPQ R8, R10 \
	JB   count

#define FINISH \
	SUBQ probes_base+24(FP), DI \
	SHRQ $4, DI \
	MOVQ DI, ret+48(FP) \
	RET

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

TEXT ·atAVX512(SB), NOSPLIT, $0-56
	BEGIN

next:
	OPEN
	CMPL  BX, (List_shape+shape_length)(AX)
	JAE   leave
	SAMPLE(shape_ones)
	SELECT(ONES, COUNT_ONES)
	SUBL  BX, R8
	SHLXL R14, R8, R8
	MOVL  BX, DX
	LOW
	ORL   DX, R8
	MOVL  R8, Probe_Answer(DI)
	NEXT

leave:
	FINISH

// searchAVX512 first finds the zero that ends each vertex's bucket, and measures
// the run of ones before it. A second loop, by when the low bits have arrived, halves
// each run down to 16 entries and compares those at once.
TEXT ·searchAVX512(SB), NOSPLIT, $0-56
	VPMOVZXBD ·byteLanes(SB), Z31
	BEGIN

next:
	OPEN
	CMPQ  List_offset(AX), $8                 // the run is read up to 7 bytes back
	JB    leave
	SHRXL R14, BX, BX
	SAMPLE(shape_zeros)
	SELECT(ZEROS, COUNT_ZEROS)
	MOVQ  R8, SI
	SUBQ  BX, SI                              // the entries up to the bucket's end
	MOVL  (List_shape+shape_length)(AX), DX
	CMPQ  SI, DX
	JA    leave
	XORL  BX, BX                              // the run

run:
	MOVQ    R8, DX
	SHRQ    $3, DX
	MOVL    R8, R11
	ANDL    $7, R11
	MOVL    $8, CX
	SUBL    R11, CX
	SHLXQ   CX, -7(R9)(DX*1), DX
	NOTQ    DX
	ORQ     $0x80, DX                         // so at most 56 are counted
	LZCNTQ  DX, DX
	ADDQ    DX, BX
	SUBQ    DX, R8
	CMPL    DX, $56
	JB      measured
	CMPQ    BX, SI
	JB      run

measured:
	CMPQ    BX, SI
	CMOVQHI SI, BX
	SUBQ    BX, SI                            // the first entry of the run
	MOVL    SI, Probe_Answer(DI)
	MOVL    BX, Probe_Found(DI)
	IMULQ   R14, SI
	SHRQ    $3, SI
	PREFETCHT0 (R10)(SI*1)
	PREFETCHT0 64(R10)(SI*1)
	NEXT

leave:
	MOVQ DI, R15
	MOVQ probes_base+24(FP), DI

second:
	CMPQ    DI, R15
	JAE     done
	MOVL    Probe_List(DI), AX
	IMUL3Q  $List__size, AX, AX
	ADDQ    lists_base+0(FP), AX
	MOVL    (List_shape+shape_low)(AX), R10
	MOVBLZX (List_shape+shape_lowBits)(AX), R14
	ADDQ    List_data(AX), R10
	MOVL    Probe_Answer(DI), SI
	MOVL    Probe_Found(DI), BX
	BZHIL   R14, Probe_Query(DI), R8
	CMPQ    BX, $16
	JBE     compare

halve:
	MOVQ    BX, CX
	SHRQ    $1, CX
	SUBQ    CX, BX
	ADDQ    SI, CX
	MOVQ    CX, DX
	LOW
	CMPL    DX, R8
	CMOVQLS CX, SI
	CMPQ    BX, $16
	JA      halve

compare:
	MOVL         $-1, CX
	BZHIL        BX, CX, BX
	KMOVW        BX, K1
	BZHIL        R14, CX, CX
	MOVQ         SI, DX
	IMULQ        R14, DX
	MOVL         DX, R11
	ANDL         $7, R11
	SHRQ         $3, DX
	VPBROADCASTD R14, Z17
	VPBROADCASTD R11, Z18
	VPMULLW      Z31, Z17, Z17
	VPADDD       Z18, Z17, Z17                // where each lane's low bits start
	VPSRLD       $5, Z17, Z18
	VPERMD       (R10)(DX*1), Z18, Z19
	VPERMD       4(R10)(DX*1), Z18, Z20
	VPSHRDVD     Z17, Z20, Z19
	VPBROADCASTD CX, Z21
	VPBROADCASTD R8, Z22
	VPANDD       Z21, Z19, Z19
	VPCMPUD      $1, Z22, Z19, K1, K2
	VPCMPEQD     Z22, Z19, K1, K3
	KMOVW        K2, CX
	KMOVW        K3, DX
	POPCNTL      CX, CX
	ADDL         CX, SI
	NEGL         DX
	SHRL         $31, DX
	MOVL         SI, Probe_Answer(DI)
	MOVL         DX, Probe_Found(DI)
	ADDQ         $Probe__size, DI
	JMP          second

done:
	FINISH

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
