//go:build !purego

#include "textflag.h"
#include "go_asm.h"
#include "quad_amd64.h"

// Each kernel works through its lanes, prefetching lookahead lanes ahead, and
// returns early at a lane that meets the rare digit, leaving that lane as it was.

#define STATE R12 // the batch or the forest
#define NEXT  R13
#define LANE  R14

#define PREFETCH(place) \
	MULXQ      place, AX, AX; \
	SHLQ       $6, AX;        \
	PREFETCHT0 (LINES)(AX*1)

// ACTIVE_LANE points r at the lane whose index is at offset in active, from NEXT.
#define ACTIVE_LANE(offset, r) \
	MOVBLZX (batch_active+offset)(STATE)(NEXT*1), r; \
	SHLQ    $5, r;                                   \
	ADDQ    STATE, r

// TAKE_EDGE points DIGIT at its edge, moves the lane to the child, and keeps the
// lane active unless that is a leaf.
#define TAKE_EDGE \
	ADDL    lane_node(LANE), DIGIT;           \
	SHLQ    $4, DIGIT;                        \
	ADDQ    EDGES, DIGIT;                     \
	MOVLQSX edge_child(DIGIT), AX;            \
	MOVL    AX, lane_node(LANE);              \
	MOVQ    batch_kept(STATE), CX;            \
	MOVBLZX batch_active(STATE)(NEXT*1), FLIP_LO; \
	MOVB    FLIP_LO, batch_active(STATE)(CX*1);   \
	SARQ    $63, AX;                          \
	LEAQ    1(CX)(AX*1), CX;                  \
	MOVQ    CX, batch_kept(STATE)

// func moveRanks(v *quadVector, edges *edge, b *batch)
TEXT ·moveRanks(SB), NOSPLIT, $0-24
	MOVQ  v+0(FP), SI
	MOVQ  edges+8(FP), EDGES
	MOVQ  b+16(FP), STATE
	SET_UP
	MOVQ  batch_next(STATE), NEXT
	TESTQ NEXT, NEXT
	JNZ   test

warm:
	ACTIVE_LANE(0, LANE)
	PREFETCH(lane_lo(LANE))
	INCQ NEXT
	CMPQ NEXT, $const_lookahead
	JB   warm
	XORL NEXT, NEXT

loop:
	ACTIVE_LANE(const_lookahead, LANE)
	PREFETCH(lane_lo(LANE))
	ACTIVE_LANE(0, LANE)
	DIGIT_OF(lane_path(LANE))
	LOCATE(lane_lo(LANE))
	BEFORE_GROUP
	IN_GROUP(lane_lo(LANE), BX)
	TAKE_EDGE
	ADDQ edge_shift(DIGIT), BX
	MOVQ BX, lane_lo(LANE)
	SHRQ $const_quadPathBits, lane_path(LANE)
	INCQ NEXT

test:
	CMPQ NEXT, batch_count(STATE)
	JB   loop

stop:
	MOVQ NEXT, batch_next(STATE)
	RET

// func moveRanges(v *quadVector, edges *edge, b *batch)
TEXT ·moveRanges(SB), NOSPLIT, $8-24
	MOVQ  v+0(FP), SI
	MOVQ  edges+8(FP), EDGES
	MOVQ  b+16(FP), STATE
	SET_UP
	MOVQ  batch_next(STATE), NEXT
	TESTQ NEXT, NEXT
	JNZ   test

warm:
	ACTIVE_LANE(0, LANE)
	PREFETCH(lane_lo(LANE))
	PREFETCH(lane_hi(LANE))
	INCQ NEXT
	CMPQ NEXT, $const_lookahead
	JB   warm
	XORL NEXT, NEXT

loop:
	ACTIVE_LANE(const_lookahead, LANE)
	PREFETCH(lane_lo(LANE))
	PREFETCH(lane_hi(LANE))
	ACTIVE_LANE(0, LANE)
	DIGIT_OF(lane_path(LANE))
	LOCATE(lane_lo(LANE))
	BEFORE_GROUP
	IN_GROUP(lane_lo(LANE), BX)
	MOVQ BX, rankLo-8(SP)
	LOCATE(lane_hi(LANE))
	BEFORE_GROUP
	IN_GROUP(lane_hi(LANE), R15)
	MOVQ rankLo-8(SP), BX
	TAKE_EDGE
	ADDQ edge_shift(DIGIT), BX
	ADDQ edge_shift(DIGIT), R15
	MOVQ BX, lane_lo(LANE)
	MOVQ R15, lane_hi(LANE)
	SHRQ $const_quadPathBits, lane_path(LANE)
	INCQ NEXT

test:
	CMPQ NEXT, batch_count(STATE)
	JB   loop

stop:
	MOVQ NEXT, batch_next(STATE)
	RET

// func moveAccesses(v *quadVector, edges *edge, b *batch)
TEXT ·moveAccesses(SB), NOSPLIT, $0-24
	MOVQ  v+0(FP), SI
	MOVQ  edges+8(FP), EDGES
	MOVQ  b+16(FP), STATE
	SET_UP
	MOVQ  batch_next(STATE), NEXT
	TESTQ NEXT, NEXT
	JNZ   test

warm:
	ACTIVE_LANE(0, LANE)
	PREFETCH(lane_lo(LANE))
	INCQ NEXT
	CMPQ NEXT, $const_lookahead
	JB   warm
	XORL NEXT, NEXT

loop:
	ACTIVE_LANE(const_lookahead, LANE)
	PREFETCH(lane_lo(LANE))
	ACTIVE_LANE(0, LANE)
	LOCATE(lane_lo(LANE))
	DIGIT_AT(lane_lo(LANE))
	BEFORE_GROUP
	IN_GROUP(lane_lo(LANE), BX)
	TAKE_EDGE
	ADDQ  edge_shift(DIGIT), BX
	MOVQ  BX, lane_lo(LANE)
	MOVL  edge_offset(DIGIT), AX
	ADDQ  AX, lane_path(LANE)
	INCQ  NEXT

test:
	CMPQ NEXT, batch_count(STATE)
	JB   loop

stop:
	MOVQ NEXT, batch_next(STATE)
	RET

// ALL_RANKS sets ranks to the ranks of the four common digits at place. The counts
// in the group are gathered in one register, a byte a digit, from those of the
// positions, the low bits, the high bits and both. Y14 and Y15 hold masks.
#define ALL_RANKS(place, ranks) \
	LOCATE(place);                     \
	RORXQ     $58, AX, R15;            \
	CMPL      (LINES)(R15*1), $0;      \
	JLT       stop;                    \
	VPMOVZXDQ (LINES)(R15*1), ranks;   \
	VMOVQ     CX, X2;                  \
	VPSRLQ    X2, ranks, Y2;           \
	VPAND     Y14, Y2, Y2;             \
	VPAND     Y15, ranks, ranks;       \
	VPADDQ    Y2, ranks, ranks;        \
	SHRQ      $8, AX;                  \
	SHLQ      $5, AX;                  \
	VPADDQ    (SUPERS)(AX*1), ranks, ranks; \
	MOVQ      place, CX;               \
	ANDL      $63, CX;                 \
	BZHIQ     CX, 16(LINES)(BX*1), AX; \
	BZHIQ     CX, 24(LINES)(BX*1), BX; \
	POPCNTQ   AX, R15;                 \
	ANDQ      BX, AX;                  \
	POPCNTQ   BX, BX;                  \
	POPCNTQ   AX, AX;                  \
	IMUL3L    $0xff, R15, R15;         \
	IMUL3L    $0xffff, BX, BX;         \
	IMUL3L    $0xfeff01, AX, AX;       \
	ADDL      R15, CX;                 \
	ADDL      BX, AX;                  \
	ADDL      AX, CX;                  \
	VMOVD     CX, X2;                  \
	VPMOVZXBQ X2, Y2;                  \
	VPADDQ    Y2, ranks, ranks

#define FORK R8 // the next free lane of forks

// EMIT writes the child of a digit, whose two ranks are in the X register ranks,
// and keeps it if the digit's bit is set in R10. R9 points at the node's edges,
// and X5 holds the parent's path and origin.
#define EMIT(digit, ranks) \
	VMOVDDUP (digit*edge__size+edge_shift)(R9), X2; \
	VPADDQ   ranks, X2, X2;                         \
	VMOVDQU  X2, lane_lo(FORK);                     \
	VMOVQ    (digit*edge__size+edge_child)(R9), X2; \
	VPSHUFD  $0b11001001, X2, X2;                   \
	VPADDD   X5, X2, X2;                            \
	VMOVDQU  X2, lane_path(FORK);                   \
	RORXL    $(27+digit), R10, AX;                  \
	ANDL     $lane__size, AX;                       \
	ADDQ     AX, FORK

// func forkRanges(v *quadVector, edges *edge, f *forest)
TEXT ·forkRanges(SB), NOSPLIT, $0-24
	MOVQ     v+0(FP), SI
	MOVQ     edges+8(FP), EDGES
	MOVQ     f+16(FP), STATE
	SET_UP
	VPCMPEQQ Y15, Y15, Y15
	VPSRLQ   $56, Y15, Y14
	VPSRLQ   $48, Y15, Y15
	VPXOR    X13, X13, X13
	MOVQ     forest_forked(STATE), FORK
	SHLQ     $5, FORK
	LEAQ     forest_forks(STATE)(FORK*1), FORK
	MOVQ     forest_next(STATE), NEXT
	MOVQ     NEXT, LANE
	SHLQ     $5, LANE
	LEAQ     forest_pending(STATE)(LANE*1), LANE
	TESTQ    NEXT, NEXT
	JNZ      test
	XORL     BX, BX

warm:
	PREFETCH(lane_lo(LANE)(BX*1))
	PREFETCH(lane_hi(LANE)(BX*1))
	ADDQ $lane__size, BX
	CMPQ BX, $(const_lookahead*lane__size)
	JB   warm
	JMP  test

loop:
	PREFETCH((const_lookahead*lane__size+lane_lo)(LANE))
	PREFETCH((const_lookahead*lane__size+lane_hi)(LANE))
	ALL_RANKS(lane_lo(LANE), Y0)
	ALL_RANKS(lane_hi(LANE), Y1)

	// The children are shorter than their parent if the rare digit lies between.
	VPSUBQ       Y0, Y1, Y2
	VEXTRACTI128 $1, Y2, X3
	VPADDQ       X3, X2, X2
	VPSRLDQ      $8, X2, X3
	VPADDQ       X3, X2, X2
	VMOVQ        X2, AX
	ADDQ         lane_lo(LANE), AX
	CMPQ         AX, lane_hi(LANE)
	JNE          stop

	VPCMPGTQ     Y0, Y1, Y2
	VMOVMSKPD    Y2, R10
	MOVL         lane_node(LANE), R9
	SHLQ         $4, R9
	ADDQ         EDGES, R9
	VMOVDQU      lane_path(LANE), X5
	VPBLENDD     $0b0100, X13, X5, X5
	VPUNPCKLQDQ  Y1, Y0, Y3
	VPUNPCKHQDQ  Y1, Y0, Y4
	EMIT(0, X3)
	EMIT(1, X4)
	VEXTRACTI128 $1, Y3, X3
	VEXTRACTI128 $1, Y4, X4
	EMIT(2, X3)
	EMIT(3, X4)
	ADDQ         $lane__size, LANE
	INCQ         NEXT

test:
	CMPQ NEXT, forest_count(STATE)
	JB   loop

stop:
	MOVQ NEXT, forest_next(STATE)
	LEAQ forest_forks(STATE), AX
	SUBQ AX, FORK
	SHRQ $5, FORK
	MOVQ FORK, forest_forked(STATE)
	VZEROUPPER
	RET
