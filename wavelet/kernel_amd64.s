//go:build !purego

#include "textflag.h"
#include "go_asm.h"

// Each kernel works through its lanes, prefetching lookahead lanes ahead, and
// returns early at a lane that meets the rare digit, leaving that lane as it was.

#define LINES   SI
#define SUPERS  DI
#define EDGES   R11
#define STATE   R12 // the batch or the forest
#define NEXT    R13
#define LANE    R14
#define DIGIT   R8
#define FLIP_LO R9  // all ones if the digit's low bit is 0
#define FLIP_HI R10

// DX holds ceil(2^64/192), so that the high half of a product is a line's number.
#define RECIPROCAL $0x0155555555555556

#define SET_UP \
	MOVQ quadVector_supers(SI), SUPERS; \
	MOVQ quadVector_lines(SI), LINES;   \
	MOVQ RECIPROCAL, DX

#define PREFETCH(place) \
	MULXQ      place, AX, AX; \
	SHLQ       $6, AX;        \
	PREFETCHT0 (LINES)(AX*1)

// ACTIVE_LANE points r at the lane whose index is at offset in active, from NEXT.
#define ACTIVE_LANE(offset, r) \
	MOVBLZX (batch_active+offset)(STATE)(NEXT*1), r; \
	SHLQ    $5, r;                                   \
	ADDQ    STATE, r

// LOCATE sets AX to the line of place, BX to its group's offset from LINES less
// 16, and CX to the shift that brings that group's count to a counter's low byte.
#define LOCATE(place) \
	MULXQ place, AX, AX;  \
	MOVQ  place, BX;      \
	SHRQ  $6, BX;         \
	LEAQ  (AX)(AX*2), CX; \
	SUBQ  BX, CX;         \
	LEAQ  32(CX*8), CX;   \
	ADDQ  AX, BX;         \
	SHLQ  $4, BX

// BEFORE_GROUP, after LOCATE, sets CX to the count of DIGIT before the group and
// AX to the group's matches. It jumps to stop if the counter has rareFlag.
#define BEFORE_GROUP \
	RORXQ   $60, AX, R15;             \
	ADDQ    DIGIT, R15;               \
	MOVL    (LINES)(R15*4), R15;      \
	TESTL   R15, R15;                 \
	JS      stop;                     \
	SHRXQ   CX, R15, CX;              \
	MOVBLZX CX, CX;                   \
	MOVWLZX R15, R15;                 \
	ADDQ    R15, CX;                  \
	SHRQ    $8, AX;                   \
	LEAQ    (DIGIT)(AX*4), AX;        \
	ADDQ    (SUPERS)(AX*8), CX;       \
	MOVQ    16(LINES)(BX*1), AX;      \
	MOVQ    24(LINES)(BX*1), BX;      \
	XORQ    FLIP_LO, AX;              \
	XORQ    FLIP_HI, BX;              \
	ANDQ    BX, AX

// IN_GROUP sets r to CX plus the matches in AX that precede place.
#define IN_GROUP(place, r) \
	MOVQ    place, r;  \
	ANDL    $63, r;    \
	BZHIQ   r, AX, r;  \
	POPCNTQ r, r;      \
	ADDQ    CX, r

#define FLIPS \
	MOVL DIGIT, FLIP_LO; \
	ANDL $1, FLIP_LO;    \
	DECQ FLIP_LO;        \
	MOVL DIGIT, FLIP_HI; \
	SHRL $1, FLIP_HI;    \
	DECQ FLIP_HI

#define DIGIT_OF_PATH \
	MOVQ lane_path(LANE), DIGIT;     \
	ANDL $const_quadPathMask, DIGIT; \
	CMPL DIGIT, $const_rareDigit;    \
	JAE  stop;                       \
	FLIPS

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
	DIGIT_OF_PATH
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
	DIGIT_OF_PATH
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
	MOVQ  lane_lo(LANE), R15
	SHRXQ R15, 16(LINES)(BX*1), FLIP_LO
	SHRXQ R15, 24(LINES)(BX*1), FLIP_HI
	ANDL  $1, FLIP_LO
	ANDL  $1, FLIP_HI
	LEAQ  (FLIP_LO)(FLIP_HI*2), DIGIT
	DECQ  FLIP_LO
	DECQ  FLIP_HI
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
