package wavelet

import (
	"cmp"
	"slices"

	"golang.org/x/exp/constraints"
)

// Range is the positions [Lo, Hi).
type Range struct{ Lo, Hi int }

// Interval is a symbol with the positions [Lo, Hi).
type Interval[S constraints.Integer] struct {
	Symbol S
	Lo, Hi int
}

// AppendIntervals appends the [Tree.LFRange] of each distinct symbol in [lo, hi),
// in symbol order. This is getIntervals of Beller, Gog, Ohlebusch and Schnattinger:
// on a BWT it turns the rows of a string w into the rows of each cw that occurs.
// It takes at most one descent for each result.
func (t *Tree[S]) AppendIntervals(dst []Interval[S], lo, hi int) []Interval[S] {
	t.checkRange("AppendIntervals", lo, hi)
	if hi-lo == 1 {
		c, sorted := t.LF(lo)
		return append(dst, Interval[S]{c, sorted, sorted + 1})
	}
	first := len(dst)
	t.layout.leaves(t.layout.top(lo, hi), 0, t.coder.size, func(code, lo, hi int) {
		shift := t.layout.toSorted(code)
		dst = append(dst, Interval[S]{t.coder.symbol(code), lo + shift, hi + shift})
	})
	if !t.layout.ordered() && len(dst)-first > 1 {
		slices.SortFunc(dst[first:], func(a, b Interval[S]) int { return cmp.Compare(a.Lo, b.Lo) })
	}
	return dst
}

// AppendIntervalsBatch is AppendIntervals for each of ranges in turn. Unless ends
// is nil, ends[j] becomes the length of dst after range j; it panics if the two
// differ in length.
func (t *Tree[S]) AppendIntervalsBatch(dst []Interval[S], ends []int, ranges []Range) []Interval[S] {
	t.checkRange("AppendIntervalsBatch", 0, 0)
	if ends != nil {
		checkLengths("AppendIntervalsBatch", len(ends), len(ranges))
	}
	if len(ranges) >= leastBatch && t.layout.shape == Wide {
		return t.appendWideIntervals(dst, ends, ranges)
	}
	for j, r := range ranges {
		t.checkRange("AppendIntervalsBatch", r.Lo, r.Hi)
		if dst = t.AppendIntervals(dst, r.Lo, r.Hi); ends != nil {
			ends[j] = len(dst)
		}
	}
	return dst
}

func (t *Tree[S]) appendWideIntervals(dst []Interval[S], ends []int, ranges []Range) []Interval[S] {
	var f forest
	symbols := t.coder.alphabet.Symbols()
	for done := 0; done < len(ranges); {
		// Take as many ranges as are sure to have room for their leaves.
		taken, room := 0, forestLanes
		for _, r := range ranges[done:] {
			t.checkRange("AppendIntervalsBatch", r.Lo, r.Hi)
			if room -= max(1, min(r.Hi-r.Lo, len(symbols))); room < 0 {
				break
			}
			f.pending[taken] = lane{lo: r.Lo, hi: r.Hi, origin: int32(taken)}
			taken++
		}
		first := len(dst)
		var found []lane
		if taken == 0 {
			dst = t.AppendIntervals(dst, ranges[done].Lo, ranges[done].Hi)
			first, taken = len(dst), 1
		} else {
			found = t.layout.growForest(&f, taken)
			dst = slices.Grow(dst, len(found))[:first+len(found)]
			for j := range found {
				dst[first+j] = Interval[S]{symbols[found[j].path], found[j].lo, found[j].hi}
			}
		}
		if ends != nil {
			markEnds(ends[done:done+taken], found, first)
		}
		done += taken
	}
	return dst
}

// markEnds sets ends[j] to first plus the number of lanes with an origin up to j.
func markEnds(ends []int, found []lane, first int) {
	clear(ends)
	for j := range found {
		ends[found[j].origin] = first + j + 1
	}
	for j, end := range ends {
		first = max(first, end)
		ends[j] = first
	}
}
