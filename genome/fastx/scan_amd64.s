//go:build !purego

#include "textflag.h"

#define BROADCAST(from, to) \
	MOVQ       from, AX; \
	MOVQ       AX, to;   \
	PUNPCKLQDQ to, to

// OUTSIDE sets a bit of AX for each byte of X0 that, with the bits of X1 set, is not
// in [X2, X2+X3]. It clears the zero flag if there is one.
#define OUTSIDE \
	POR      X1, X0; \
	PSUBB    X2, X0; \
	PMAXUB   X3, X0; \
	PCMPEQB  X3, X0; \
	PMOVMSKB X0, AX; \
	XORL     $0xffff, AX

// func vectorsBetween(text []byte, fold, least, width uint64) int
TEXT ·vectorsBetween(SB), NOSPLIT, $0-56
	MOVQ text_base+0(FP), SI
	MOVQ text_len+8(FP), DX
	XORL CX, CX              // the next byte
	SUBQ $16, DX             // the start of the last vector
	JLT  done
	BROADCAST(fold+24(FP), X1)
	BROADCAST(least+32(FP), X2)
	BROADCAST(width+40(FP), X3)

vector:
	MOVOU (SI)(CX*1), X0
	OUTSIDE
	JNZ   done
	ADDQ  $16, CX
	CMPQ  CX, DX
	JLT   vector

	// The last vector overlaps the one before.
	MOVOU (SI)(DX*1), X0
	OUTSIDE
	JNZ   done
	LEAQ  16(DX), CX

done:
	MOVQ CX, ret+48(FP)
	RET

// func joinLines(dst, text []byte) (letters, lines int)
TEXT ·joinLines(SB), NOSPLIT, $0-64
	MOVQ dst_base+0(FP), DI  // less one for each line, so that CX indexes it too
	MOVQ text_base+24(FP), SI
	MOVQ text_len+32(FP), DX
	SUBQ $16, DX             // the start of the last vector
	XORL CX, CX              // the next byte
	XORL R8, R8              // the end of the last whole line
	XORL R9, R9              // whole lines
	BROADCAST($0x2020202020202020, X1)
	BROADCAST($0x6161616161616161, X2) // 'a'
	BROADCAST($0x1919191919191919, X3) // 'z'-'a'

vector:
	CMPQ  CX, DX
	JGT   done
	MOVOU (SI)(CX*1), X0
	MOVOU X0, (DI)(CX*1)
	ADDQ  $16, CX
	OUTSIDE
	JZ    vector

	BSFL AX, AX
	LEAQ -15(CX)(AX*1), CX
	CMPB -1(SI)(CX*1), $'\n'
	JNE  done
	MOVQ CX, R8
	INCQ R9
	DECQ DI
	JMP  vector

done:
	SUBQ R9, R8
	MOVQ R8, letters+48(FP)
	MOVQ R9, lines+56(FP)
	RET
