package fmi

import (
	"slices"

	"golang.org/x/exp/constraints"
)

// SMEM is a super-maximal exact match: a part of a pattern that occurs in the texts,
// and lies in no longer part that does.
type SMEM struct {
	Start, End int   // in the pattern
	Rows       Range // of its occurrences
}

// SMEMQuery asks for the SMEMs of a pattern. With only Pattern set, it gets them all.
type SMEMQuery[S constraints.Integer] struct {
	Pattern []S
	// MinLength leaves out shorter SMEMs, and most of the work of finding them.
	MinLength int
	// MinCount is how often a part must occur to count as occurring. Asking again for
	// more occurrences than an SMEM has finds the shorter repeats that it hides.
	MinCount int
	// Overlap, unless it is zero, leaves out the SMEMs that share no position with it.
	// It must lie in the pattern.
	Overlap Span
}

// AppendSMEMs appends the SMEMs of a query, ascending by start and so also by end.
// It takes about two steps for each symbol of each SMEM. That is quadratic where many
// long ones overlap, as when a run of one symbol is longer in the pattern than in the texts.
func (x *Bidirectional[S]) AppendSMEMs(dst []SMEM, query SMEMQuery[S]) []SMEM {
	x.check("AppendSMEMs")
	x.checkBounds("AppendSMEMs", query.Overlap.Lo, query.Overlap.Hi, len(query.Pattern))
	first := len(dst)
	x.eachSMEM(&query, func(found SMEM) { dst = append(dst, found) })
	slices.Reverse(dst[first:])
	return dst
}

// AppendSMEMsBatch is AppendSMEMs for each of queries in turn, and with a few
// hundred of them many times faster. Unless ends is nil, ends[j] becomes the length of dst
// after query j; it panics if the two differ in length.
func (x *Bidirectional[S]) AppendSMEMsBatch(dst []SMEM, ends []int, queries []SMEMQuery[S]) []SMEM {
	x.checkEnds("AppendSMEMsBatch", ends, len(queries))
	for j := range queries {
		x.checkBounds("AppendSMEMsBatch", queries[j].Overlap.Lo, queries[j].Overlap.Hi, len(queries[j].Pattern))
	}
	var counts [sweepGroup]int
	for from := 0; from < len(queries); from += sweepGroup {
		group, first := queries[from:min(from+sweepGroup, len(queries))], len(dst)
		clear(counts[:len(group)])
		x.eachSMEMOfBatch(len(group), func(j int) SMEMQuery[S] { return group[j] }, func(j int, found SMEM) {
			found.End = j
			dst = append(dst, found)
			counts[j]++
		})
		end := first
		for j, count := range counts[:len(group)] {
			end += count
			if counts[j] = end - first; ends != nil {
				ends[from+j] = end
			}
		}
		putInOrder(dst[first:], counts[:])
	}
	return dst
}

// sweepGroup is the number of queries that a batch finishes before it starts on more.
const sweepGroup = 8 * lanes

// putInOrder sorts SMEMs that have the number of their query in place of End, and
// came last first for each query. Those of query j belong before ends[j].
func putInOrder(found []SMEM, ends []int) {
	for i := range found {
		end := &ends[found[i].End]
		*end--
		found[i].End = *end
	}
	for i := range found {
		for to := found[i].End; to != i; to = found[i].End {
			found[i], found[to] = found[to], found[i]
		}
		found[i].End = found[i].Start + found[i].Rows.Length
	}
}

// AppendMatchingStatistics appends, for each position of pattern, the length of the
// longest part from there on that occurs in the texts. They follow from the SMEMs,
// and cost the same as [Bidirectional.AppendSMEMs].
func (x *Bidirectional[S]) AppendMatchingStatistics(dst []int, pattern []S) []int {
	x.check("AppendMatchingStatistics")
	dst, lengths := extend(dst, len(pattern))
	clear(lengths)
	x.eachSMEM(&SMEMQuery[S]{Pattern: pattern}, func(found SMEM) { lengths[found.Start] = found.Rows.Length })
	spreadLengths(lengths)
	return dst
}

// AppendMatchingStatisticsBatch is AppendMatchingStatistics for each of patterns in
// turn, at the speed of AppendSMEMsBatch.
func (x *Bidirectional[S]) AppendMatchingStatisticsBatch(dst []int, patterns [][]S) []int {
	x.check("AppendMatchingStatisticsBatch")
	first := len(dst)
	var starts [sweepGroup]int
	for group := range slices.Chunk(patterns, len(starts)) {
		for j, pattern := range group {
			starts[j] = len(dst)
			dst, _ = extend(dst, len(pattern))
			clear(dst[starts[j]:])
		}
		x.eachSMEMOfBatch(len(group), func(j int) SMEMQuery[S] { return SMEMQuery[S]{Pattern: group[j]} }, func(j int, found SMEM) {
			dst[starts[j]+found.Start] = found.Rows.Length
		})
	}
	spreadLengths(dst[first:])
	return dst
}

// spreadLengths turns the lengths of SMEMs, at their starts, into matching statistics.
func spreadLengths(lengths []int) {
	for i := 1; i < len(lengths); i++ {
		lengths[i] = max(lengths[i], lengths[i-1]-1)
	}
}
