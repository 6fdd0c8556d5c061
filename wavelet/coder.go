package wavelet

import (
	"math/bits"

	"golang.org/x/exp/constraints"

	"github.com/seqindex/seqindex/internal/alphabet"
	"github.com/seqindex/seqindex/internal/mem"
)

const (
	// mostCodes keeps every code, and a matrix's padded range of them, in an int32.
	mostCodes = 1 << 30
	// mostTreeCodes does the same for the indexes of a tree's edges.
	mostTreeCodes = 1 << 28
)

// coder maps symbols to the codes [0, size) that a layout works on, keeping their
// order. A direct coder stores no alphabet: a code is the symbol less first, and
// some codes may not occur.
type coder[S constraints.Integer] struct {
	alphabet alphabet.Alphabet[S]
	direct   bool
	first    S
	size     int
	table    codeTable
}

// codeTable is the alphabet's table, if it has one, in a form that is inlined.
type codeTable struct {
	codes []int32
	first uint64
}

// code returns a negative number for a symbol that the table does not know.
func (t codeTable) code(symbol uint64) int {
	if slot := symbol - t.first; slot < uint64(len(t.codes)) {
		return int(t.codes[slot])
	}
	return alphabet.Absent
}

func listingCoder[S constraints.Integer](a alphabet.Alphabet[S]) coder[S] {
	c := coder[S]{alphabet: a, size: a.Len()}
	c.table.codes, c.table.first = a.Table()
	return c
}

// matrixCoder returns a direct coder if, for n symbols, the levels that it adds
// are smaller than the alphabet that it saves.
func matrixCoder[S constraints.Integer](a alphabet.Alphabet[S], n int) coder[S] {
	if symbols := a.Symbols(); len(symbols) > 0 {
		span := uint64(symbols[len(symbols)-1]) - uint64(symbols[0])
		addedBits := bits.Len64(span) - bits.Len(uint(len(symbols)-1))
		if span < mostCodes && int64(addedBits)*int64(n) <= 8*int64(len(symbols))*int64(mem.SizeOf[S]()) {
			return coder[S]{direct: true, first: symbols[0], size: int(span) + 1}
		}
	}
	return listingCoder(a)
}

// code returns a negative number for a symbol that has no code.
func (c *coder[S]) code(symbol S) int {
	if c.table.codes != nil {
		return c.table.code(uint64(symbol))
	}
	if !c.direct {
		return c.alphabet.Code(symbol)
	}
	if code := uint64(symbol) - uint64(c.first); code < uint64(c.size) {
		return int(code)
	}
	return alphabet.Absent
}

func (c *coder[S]) symbol(code int) S {
	if c.direct {
		return c.first + S(code)
	}
	return c.alphabet.Symbols()[code]
}

// below returns the number of codes whose symbols are smaller than symbol.
func (c *coder[S]) below(symbol S) int {
	switch {
	case !c.direct:
		return c.alphabet.Below(symbol)
	case symbol < c.first:
		return 0
	}
	return int(min(uint64(symbol)-uint64(c.first), uint64(c.size)))
}

// between returns the half-open range of the codes of least to greatest.
func (c *coder[S]) between(least, greatest S) (from, to int) {
	from, to = c.below(least), c.below(greatest)
	if c.code(greatest) >= 0 {
		to++
	}
	return from, to
}
