// These macros find a given one or zero in the high bits of a list, without a branch
// that depends on where it is. They expect
//
//	R10   the end of the high bits
//	R12   a 1 in each byte
//	R13   the top bit of each byte
//
// and jump to the label leave if the high bits end too soon.

#define SELECT_CONSTANTS \
	MOVQ $0x0101010101010101, R12 \
	MOVQ $0x8080808080808080, R13

// ONES and ZEROS turn the bits that are sought into ones. COUNT_ONES and COUNT_ZEROS
// turn the counts of ones in the bytes of R11 into counts of those bits.
#define ONES(x)
#define ZEROS(x) NOTQ x
#define COUNT_ONES
#define COUNT_ZEROS \
	IMUL3Q $64, R12, DX \
	SUBQ   R11, DX \
	MOVQ   DX, R11

// WORDS_AVX512 and WORDS_POPCNT set byte i of R11 to the ones in word i from (R8).
#define WORDS_AVX512 \
	VPOPCNTQ (R8), Z16 \
	VPMOVQB  Z16, X16 \
	VMOVQ    X16, R11

#define ADD_WORD(i) \
	POPCNTQ (8*i)(R8), DX \
	SHLQ    $(8*i), DX \
	ORQ     DX, R11

#define WORDS_POPCNT \
	POPCNTQ (R8), R11 \
	ADD_WORD(1) \
	ADD_WORD(2) \
	ADD_WORD(3) \
	ADD_WORD(4) \
	ADD_WORD(5) \
	ADD_WORD(6) \
	ADD_WORD(7)

// NTH_PDEP and NTH_HALVING set DX to the place of the one in R11 that has CX ones
// below it. NTH_HALVING is for processors whose PDEP is slow, and spoils SI.
#define NTH_PDEP \
	XORL   DX, DX \
	BTSQ   CX, DX \
	PDEPQ  R11, DX, DX \
	TZCNTQ DX, DX

#define HALVE(width) \
	LEAL    width(DX), SI \
	BZHIQ   SI, R11, SI \
	POPCNTQ SI, SI \
	CMPL    CX, SI \
	LEAL    width(DX), SI \
	CMOVLCC SI, DX

#define NTH_HALVING \
	XORL DX, DX \
	HALVE(32) \
	HALVE(16) \
	HALVE(8) \
	HALVE(4) \
	HALVE(2) \
	HALVE(1)

// SELECT skips CX bits of the kind sought, fewer than 64, from position DX of the
// high bits R9, and sets R8 to the position of the next. It counts the bits of eight
// words at once, and adds the counts up in the bytes of R11. Those sums overflow only
// past the word that is sought. The function must also hold SELECT_FARTHER.
#define SELECT(BITS, COUNT, WORDS, NTH) \
	MOVQ    DX, R8 \
	SHRQ    $3, R8 \
	ADDQ    R9, R8 \
	CMPQ    R8, R10 \
	JAE     leave \
	ANDL    $7, DX \
	MOVQ    (R8), R11 \
	BITS(R11) \
	BZHIQ   DX, R11, R11 \
	POPCNTQ R11, R11 \
	ADDQ    R11, CX \
count: \
	WORDS \
	COUNT \
	IMULQ   R12, R11 \
	MOVL    $127, DX \
	SUBQ    CX, DX \
	IMULQ   R12, DX \
	ADDQ    R11, DX \
	ANDQ    R13, DX \
	JEQ     farther \
	TZCNTQ  DX, DX \
	ANDL    $56, DX \
	SHLQ    $8, R11 \
	SHRXQ   DX, R11, R11 \
	MOVBLZX R11, R11 \
	SUBQ    R11, CX \
	ADDQ    DX, R8 \
	MOVQ    (R8), R11 \
	BITS(R11) \
	NTH \
	SUBQ    R9, R8 \
	LEAQ    (DX)(R8*8), R8

// SELECT_FARTHER moves SELECT on to the next eight words.
#define SELECT_FARTHER \
farther: \
	SHRQ $56, R11 \
	SUBQ R11, CX \
	ADDQ $64, R8 \
	CMPQ R8, R10 \
	JB   count \
	JMP  leave
