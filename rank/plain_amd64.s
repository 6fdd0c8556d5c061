//go:build !purego

#include "go_asm.h"
#include "textflag.h"

// Sets line to position/lineBits, for a position below 2^59. It uses DX.
#define LINE_OF(position, line) \
	MOVQ  $0x0842108421084211, DX; \
	MULXQ position, DX, line;      \
	SHRQ  $4, line

// func plainRank(p *Plain, i int) int
TEXT ·plainRank(SB), NOSPLIT, $0-24
	MOVQ   p+0(FP), DI
	MOVQ   i+8(FP), AX
	LINE_OF(AX, BX)
	IMUL3Q $const_lineBits, BX, CX
	SUBQ   CX, AX                  // the offset in the line
	MOVQ   BX, SI
	SHLQ   $6, SI
	ADDQ   Plain_lines(DI), SI
	SHRQ   $7, BX
	MOVQ   Plain_groups(DI), DI
	MOVWLZX 62(SI), R8
	ADDQ   (DI)(BX*8), R8          // the ones before the middle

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
	MOVQ    R8, ret+16(FP)
	RET

// func plainFindNear(p *Plain, s *samples, k int, kind bitKind) int
TEXT ·plainFindNear(SB), NOSPLIT, $0-40
	MOVQ p+0(FP), DI
	MOVQ s+8(FP), SI
	MOVQ kind+24(FP), R8

	// Guess the position as samples.around does.
	MOVQ  k+16(FP), AX
	MOVQ  samples_step(SI), CX
	SHRXQ CX, AX, BX
	BZHIQ CX, AX, AX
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
	MOVQ    k+16(FP), AX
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
	MOVQ    R12, ret+32(FP)
	RET

otherLine:
	LEAQ 1(BX)(DX*2), BX
	DECL R13
	JNZ  tryLine
	MOVQ $-1, ret+32(FP)
	RET
