package fmi

import (
	"fmt"
	"slices"

	"golang.org/x/exp/constraints"

	"github.com/seqindex/seqindex/internal/alphabet"
	"github.com/seqindex/seqindex/internal/container"
)

// searcher is what every kind of index shares: backward search in one text, which
// for a collection is its texts joined.
type searcher[S constraints.Integer] struct {
	name    string // of the exported type, for panics
	left    direction[S]
	samples samples
	mapping container.Mapping
}

func newSearcher[S constraints.Integer](name string, m matrix, sampled samples, symbols alphabet.Alphabet[S]) searcher[S] {
	return searcher[S]{name: name, left: newDirection(m, Left, symbols, nil), samples: sampled}
}

func (x *searcher[S]) sizeInBytes() int {
	x.check("SizeInBytes")
	return x.left.sizeInBytes() + x.left.alphabet.SizeInBytes() + 4*len(x.left.codes) + x.samples.sizeInBytes()
}

// misuse panics with a message that names the method.
func (x *searcher[S]) misuse(method, cause string) {
	panic("fmi." + x.name + "." + method + ": " + cause)
}

// check panics if the index is closed.
func (x *searcher[S]) check(method string) {
	if x.left.tree == nil {
		x.misuse(method, "index is closed")
	}
}

// checkSampled panics if the index is closed or cannot locate.
func (x *searcher[S]) checkSampled(method string) {
	x.check(method)
	if x.samples.rate == 0 {
		x.misuse(method, "index was built with CountOnly")
	}
}

// checkBatch panics if the index is closed or the slices of a batch differ in length.
func (x *searcher[S]) checkBatch(method string, a, b int) {
	x.check(method)
	if a != b {
		x.misuse(method, fmt.Sprintf("slices have different lengths, %d and %d", a, b))
	}
}

// checkEnds is checkBatch for the ends of a batch's results, which may be nil.
func (x *searcher[S]) checkEnds(method string, ends []int, queries int) {
	if x.check(method); ends != nil {
		x.checkBatch(method, len(ends), queries)
	}
}

// checkBounds panics unless [lo,hi) lies in [0,n).
func (x *searcher[S]) checkBounds(method string, lo, hi, n int) {
	if uint(lo) > uint(hi) || uint(hi) > uint(n) {
		x.misuse(method, fmt.Sprintf("[%d,%d) is out of range [0,%d)", lo, hi, n))
	}
}

// SampleRate returns the distance between the stored text positions, or 0 if the
// index only counts.
func (x *searcher[S]) SampleRate() int {
	x.check("SampleRate")
	return x.samples.rate
}

// Count returns the number of occurrences of pattern, overlapping ones included, in
// at most one step a symbol. The empty pattern has none.
func (x *searcher[S]) Count(pattern []S) int {
	x.check("Count")
	return x.left.grow(pattern, wholePattern).occurrences().Count()
}

// CountBatch sets counts[j] to Count(patterns[j]). On a large index, with a hundred
// patterns or more, it is many times faster. It panics if the lengths differ.
func (x *searcher[S]) CountBatch(counts []int, patterns [][]S) {
	x.checkBatch("CountBatch", len(counts), len(patterns))
	x.findEach(patterns, func(j int, r Range) { counts[j] = r.Count() })
}

// Find returns the rows that start with pattern. For the empty pattern, that is all
// of them: the range from which Step starts.
func (x *searcher[S]) Find(pattern []S) Range {
	x.check("Find")
	return x.left.grow(pattern, wholePattern)
}

// FindBatch sets ranges[j] to Find(patterns[j]), at the speed of CountBatch.
// It panics if the lengths differ.
func (x *searcher[S]) FindBatch(ranges []Range, patterns [][]S) {
	x.checkBatch("FindBatch", len(ranges), len(patterns))
	x.left.growBatch(ranges, patterns, nil)
}

// LongestSuffixBatch sets ranges[j] to the rows of the longest suffix of patterns[j]
// that occurs at least minCounts[j] times, and at least once. Its Length may be 0.
// Nil minCounts are all 1; otherwise it panics if the three lengths differ.
func (x *searcher[S]) LongestSuffixBatch(ranges []Range, patterns [][]S, minCounts []int) {
	x.checkLongest("LongestSuffixBatch", ranges, patterns, minCounts)
	x.left.growBatch(ranges, patterns, orOnce(minCounts))
}

func (x *searcher[S]) checkLongest(method string, ranges []Range, patterns [][]S, minCounts []int) {
	x.checkBatch(method, len(ranges), len(patterns))
	if minCounts != nil {
		x.checkBatch(method, len(minCounts), len(patterns))
	}
}

// Step is one step of backward search: it returns the rows of c followed by the
// string of r. It panics if r is out of range.
func (x *searcher[S]) Step(r Range, c S) Range {
	x.check("Step")
	x.checkBounds("Step", r.Lo, r.Hi, x.left.rows)
	return x.left.step(r, c)
}

// StepBatch sets ranges[j] to Step(ranges[j], symbols[j]), overlapping the cache
// misses. It panics if the lengths differ or a range is out of range.
func (x *searcher[S]) StepBatch(ranges []Range, symbols []S) {
	x.checkBatch("StepBatch", len(ranges), len(symbols))
	for _, r := range ranges {
		x.checkBounds("StepBatch", r.Lo, r.Hi, x.left.rows)
	}
	x.stepBatch(ranges, func(j int) S { return symbols[j] })
}

// AppendSuffixRanges appends Find(pattern[i:]) for each i below len(pattern), all in
// one pass, and returns the extended slice.
func (x *searcher[S]) AppendSuffixRanges(dst []Range, pattern []S) []Range {
	x.check("AppendSuffixRanges")
	dst, ranges := extend(dst, len(pattern))
	r := x.left.allRows()
	for i, c := range slices.Backward(pattern) {
		r = x.left.step(r, c)
		ranges[i] = r
	}
	return dst
}

// AppendSuffixRangesAfter is AppendSuffixRanges with c put before each suffix.
func (x *searcher[S]) AppendSuffixRangesAfter(dst []Range, c S, pattern []S) []Range {
	x.check("AppendSuffixRangesAfter")
	dst = x.AppendSuffixRanges(dst, pattern)
	x.stepBatch(dst[len(dst)-len(pattern):], func(int) S { return c })
	return dst
}

func (x *searcher[S]) stepBatch(ranges []Range, symbol func(j int) S) {
	var steps [lanes]interval
	for from := 0; from < len(ranges); from += lanes {
		round := ranges[from:min(from+lanes, len(ranges))]
		for j, r := range round {
			steps[j] = interval{Symbol: x.left.code(symbol(from + j)), Lo: r.Lo, Hi: r.Hi}
		}
		x.left.tree.LFRangeBatch(steps[:len(round)])
		for j, r := range round {
			round[j] = Range{steps[j].Lo, steps[j].Hi, r.Length + 1}
		}
	}
}

// findEach finds the occurrences of patterns in batches and gives them to use, in order.
func (x *searcher[S]) findEach(patterns [][]S, use func(j int, r Range)) {
	var group [4 * lanes]Range
	for from := 0; from < len(patterns); from += len(group) {
		ranges := group[:min(len(group), len(patterns)-from)]
		x.left.growBatch(ranges, patterns[from:][:len(ranges)], nil)
		for j, r := range ranges {
			use(from+j, r.occurrences())
		}
	}
}

// extend returns s with n more elements, of any value, and those elements.
func extend[E any](s []E, n int) (whole, added []E) {
	whole = slices.Grow(s, n)[:len(s)+n]
	return whole, whole[len(s):]
}
