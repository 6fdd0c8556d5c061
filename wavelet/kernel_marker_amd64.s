//go:build !purego

// The inner loop of a Marker; see query_marker.go. It computes the same as
// projectCutsGeneric in kernel_fallback.go.

#include "textflag.h"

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
