//go:build !purego

#include "textflag.h"
#include "go_asm.h"

#define LANE        DI // the lanes, advanced by a word for each lane done
#define SPELLER     SI
#define PLACES      R8
#define FIRST_CODES R9
#define ENDS        R10
#define SYMBOLS     R11
#define CODE_SHIFT  R12
#define CUT_SHIFT   R13
#define HASH_SHIFT  R14
#define LAST_PLACE  R15 // the place of the whole text, which is primary-1
#define END         DX

// func spellRoundBMI(l *lanes, s *byteSpeller) (events int)
TEXT ·spellRoundBMI(SB), NOSPLIT, $0-24
	MOVQ l+0(FP), LANE
	MOVQ s+8(FP), SPELLER
	MOVQ byteSpeller_places(SPELLER), PLACES
	MOVQ byteSpeller_firstCodes(SPELLER), FIRST_CODES
	MOVQ byteSpeller_ends(SPELLER), ENDS
	MOVQ byteSpeller_symbols(SPELLER), SYMBOLS
	MOVQ byteSpeller_codeShift(SPELLER), CODE_SHIFT
	MOVQ byteSpeller_cutShift(SPELLER), CUT_SHIFT
	MOVQ byteSpeller_primary(SPELLER), LAST_PLACE
	DECQ LAST_PLACE
	MOVQ CUT_SHIFT, HASH_SHIFT
	NEGQ HASH_SHIFT
	MOVQ lanes_count(LANE), END
	LEAQ (LANE)(END*8), END
	MOVQ $0, events+16(FP)
	JMP  test

nextCode:
	INCL AX
	JMP  testCode

wholeText:
	XORL BX, BX
	JMP  moved

event:
	MOVQ l+0(FP), BX
	MOVQ LANE, AX
	SUBQ BX, AX
	SHRQ $3, AX
	MOVQ events+16(FP), CX
	MOVQ AX, lanes_events(BX)(CX*8)
	INCQ events+16(FP)
	JMP  next

lane:
	MOVQ  lanes_positions(LANE), AX
	MOVQ  lanes_cursors(LANE), CX
	MOVL  (PLACES)(AX*4), BX
	DECQ  CX
	MOVQ  CX, lanes_cursors(LANE)
	MOVL  CX, (PLACES)(AX*4)
	SHRXQ CODE_SHIFT, BX, AX
	MOVL  (FIRST_CODES)(AX*4), AX

testCode:
	CMPL BX, (ENDS)(AX*4)
	JAE  nextCode
	MOVB AX, (SYMBOLS)(CX*1)

	// This is positionBefore.
	CMPQ BX, LAST_PLACE
	JEQ  wholeText
	ADCQ $0, BX

moved:
	MOVQ       BX, lanes_positions(LANE)
	PREFETCHT0 (PLACES)(BX*4)
	TESTQ      CX, byteSpeller_blockMask(SPELLER)
	JZ         event

	// This is cuts.has.
	SHRL   $const_clusterShift, BX
	SHRXL  CUT_SHIFT, BX, AX
	BZHIL  CUT_SHIFT, BX, BX
	IMUL3L $const_goldenRatio, AX, AX
	SHRXL  HASH_SHIFT, AX, AX
	CMPL   AX, BX
	JEQ    event

next:
	ADDQ $8, LANE

test:
	CMPQ LANE, END
	JB   lane
	RET

// TAKE blends into Y8 the values of one stream for the next eight symbols. mask has a bit
// for each symbol that belongs to the stream, and next indexes the stream's next value.
#define TAKE(mask, next) \
	MOVBLZX   mask, AX;             \
	SHRL      $8, mask;             \
	VPMOVSXBD (R15)(AX*8), Y5;      \
	VPERMD    (R14)(next*4), Y5, Y6; \
	VBLENDVPS Y5, Y6, Y8, Y8;       \
	POPCNTL   AX, AX;               \
	ADDQ      AX, next

#define EIGHT(offset) \
	VPXOR   Y8, Y8, Y8; \
	TAKE(BX, R10);      \
	TAKE(DX, R11);      \
	TAKE(R8, R12);      \
	TAKE(R9, R13);      \
	VMOVDQU Y8, offset(DI)

#define MASK_OF(symbol, mask) \
	VPCMPEQB  (SI), symbol, Y5; \
	VPMOVMSKB Y5, mask

// func interleaveAVX2(dst []uint32, sequence *byte, values *uint32, symbols *[kernelStreams]byte, starts *[kernelStreams]int)
TEXT ·interleaveAVX2(SB), NOSPLIT, $0-56
	MOVQ         dst_base+0(FP), DI
	MOVQ         dst_len+8(FP), CX
	MOVQ         sequence+24(FP), SI
	MOVQ         values+32(FP), R14
	LEAQ         ·expansions(SB), R15
	MOVQ         symbols+40(FP), AX
	VPBROADCASTB (AX), Y0
	VPBROADCASTB 1(AX), Y1
	VPBROADCASTB 2(AX), Y2
	VPBROADCASTB 3(AX), Y3
	MOVQ         starts+48(FP), AX
	MOVQ         (AX), R10
	MOVQ         8(AX), R11
	MOVQ         16(AX), R12
	MOVQ         24(AX), R13
	JMP          test

unit:
	MASK_OF(Y0, BX)
	MASK_OF(Y1, DX)
	MASK_OF(Y2, R8)
	MASK_OF(Y3, R9)
	EIGHT(0)
	EIGHT(32)
	EIGHT(64)
	EIGHT(96)
	ADDQ $const_kernelUnit, SI
	ADDQ $(4*const_kernelUnit), DI

test:
	SUBQ $const_kernelUnit, CX
	JGE  unit
	MOVQ starts+48(FP), AX
	MOVQ R10, (AX)
	MOVQ R11, 8(AX)
	MOVQ R12, 16(AX)
	MOVQ R13, 24(AX)
	VZEROUPPER
	RET
