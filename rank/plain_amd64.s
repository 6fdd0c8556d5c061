//go:build !purego

#include "go_asm.h"
#include "textflag.h"

// Sets line to position/lineBits, for a position below 2^59. It uses DX.
#define LINE_OF(position, line) \
	MOVQ  $0x0842108421084211, DX; \
	MULXQ position, DX, line;      \
	SHRQ  $4, line

DATA wordEnds<>+0(SB)/8, $64
DATA wordEnds<>+8(SB)/8, $128
DATA wordEnds<>+16(SB)/8, $192
DATA wordEnds<>+24(SB)/8, $256
DATA wordEnds<>+32(SB)/8, $320
DATA wordEnds<>+40(SB)/8, $384
DATA wordEnds<>+48(SB)/8, $448
DATA wordEnds<>+56(SB)/8, $512
GLOBL wordEnds<>(SB), RODATA|NOPTR, $64

DATA leftHalf<>+0(SB)/8, $-1
DATA leftHalf<>+8(SB)/8, $-1
DATA leftHalf<>+16(SB)/8, $-1
DATA leftHalf<>+24(SB)/8, $-1
GLOBL leftHalf<>(SB), RODATA|NOPTR, $64

// For position AX of the vector at DI, points SI to its line, and sets AX to its offset
// there and R8 to the ones before the line's middle.
#define SEEK_LINE \
	LINE_OF(AX, BX);                 \
	IMUL3Q  $const_lineBits, BX, CX; \
	SUBQ    CX, AX;                  \
	MOVQ    BX, SI;                  \
	SHLQ    $6, SI;                  \
	ADDQ    Plain_lines(DI), SI;     \
	SHRQ    $7, BX;                  \
	MOVQ    Plain_groups(DI), DI;    \
	MOVWLZX 62(SI), R8;              \
	ADDQ    (DI)(BX*8), R8

// func plainRank(p *Plain, i int, asked bitKind) int
TEXT ·plainRank(SB), NOSPLIT, $0-32
	MOVQ p+0(FP), DI
	MOVQ i+8(FP), AX
	CMPQ AX, (Plain_extent+extent_ranks)(DI)
	JAE  generic
	CMPB ·hasAVX512(SB), $0
	JEQ  narrow
	SEEK_LINE

	// Count the bits between the offset and the middle. Registers from Z16 on need no
	// VZEROUPPER.
	VPBROADCASTQ AX, Z16
	VMOVDQU64    wordEnds<>(SB), Z17
	VPSUBUSW     Z16, Z17, Z16
	VPBROADCASTQ leftHalf<>(SB), Z17
	VPSRLVQ      Z16, Z17, Z16
	VPXORQ       leftHalf<>(SB), Z16, Z16
	VPANDQ       (SI), Z16, Z16
	VPOPCNTQ     Z16, Z16
	VPMOVQB      Z16, X16
	VPXORQ       X17, X17, X17
	VPSADBW      X17, X16, X16
	VMOVQ        X16, CX
	SHRL         $8, AX
	LEAQ         -1(AX)(AX*1), AX // -1 on the left, 1 on the right
	IMULQ        AX, CX
	ADDQ         CX, R8
	MOVQ         R8, ret+24(FP)
	RET

narrow:
	CMPB ·hasKernels(SB), $0
	JEQ  generic
	JMP  ·plainRankBMI(SB)

generic:
	JMP ·plainRankGeneric(SB)

// func plainRankBMI(p *Plain, i int, asked bitKind) int
TEXT ·plainRankBMI(SB), NOSPLIT, $0-32
	MOVQ p+0(FP), DI
	MOVQ i+8(FP), AX
	SEEK_LINE

	// The masks of the offset's half, complemented on the left.
	MOVL AX, CX
	ANDL $63, CX
	SHLL $6, CX
	SHRL $3, AX
	MOVL AX, DX
	ANDL $24, DX
	SUBQ DX, CX
	LEAQ ·prefixMasks+24(SB), DX
	ANDL $32, AX
	ADDQ AX, SI
	SHRL $5, AX
	DECQ AX                        // all ones on the left

	MOVQ    (DX)(CX*1), R9
	MOVQ    8(DX)(CX*1), R10
	MOVQ    16(DX)(CX*1), R11
	MOVQ    24(DX)(CX*1), R12
	XORQ    AX, R9
	XORQ    AX, R10
	XORQ    AX, R11
	XORQ    AX, R12
	ANDQ    (SI), R9
	ANDQ    8(SI), R10
	ANDQ    16(SI), R11
	ANDQ    24(SI), R12
	POPCNTQ R9, R9
	POPCNTQ R10, R10
	POPCNTQ R11, R11
	POPCNTQ R12, R12
	ADDQ    R10, R9
	ADDQ    R12, R11
	ADDQ    R11, R9
	XORQ    AX, R9
	SUBQ    AX, R8
	ADDQ    R9, R8
	MOVQ    R8, ret+24(FP)
	RET

// func plainSelect(p *Plain, s *samples, k int, kind bitKind) int
TEXT ·plainSelect(SB), NOSPLIT|NOFRAME, $0-40
	MOVQ  p+0(FP), DI
	MOVQ  s+8(FP), SI
	MOVQ  k+16(FP), R14
	MOVQ  kind+24(FP), R8
	CMPQ  R14, samples_count(SI)
	JAE   generic
	CMPB  ·hasKernels(SB), $0
	JEQ   generic
	CALL  findNear<>(SB)
	TESTQ R12, R12
	JS    generic
	MOVQ  R12, ret+32(FP)
	RET

generic:
	JMP ·plainSelectGeneric(SB)

// func sparseSelect(s *Sparse, k int) int
TEXT ·sparseSelect(SB), NOSPLIT|NOFRAME, $0-24
	MOVQ s+0(FP), DI
	MOVQ k+8(FP), R14
	CMPQ R14, (Sparse_extent+extent_ones)(DI)
	JAE  generic
	CMPB ·hasKernels(SB), $0
	JEQ  generic

	// Unlike a load, a prefetch lets the instructions after it retire.
	MOVQ       Sparse_lowBits(DI), AX
	IMULQ      R14, AX
	SHRQ       $3, AX
	ADDQ       Sparse_lows(DI), AX
	PREFETCHT0 (AX)

	MOVQ  Sparse_buckets(DI), DI
	LEAQ  Plain_samples(DI), SI
	XORL  R8, R8
	CALL  findNear<>(SB)
	SUBQ  R14, R12
	JS    generic

	// A low part has at most 56 bits, so one load from its first byte covers it.
	MOVQ  s+0(FP), DI
	MOVQ  Sparse_lowBits(DI), CX
	MOVQ  Sparse_lows(DI), SI
	IMULQ CX, R14
	MOVQ  R14, AX
	SHRQ  $3, AX
	ANDL  $7, R14
	SHRXQ R14, (SI)(AX*1), AX
	BZHIQ CX, AX, AX
	SHLXQ CX, R12, R12
	ORQ   R12, AX
	MOVQ  AX, ret+16(FP)
	RET

generic:
	JMP ·sparseSelectGeneric(SB)

// Sets R12 to the position of bit number R14 of kind R8 in the vector at DI, whose samples
// are at SI. It looks in the line that they suggest and in the next few towards the bit,
// and gives -1 if that is farther away. It keeps R14.
TEXT findNear<>(SB), NOSPLIT|NOFRAME, $0
	// Guess the position as samples.around does.
	MOVQ  samples_step(SI), CX
	SHRXQ CX, R14, BX
	BZHIQ CX, R14, AX
	MOVQ  samples_positions(SI), DX
	MOVL  (DX)(BX*4), R9
	MOVL  4(DX)(BX*4), R10
	SUBQ  R9, R10
	IMULQ R10, AX
	SHRXQ CX, AX, AX
	ADDQ  R9, AX
	MOVQ  samples_scale(SI), CX
	SHLXQ CX, AX, AX
	LINE_OF(AX, BX)
	MOVL  $4, R13 // lines left to try

	// The line on the nearer side is the next most likely.
	LEAQ       -const_halfBits(AX), AX
	LINE_OF(AX, CX)
	SHLQ       $6, CX
	ADDQ       Plain_lines(DI), CX
	PREFETCHT0 (CX)
	PREFETCHT0 64(CX)

tryLine:
	MOVQ    BX, SI
	SHLQ    $6, SI
	ADDQ    Plain_lines(DI), SI
	MOVQ    BX, CX
	SHRQ    $7, CX
	MOVQ    Plain_groups(DI), DX
	IMUL3Q  $const_lineBits, BX, R12
	ADDQ    $const_halfBits, R12     // the position of the middle
	MOVQ    R12, R9
	ANDQ    R8, R9
	MOVQ    R14, AX
	SUBQ    R9, AX
	ADDQ    R8, AX
	MOVWLZX 62(SI), R9
	ADDQ    (DX)(CX*8), R9
	XORQ    R8, R9
	SUBQ    R9, AX                   // k, counted from the middle

	MOVQ  AX, DX
	SARQ  $63, DX        // all ones on the left
	MOVQ  DX, CX
	ANDQ  $-32, CX
	LEAQ  32(SI)(CX*1), SI
	LEAQ  (R12)(CX*8), R12

	// Running counts of the half's words.
	MOVQ    (SI), R9
	MOVQ    8(SI), R10
	MOVQ    16(SI), R11
	MOVQ    24(SI), R15
	XORQ    R8, R9
	XORQ    R8, R10
	XORQ    R8, R11
	XORQ    R8, R15
	MOVQ    $const_lastWordMask, CX
	ORQ     DX, CX
	ANDQ    CX, R15
	POPCNTQ R9, R9
	POPCNTQ R10, R10
	POPCNTQ R11, R11
	POPCNTQ R15, R15
	ADDQ    R9, R10
	ADDQ    R10, R11
	ADDQ    R11, R15
	MOVQ    R15, CX
	ANDQ    DX, CX
	ADDQ    CX, AX
	CMPQ    AX, R15
	JAE     otherLine

	MOVL    $3, CX // the word
	XORL    DX, DX // the count before it
	CMPQ    AX, R9
	CMOVQCC R9, DX
	SBBQ    $0, CX
	CMPQ    AX, R10
	CMOVQCC R10, DX
	SBBQ    $0, CX
	CMPQ    AX, R11
	CMOVQCC R11, DX
	SBBQ    $0, CX
	SUBQ    DX, AX
	XORQ    (SI)(CX*8), R8
	MOVL    $1, DX
	SHLXQ   AX, DX, DX
	PDEPQ   R8, DX, DX
	TZCNTQ  DX, DX
	SHLQ    $6, CX
	ADDQ    CX, R12
	ADDQ    DX, R12
	RET

otherLine:
	LEAQ 1(BX)(DX*2), BX
	DECL R13
	JNZ  tryLine
	MOVQ $-1, R12
	RET
