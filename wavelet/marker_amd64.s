//go:build !purego

#include "textflag.h"
#include "go_asm.h"

#define SPREAD(index) \
	MOVQ  (line_groups+index*group__size+group_low)(SI), AX;  \
	MOVQ  (line_groups+index*group__size+group_high)(SI), BX; \
	ANDNQ AX, BX, DX;               \
	MOVQ  DX, (8*index)(R9)(DI*1);  \
	ANDNQ BX, AX, DX;               \
	MOVQ  DX, (8*index)(R10)(DI*1); \
	ORQ   AX, DX;                   \
	NOTQ  DX;                       \
	MOVQ  DX, (8*index)(R8)(DI*1);  \
	ANDQ  BX, AX;                   \
	MOVQ  AX, (8*index)(R11)(DI*1)

// func spreadLinesBMI(zeros, ones, twos, threes *uint64, lines []line)
TEXT ·spreadLinesBMI(SB), NOSPLIT, $0-56
	MOVQ zeros+0(FP), R8
	MOVQ ones+8(FP), R9
	MOVQ twos+16(FP), R10
	MOVQ threes+24(FP), R11
	MOVQ lines_base+32(FP), SI
	MOVQ lines_len+40(FP), CX
	XORL DI, DI

next:
	PREFETCHT0 (32*line__size)(SI)
	SPREAD(0)
	SPREAD(1)
	SPREAD(2)
	ADDQ       $line__size, SI
	ADDQ       $(8*const_lineGroups), DI
	DECQ       CX
	JNZ        next
	RET

#define OUT     DI
#define FILL    CX  // the bits written so far
#define PENDING R8  // the word of out that holds bit FILL
#define CARRY   R9  // all ones if a cut waits for the next kept bit
#define INDEX    R10 // counts up to 0

// func keepCutsBMI(out *uint64, mask []uint64, cuts *uint64, fill uint)
TEXT ·keepCutsBMI(SB), NOSPLIT, $0-48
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
	// A cut between two kept bits starts a borrow, which runs up to the second.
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

	// After the rotation, the bits that belong to the next word are the lowest.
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
