//go:build !purego

// The inner loops of a Marker; see query_marker.go. Each computes the same as the
// function in kernel_fallback.go whose name ends in Generic.

#include "textflag.h"
#include "go_asm.h"
#include "kernel_amd64.h"

#define OUT     DI
#define FILL    CX  // the bits written so far
#define PENDING R8  // the word of out that holds bit FILL
#define CARRY   R9  // all ones if a cut waits for the next set bit of mask
#define INDEX   R10 // runs from -len(mask) up to 0

// func projectCutsBMI(out *uint64, mask []uint64, cuts *uint64, fill uint)
TEXT ·projectCutsBMI(SB), NOSPLIT, $0-48
	MOVQ out+0(FP), OUT
	MOVQ mask_base+8(FP), SI
	MOVQ mask_len+16(FP), INDEX
	MOVQ cuts+32(FP), R11
	MOVQ fill+40(FP), FILL
	LEAQ (SI)(INDEX*8), SI
	LEAQ (R11)(INDEX*8), R11
	NEGQ INDEX
	XORL PENDING, PENDING
	XORL CARRY, CARRY
	XORL R13, R13

next:
	// Subtracting the cuts that lie between bits of the mask starts borrows, each of
	// which clears the next bit of the mask. PEXT then packs the mask bits that were
	// cleared, or that have a cut themselves, into DX.
	MOVQ  (SI)(INDEX*8), AX
	MOVQ  (R11)(INDEX*8), BX
	ANDNQ BX, AX, R12
	MOVQ  AX, DX
	NEGQ  CARRY
	SBBQ  R12, DX
	SBBQ  CARRY, CARRY
	ANDNQ AX, DX, DX
	ORQ   BX, DX
	PEXTQ AX, DX, DX

	// Append those bits at bit FILL of out. BX gets the ones that fit in the current
	// word, and DX the ones that spill into the next.
	POPCNTQ AX, AX
	SHLXQ   FILL, DX, BX
	ROLQ    CX, DX
	XORQ    BX, DX
	ORQ     BX, PENDING
	MOVQ    PENDING, (OUT)(R13*8)
	ADDQ    AX, FILL
	MOVQ    FILL, AX
	SHRQ    $6, AX
	CMPQ    AX, R13
	CMOVQNE DX, PENDING
	MOVQ    AX, R13
	INCQ    INDEX
	JNZ     next
	MOVQ    PENDING, (OUT)(R13*8)
	RET

// markerFlips holds FLIP_LO for digits 0 to 3, and then FLIP_HI for them.
DATA markerFlips<>+0(SB)/8, $-1
DATA markerFlips<>+16(SB)/8, $-1
DATA markerFlips<>+32(SB)/8, $-1
DATA markerFlips<>+40(SB)/8, $-1
GLOBL markerFlips<>(SB), RODATA|NOPTR, $64

DATA onesInNibble<>+0(SB)/8, $0x0302020102010100
DATA onesInNibble<>+8(SB)/8, $0x0403030203020201
GLOBL onesInNibble<>(SB), RODATA|NOPTR, $16

#define MARKS  R11
#define PLACE  R8
#define CURSOR R12
#define END    R13
#define LEFT   R14 // where the next place that is left to Go is stored

// SET_BIT sets the bit of MARKS whose number is in r. R15 holds 1.
#define SET_BIT(r) \
	SHLXQ r, R15, BX; \
	SHRQ  $6, r;      \
	ORQ   BX, (MARKS)(r*8)

// func markRanksAVX2(out *uint64, v *quadVector, places []int, bases *digitCounts) (left int)
TEXT ·markRanksAVX2(SB), NOSPLIT, $32-56
	MOVQ           out+0(FP), MARKS
	MOVQ           v+8(FP), SI
	SET_UP
	MOVQ           places_base+16(FP), CURSOR
	MOVQ           places_len+24(FP), END
	LEAQ           (CURSOR)(END*8), END
	MOVQ           CURSOR, LEFT
	MOVQ           bases+40(FP), AX
	VMOVDQU        (AX), Y8
	MOVQ           (AX), R10 // the sum of all bases
	ADDQ           8(AX), R10
	ADDQ           16(AX), R10
	ADDQ           24(AX), R10
	ADDQ           32(AX), R10
	MOVL           $1, R15
	VPXOR          Y9, Y9, Y9
	VPCMPEQQ       Y10, Y10, Y10
	VPSRLQ         $56, Y10, Y11
	VPSRLQ         $48, Y10, Y10
	MOVL           $15, AX
	VMOVD          AX, X12
	VPBROADCASTB   X12, Y12
	VBROADCASTI128 onesInNibble<>(SB), Y13
	VMOVDQU        markerFlips<>+0(SB), Y6
	VMOVDQU        markerFlips<>+32(SB), Y7
	JMP            test

rare:
	MOVQ PLACE, (LEFT)
	ADDQ $8, LEFT
	JMP  test

next:
	MOVQ  (CURSOR), PLACE
	ADDQ  $8, CURSOR
	LOCATE(PLACE)
	RORXQ $58, AX, R9
	PREFETCHT0 (32*line__size)(LINES)(R9*1)
	CMPL  (LINES)(R9*1), $0
	JLT   rare

	// Set Y0 to the count of each common digit before the group, plus its base.
	VPMOVZXDQ (LINES)(R9*1), Y0
	VMOVQ     CX, X1
	VPSRLQ    X1, Y0, Y1
	VPAND     Y11, Y1, Y1
	VPAND     Y10, Y0, Y0
	SHRQ      $8, AX
	SHLQ      $5, AX
	VPADDQ    (SUPERS)(AX*1), Y8, Y2
	VPADDQ    Y1, Y0, Y0
	VPADDQ    Y2, Y0, Y0

	// Add the matches inside the group, counting bits with a table of nibbles.
	SHLXQ        PLACE, R15, AX
	DECQ         AX
	VMOVQ        AX, X3
	VPBROADCASTQ X3, Y3
	VPBROADCASTQ 16(LINES)(BX*1), Y1
	VPBROADCASTQ 24(LINES)(BX*1), Y2
	VPXOR        Y6, Y1, Y1
	VPXOR        Y7, Y2, Y2
	VPAND        Y2, Y1, Y1
	VPAND        Y3, Y1, Y1
	VPSRLQ       $4, Y1, Y2
	VPAND        Y12, Y1, Y1
	VPAND        Y12, Y2, Y2
	VPSHUFB      Y1, Y13, Y1
	VPSHUFB      Y2, Y13, Y2
	VPADDB       Y2, Y1, Y1
	VPSADBW      Y9, Y1, Y1
	VPADDQ       Y1, Y0, Y0
	VMOVDQU      Y0, (SP)

	// Set the four bits. The five ranks add up to the place, so what remains of PLACE
	// after subtracting them is the rare digit's bit.
	ADDQ R10, PLACE
	MOVQ (SP), AX
	SUBQ AX, PLACE
	SET_BIT(AX)
	MOVQ 8(SP), AX
	SUBQ AX, PLACE
	SET_BIT(AX)
	MOVQ 16(SP), AX
	SUBQ AX, PLACE
	SET_BIT(AX)
	MOVQ 24(SP), AX
	SUBQ AX, PLACE
	SET_BIT(AX)
	SET_BIT(PLACE)

test:
	CMPQ CURSOR, END
	JB   next
	SUBQ places_base+16(FP), LEFT
	SHRQ $3, LEFT
	MOVQ LEFT, left+48(FP)
	VZEROUPPER
	RET
