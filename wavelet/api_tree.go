package wavelet

import (
	"fmt"
	"math/bits"
	"unsafe"

	"golang.org/x/exp/constraints"

	"github.com/seqindex/seqindex/internal/container"
)

// Tree is a wavelet tree over a sequence of symbols of type S. It is immutable and
// safe for concurrent queries, none of which allocates except to grow a dst.
//
// Any value of S may be asked about, whether it occurs or not. A position or range
// outside the sequence is a bug in the caller, and panics.
type Tree[S constraints.Integer] struct {
	layout  layout
	coder   coder[S]
	bound   uint // Len()+1, or 0 once closed, so one comparison checks range and state
	mapping container.Mapping

	// rankHops holds the path of each symbol, for Rank. Its keys are below rankKeys, which
	// is 0 in a tree that has no such table.
	rankKeys uint64
	rankHops hopTable
}

// Len returns the length of the sequence.
func (t *Tree[S]) Len() int { return t.layout.n }

// Shape returns the shape that the tree was built in, which is never Auto.
func (t *Tree[S]) Shape() Shape { return t.layout.shape }

// SizeInBytes returns the memory that the tree holds, mapped or not.
func (t *Tree[S]) SizeInBytes() int {
	return int(unsafe.Sizeof(*t)) + t.layout.sizeInBytes() + t.coder.alphabet.SizeInBytes() + hopSize*len(t.rankHops.hops)
}

// At returns the symbol at position i.
func (t *Tree[S]) At(i int) S {
	t.checkIndex("At", i)
	if l := &t.layout; l.oneLevel {
		at, group := lineAndGroup(i)
		if line := &l.digits.quads.lines[at]; *line.counter(0)&rareFlag == 0 {
			return t.coder.alphabet.Symbols()[l.edges[line.groups[group].digit(i)].codeOffset]
		}
	} else if l.kernelsHandle(0) {
		if code, symbols := codeInQuads(&t.layout, i), t.coder.alphabet.Symbols(); uint(code) < uint(len(symbols)) {
			return symbols[code]
		}
	}
	code, _ := t.layout.access(i)
	return t.coder.symbol(code)
}

// AtRank returns c = At(i) and Rank(c, i) in one descent.
func (t *Tree[S]) AtRank(i int) (c S, rank int) {
	t.checkIndex("AtRank", i)
	code, place := t.layout.access(i)
	return t.coder.symbol(code), place - t.layout.leafStart(code)
}

// Rank returns the number of times that c occurs in [0, i).
func (t *Tree[S]) Rank(c S, i int) int {
	key := uint64(c) - t.coder.table.first
	if key >= t.rankKeys || uint(i) >= t.bound {
		return t.rankByPath(c, i)
	}
	// This is quadVector.rank at each hop, without a call and without bounds checks. Like
	// the kernels, it relies on what a builder or a verified load guarantees.
	v := t.layout.digits.quads
	h := (*hop)(unsafe.Add(unsafe.Pointer(unsafe.SliceData(t.rankHops.hops)), t.rankHops.first[byte(key)]))
	for place := uint(i); h.digit < commonDigits; h = (*hop)(unsafe.Add(unsafe.Pointer(h), hopSize)) {
		at, word, digit := place/lineDigits, place/64, uint(h.digit)
		counter := v.counterUnchecked(at, digit)
		if counter&rareFlag != 0 {
			break
		}
		before := h.base + v.beforeWordUnchecked(digit, counter, at, word)
		place = uint(bits.OnesCount64(h.matches(v.groupUnchecked(at, word))&masksBelow[place%64]) + before)
		if h.next == 0 {
			return int(place)
		}
	}
	return t.rankByPath(c, i)
}

// rankByPath is Rank for any tree, symbol and position.
func (t *Tree[S]) rankByPath(c S, i int) int {
	t.checkRange("Rank", 0, i)
	code := t.coder.code(c)
	if code < 0 {
		return 0
	}
	return t.layout.descend(t.layout.path(code), i) - t.layout.leafStart(code)
}

// RankRange returns Rank(c, lo) and Rank(c, hi) in one descent.
func (t *Tree[S]) RankRange(c S, lo, hi int) (rankLo, rankHi int) {
	t.checkRange("RankRange", lo, hi)
	code := t.coder.code(c)
	if code < 0 {
		return 0, 0
	}
	lo, hi = t.layout.descendRange(t.layout.path(code), lo, hi)
	start := t.layout.leafStart(code)
	return lo - start, hi - start
}

// Select returns the position of occurrence k of c, counted from 0, or -1 if there
// is no such occurrence.
func (t *Tree[S]) Select(c S, k int) int {
	t.checkRange("Select", 0, 0)
	code := t.coder.code(c)
	if code < 0 {
		return -1
	}
	start, end := t.layout.leafRange(code)
	if k < 0 || k >= end-start {
		return -1
	}
	return t.layout.ascend(root, t.layout.path(code), start+k)
}

// CountLess returns the number of symbols in the sequence that are smaller than c.
func (t *Tree[S]) CountLess(c S) int {
	t.checkRange("CountLess", 0, 0)
	return t.layout.countLess(t.coder.codesBelow(c))
}

// LF returns c = At(i) and the position that this occurrence has in the stably
// sorted sequence, CountLess(c) + Rank(c, i).
func (t *Tree[S]) LF(i int) (c S, sorted int) {
	t.checkIndex("LF", i)
	code, place := t.layout.access(i)
	return t.coder.symbol(code), place + t.layout.toSorted(code)
}

// LFRange returns the range that the occurrences of c in [lo, hi) have in the stably
// sorted sequence: CountLess(c) plus each result of RankRange.
//
// If the sequence is a Burrows-Wheeler transform that includes its end marker, as the
// smallest symbol, this is one step of backward search: it turns the rows of a string w
// into the rows of cw. The Symbols of a bwt.Transform leave the marker out, so on those
// the caller must convert, or the counts are wrong: subtract 1 from each of lo and hi
// that is greater than Primary, and add 1 to both results. The example does so. The
// same holds for [Tree.LF], [Tree.AppendIntervals] and the Batch methods.
func (t *Tree[S]) LFRange(c S, lo, hi int) (sortedLo, sortedHi int) {
	t.checkRange("LFRange", lo, hi)
	if code := t.coder.table.code(uint64(c)); t.layout.kernelsHandle(code) {
		if lo, hi := descendQuadsRange(&t.layout, t.layout.paths[code], lo, hi); lo >= 0 {
			return lo, hi
		}
	}
	code := t.coder.code(c)
	if code < 0 {
		less := t.CountLess(c)
		return less, less
	}
	lo, hi = t.layout.descendRange(t.layout.path(code), lo, hi)
	shift := t.layout.toSorted(code)
	return lo + shift, hi + shift
}

func (t *Tree[S]) checkIndex(method string, i int) {
	if uint(i) >= uint(t.layout.n) || t.bound == 0 {
		panic(misuse{method, i, i, t.bound, true})
	}
}

func (t *Tree[S]) checkRange(method string, lo, hi int) {
	if uint(hi) >= t.bound || uint(lo) > uint(hi) {
		panic(misuse{method, lo, hi, t.bound, false})
	}
}

// misuse is the value of a panic for a bad position or a closed tree. Its message is
// formatted only in Error, which keeps the checks small enough to be inlined.
type misuse struct {
	method  string
	lo, hi  int
	bound   uint
	isIndex bool
}

func (m misuse) Error() string {
	switch {
	case m.bound == 0:
		return fmt.Sprintf("wavelet.Tree.%s: the tree is closed", m.method)
	case m.isIndex:
		return fmt.Sprintf("wavelet.Tree.%s: position %d out of range with length %d", m.method, m.lo, m.bound-1)
	}
	return fmt.Sprintf("wavelet.Tree.%s: [%d, %d) out of range with length %d", m.method, m.lo, m.hi, m.bound-1)
}
