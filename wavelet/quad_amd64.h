// One rank in a quadVector, in pieces, for the kernels.

#define LINES   SI
#define SUPERS  DI
#define EDGES   R11
#define DIGIT   R8
#define FLIP_LO R9  // all ones if the digit's low bit is 0
#define FLIP_HI R10

// DX holds ceil(2^64/192), so that the high half of a product is a line's number.
#define RECIPROCAL $0x0155555555555556

#define SET_UP \
	MOVQ quadVector_supers(SI), SUPERS; \
	MOVQ quadVector_lines(SI), LINES;   \
	MOVQ RECIPROCAL, DX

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

// DIGIT_OF takes the next digit of a path. It jumps to stop if that is the rare one.
#define DIGIT_OF(path) \
	MOVQ path, DIGIT;                \
	ANDL $const_quadPathMask, DIGIT; \
	CMPL DIGIT, $const_rareDigit;    \
	JAE  stop;                       \
	FLIPS

// DIGIT_AT, after LOCATE, takes the digit that stands at place.
#define DIGIT_AT(place) \
	MOVQ  place, R15;                    \
	SHRXQ R15, 16(LINES)(BX*1), FLIP_LO; \
	SHRXQ R15, 24(LINES)(BX*1), FLIP_HI; \
	ANDL  $1, FLIP_LO;                   \
	ANDL  $1, FLIP_HI;                   \
	LEAQ  (FLIP_LO)(FLIP_HI*2), DIGIT;   \
	DECQ  FLIP_LO;                       \
	DECQ  FLIP_HI
