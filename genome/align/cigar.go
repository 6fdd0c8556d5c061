package align

import "strconv"

// An Op is a kind of alignment column. Its value is its letter in SAM.
type Op byte

// The operations of a [Cigar].
const (
	Match     Op = 'M' // a base of each sequence, equal or not
	Insertion Op = 'I' // a base of the query alone
	Deletion  Op = 'D' // a base of the target alone
	SoftClip  Op = 'S' // a base of the query outside the alignment
)

// A Run is Length columns of one kind.
type Run struct {
	Op     Op
	Length int
}

// A Cigar lists the columns of an alignment from left to right.
type Cigar []Run

// AppendText appends the form that SAM uses, such as 10M2D5M, or * if c is empty.
// It implements [encoding.TextAppender], and never fails.
func (c Cigar) AppendText(dst []byte) ([]byte, error) {
	if len(c) == 0 {
		return append(dst, '*'), nil
	}
	for _, run := range c {
		dst = append(strconv.AppendInt(dst, int64(run.Length), 10), byte(run.Op))
	}
	return dst, nil
}

// String returns the text of [Cigar.AppendText].
func (c Cigar) String() string {
	text, _ := c.AppendText(nil)
	return string(text)
}

// extended returns c with n more columns of op.
func (c Cigar) extended(op Op, n int) Cigar {
	if last := len(c) - 1; last >= 0 && c[last].Op == op {
		c[last].Length += n
		return c
	}
	return append(c, Run{op, n})
}
