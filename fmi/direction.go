package fmi

import (
	"sync"

	"golang.org/x/exp/constraints"

	"github.com/seqindex/seqindex/internal/alphabet"
	"github.com/seqindex/seqindex/wavelet"
)

// Side is the end at which a string grows.
type Side uint8

// The two sides.
const (
	Left Side = iota
	Right
)

// direction grows strings at one side. Backward search in the text grows them to the
// left; backward search in the reversed or mirrored text grows them to the right.
type direction[S constraints.Integer] struct {
	matrix
	side     Side
	alphabet alphabet.Alphabet[S]
	mirror   []uint32 // by code, if the matrix is searched for mirror images
	// codes[c-first] is the code of c. Like the alphabet's table, it may be empty.
	codes []uint32
	first uint64

	searcher  *wavelet.Searcher[S, uint32]
	piecewise bool       // whether findPiecewise pays
	settling  func() int // measured at the first use, so that opening reads no rows
}

func newDirection[S constraints.Integer](m matrix, side Side, symbols alphabet.Alphabet[S], mirror []uint32) direction[S] {
	table, first := symbols.Table()
	d := direction[S]{matrix: m, side: side, alphabet: symbols, mirror: mirror, codes: make([]uint32, len(table)), first: first}
	for slot, number := range table {
		d.codes[slot] = d.codeOfNumber(int(number))
	}
	reading := wavelet.Backward
	if side == Right {
		reading = wavelet.Forward
	}
	d.searcher = wavelet.NewSearcher(m.tree, d.code, reading)
	d.piecewise = side == Left && m.tree.Shape() == wavelet.Wide && m.tree.SizeInBytes() >= leastPiecewiseBytes
	d.settling = sync.OnceValue(m.measureSettling)
	return d
}

// code returns the code by which the tree is stepped for c.
func (d *direction[S]) code(c S) uint32 {
	if slot := uint64(c) - d.first; slot < uint64(len(d.codes)) {
		return d.codes[slot]
	}
	return d.codeOfNumber(d.alphabet.Code(c))
}

func (d *direction[S]) codeOfNumber(number int) uint32 {
	switch {
	case number == alphabet.Absent:
		return absentCode
	case d.mirror != nil:
		return d.mirror[firstCode+number]
	}
	return uint32(firstCode + number)
}

// symbol undoes code. The codes of the end marker and the separator give 0.
func (d *direction[S]) symbol(code uint32) S {
	if d.mirror != nil {
		code = d.mirror[code]
	}
	if code < firstCode {
		return 0
	}
	return d.alphabet.Symbols()[code-firstCode]
}

// order returns where a search starts to read a pattern of n symbols, and which way it goes.
func (d *direction[S]) order(n int) (start, stride int) {
	if d.side == Left {
		return n - 1, -1
	}
	return 0, 1
}

func (d *direction[S]) allRows() Range { return Range{Hi: d.rows} }

func (d *direction[S]) step(r Range, c S) Range {
	if r.Lo < r.Hi {
		r.Lo, r.Hi = d.tree.LFRange(d.code(c), r.Lo, r.Hi)
	}
	r.Length++
	return r
}

// noKey is the key of a pattern that does not start with a k-mer of the table.
const noKey = -1

// kmerKey returns the key of the first k symbols that a search reads.
func (d *direction[S]) kmerKey(pattern []S) int {
	k, base, digits := d.kmers.k, d.kmers.base, d.kmers.digits
	if k == 0 || len(pattern) < k {
		return noKey
	}
	codes, first := d.codes, d.first
	at, stride := d.order(len(pattern))
	key, weight := 0, 1
	for range k {
		var code uint32
		if slot := uint64(pattern[at]) - first; slot < uint64(len(codes)) {
			code = codes[slot] // d.code, which the compiler does not inline
		} else {
			code = d.code(pattern[at])
		}
		if uint(code) >= uint(len(digits)) || int(digits[code]) >= base {
			return noKey
		}
		key += weight * int(digits[code])
		weight *= base
		at += stride
	}
	return key
}

// begin returns the range from which to search a pattern with the given key, for
// a string that occurs at least minCount times.
func (d *direction[S]) begin(key, minCount int) Range {
	if key != noKey {
		if lo, hi, known := d.kmerRows(key); known && hi-lo >= minCount {
			return Range{lo, hi, d.kmers.k}
		}
	}
	return d.allRows()
}

// wholePattern, as a least count, asks for the rows of the whole pattern, even if there are none.
const wholePattern = 0

// grow returns the rows of the longest suffix (growing left) or prefix (growing
// right) of pattern that occurs at least minCount times.
func (d *direction[S]) grow(pattern []S, minCount int) Range {
	if d.piecewise && minCount == wholePattern && len(pattern) > longestSettling+2 {
		return d.findPiecewise(pattern)
	}
	return d.growFrom(d.begin(d.kmerKey(pattern), minCount), pattern, minCount)
}

// growFrom is grow for a search that has got as far as r.
func (d *direction[S]) growFrom(r Range, pattern []S, minCount int) Range {
	search := [1]wavelet.Search[S]{{Pattern: pattern, Lo: r.Lo, Hi: r.Hi, Length: r.Length, MinCount: minCount}}
	d.searcher.SearchBatch(search[:])
	return result(&search[0])
}

// result returns what grow gives for a search that has ended.
func result[S constraints.Integer](q *wavelet.Search[S]) Range {
	if q.MinCount == wholePattern && (q.Length < len(q.Pattern) || q.Lo == q.Hi) {
		return Range{Length: len(q.Pattern)}
	}
	return Range{q.Lo, q.Hi, q.Length}
}
