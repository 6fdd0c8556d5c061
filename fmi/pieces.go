package fmi

import "github.com/seqindex/seqindex/wavelet"

// Each step of a search waits for a cache miss that depends on the step before. But a
// few symbols already narrow a search down to nearly the rows that the whole pattern
// has there. So overlapping pieces of one pattern are searched side by side, which
// loads the lines of all its steps at once, and the real search then finds them in cache.

const (
	mostPieces = 12
	// settling is the number of symbols after which a piece is mostly on its pattern's track.
	settling = 15
	// longestStride keeps the lines of a window of pieces in the first-level cache.
	longestStride = 16
	// leastPiecewiseBytes is the size below which a tree stays in cache anyway.
	leastPiecewiseBytes = 3 << 20
)

// findPiecewise is grow for a whole pattern, growing left.
func (d *direction[S]) findPiecewise(pattern []S) Range {
	var (
		pieces [mostPieces]wavelet.Search[S]
		keys   [mostPieces]int
	)
	r := d.allRows()
	for r.Length < len(pattern) {
		// The pieces of a window end a stride apart, and overlap by settling symbols.
		end := min(len(pattern)-r.Length+settling, len(pattern))
		stride := min(multiplesBelow(end-settling, mostPieces), longestStride)
		count, start := 0, end
		for ; count < mostPieces && start > 0; count, end = count+1, end-stride {
			start = max(end-settling-stride, 0)
			pieces[count].Pattern = pattern[start:end]
		}
		d.searchAll(pieces[:count], keys[:])
		for j := range count {
			if result(&pieces[j]).Count() == 0 {
				return Range{Length: len(pattern)}
			}
		}
		if r.Length == 0 {
			r = result(&pieces[0])
		}
		if r = d.growFrom(r, pattern[start:], wholePattern); r.Count() == 0 {
			return Range{Length: len(pattern)}
		}
	}
	return r
}
