package fmi

import (
	"golang.org/x/exp/constraints"

	"github.com/seqindex/seqindex/internal/prefetch"
)

// leastBatch is the number of searches or walks below which rounds cost more than they save.
const leastBatch = 3

// search is one lane of growBatch.
type search[S constraints.Integer] struct {
	pattern  []S
	at       int // the symbol read last
	lo, hi   int // the rows before that symbol
	minCount int // at least 1
	query    int
}

// searches are the lanes of growBatch. The first active ones are under way.
type searches[S constraints.Integer] struct {
	steps  [lanes]interval
	lanes  [lanes]search[S]
	active int
}

// growBatch sets ranges[j] to grow(patterns[j], minCounts[j]), overlapping the cache
// misses of many searches. Nil minCounts stand for wholePattern; other ones are
// raised to 1, which is also what those past their end stand for.
func (d *direction[S]) growBatch(ranges []Range, patterns [][]S, minCounts []int) {
	if len(patterns) >= leastBatch {
		d.growInRounds(ranges, patterns, minCounts)
		return
	}
	for j, pattern := range patterns {
		ranges[j] = d.grow(pattern, minCountOf(minCounts, j))
	}
}

func minCountOf(minCounts []int, query int) int {
	switch {
	case minCounts == nil:
		return wholePattern
	case query >= len(minCounts):
		return 1
	}
	return max(minCounts[query], 1)
}

// orOnce returns minCounts that do not stand for wholePattern.
func orOnce(minCounts []int) []int {
	if minCounts == nil {
		return []int{}
	}
	return minCounts
}

func (d *direction[S]) growInRounds(ranges []Range, patterns [][]S, minCounts []int) {
	var s searches[S]
	for next := 0; next < len(patterns) || s.active > 0; {
		// Starting searches has cache misses too, so it waits for a batch of free lanes.
		if s.active <= lanes/2 && next < len(patterns) {
			end := min(next+lanes-s.active, len(patterns))
			d.admit(&s, ranges, patterns[:end], minCounts, next)
			next = end
		}
		d.tree.LFRangeBatch(s.steps[:s.active])
		for j := d.advance(&s, 0); j < s.active; {
			j = d.advance(&s, d.attend(&s, j, ranges, minCounts))
		}
	}
}

// admit starts the searches for patterns[from:].
func (d *direction[S]) admit(s *searches[S], ranges []Range, patterns [][]S, minCounts []int, from int) {
	var keys, words [lanes]int
	for _, pattern := range patterns[from:] {
		prefetch.At(pattern, len(pattern)-1)
		prefetch.At(pattern, 0)
	}
	for j, pattern := range patterns[from:] {
		keys[j] = d.kmerKey(pattern)
		words[j] = d.kmers.entries.WordIndex(keys[j] + 1)
	}
	prefetch.Each(d.kmers.entries.Words(), words[:len(patterns)-from])
	for j, pattern := range patterns[from:] {
		query := from + j
		minCount := minCountOf(minCounts, query)
		r := d.begin(keys[j], minCount)
		if r.Length == len(pattern) || r.Lo == r.Hi {
			ranges[query] = finish(r, len(pattern), minCount)
			continue
		}
		start, stride := d.order(len(pattern))
		at := start + stride*r.Length
		lane, step := &s.lanes[s.active], &s.steps[s.active]
		lane.pattern, lane.at, lane.lo, lane.hi = pattern, at, r.Lo, r.Hi
		lane.minCount, lane.query = max(minCount, 1), query
		step.Symbol, step.Lo, step.Hi = d.code(pattern[at]), r.Lo, r.Hi
		s.active++
	}
}

// advance sets up the next step of the lanes from j on. It stops at one that has no
// next step, or a symbol outside the table of codes, and returns it. The loop makes
// no call, so that its variables stay in registers.
func (d *direction[S]) advance(s *searches[S], j int) int {
	_, stride := d.order(0)
	codes, first := d.codes, d.first
	for steps := s.steps[:s.active]; uint(j) < uint(len(steps)); j++ {
		lane, step := &s.lanes[j], &steps[j]
		at := lane.at + stride
		if step.Hi-step.Lo < lane.minCount || uint(at) >= uint(len(lane.pattern)) {
			break
		}
		slot := uint64(lane.pattern[at]) - first
		if slot >= uint64(len(codes)) {
			break
		}
		lane.at, lane.lo, lane.hi, step.Symbol = at, step.Lo, step.Hi, codes[slot]
	}
	return j
}

// attend deals with lane j, at which advance stopped, and returns where to go on.
// A search that has ended gives its lane to the last one.
func (d *direction[S]) attend(s *searches[S], j int, ranges []Range, minCounts []int) int {
	lane, step := &s.lanes[j], &s.steps[j]
	start, stride := d.order(len(lane.pattern))
	if step.Hi-step.Lo >= lane.minCount {
		lane.at, lane.lo, lane.hi = lane.at+stride, step.Lo, step.Hi
		if uint(lane.at) < uint(len(lane.pattern)) {
			step.Symbol = d.code(lane.pattern[lane.at])
			return j + 1
		}
	}
	reached := Range{lane.lo, lane.hi, (lane.at - start) * stride}
	ranges[lane.query] = finish(reached, len(lane.pattern), minCountOf(minCounts, lane.query))
	s.active--
	*lane, *step = s.lanes[s.active], s.steps[s.active]
	return j
}
