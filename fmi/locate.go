package fmi

import (
	"github.com/seqindex/seqindex/internal/prefetch"
)

// A row is located by walking back through the text, one LF step a symbol, to a
// sampled position. Position 0 is sampled, so no walk passes the end marker.

// longestWalk bounds the steps of a walk, which in a forged index could go on for ever.
func (m *matrix) longestWalk(s *samples) int { return min(s.rate, m.rows) }

// position returns that of a row from which steps led to the sample with the given number.
func (m *matrix) position(s *samples, sample, steps int) int {
	// Clamping here spares Open a pass over the samples.
	return int(min(s.positions.At(sample)*uint64(s.rate)+uint64(steps), uint64(m.rows-1)))
}

// locate returns the position of the suffix in row.
func (m *matrix) locate(s *samples, row int) int {
	for steps := range m.longestWalk(s) + 1 {
		if s.marks.has(row) {
			return m.position(s, s.marks.before(row), steps)
		}
		_, row = m.tree.LF(row)
	}
	return 0
}

// locateAll replaces each of rows by its position.
func (m *matrix) locateAll(s *samples, rows []int) {
	if len(rows) >= leastBatch {
		m.locateInRounds(s, rows)
		return
	}
	for j, row := range rows {
		rows[j] = m.locate(s, row)
	}
}

// walk is a lane of locateInRounds.
type walk struct {
	query int
	began int // the round
}

func (m *matrix) locateInRounds(s *samples, queries []int) {
	var (
		rows, samples, words [lanes]int
		walks, arrived       [lanes]walk
		marked               [lanes]bool
	)
	active, next, lastArrival := 0, 0, 0
	for round := 0; active > 0 || next < len(queries); round++ {
		for ; active < lanes && next < len(queries); active, next = active+1, next+1 {
			rows[active], walks[active] = queries[next], walk{next, round}
		}
		s.marks.hasBatch(marked[:active], rows[:active])
		arrivals := 0
		for j := active - 1; j >= 0; j-- {
			if marked[j] {
				samples[arrivals], arrived[arrivals] = s.marks.before(rows[j]), walks[j]
				words[arrivals] = s.positions.WordIndex(samples[arrivals])
				arrivals, active, lastArrival = arrivals+1, active-1, round
				rows[j], walks[j] = rows[active], walks[active]
			}
		}
		// The samples load while the other walks take their step.
		prefetch.Each(s.positions.Words(), words[:arrivals])
		m.tree.LFBatch(nil, rows[:active])
		for j, w := range arrived[:arrivals] {
			queries[w.query] = m.position(s, samples[j], round-w.began)
		}
		if round-lastArrival > m.longestWalk(s) {
			active, lastArrival = 0, round // their rows, left as they are, are positions too
		}
	}
}

// appendRows appends the rows of r.
func appendRows(dst []int, r Range) []int {
	dst, rows := extend(dst, r.Count())
	for j := range rows {
		rows[j] = r.Lo + j
	}
	return dst
}

// checkRanges panics if the index cannot locate one of ranges.
func (x *searcher[S]) checkRanges(method string, ranges []Range) {
	x.checkSampled(method)
	for _, r := range ranges {
		x.checkBounds(method, r.Lo, r.Hi, x.left.rows)
	}
}

// positions yields those of the occurrences of pattern. It locates them in groups that
// double in size: few are wasted if the caller stops, and many overlap if not.
func (x *searcher[S]) positions(method string, pattern []S, yield func(int) bool) {
	x.checkSampled(method)
	var group [4 * lanes]int
	r := x.left.grow(pattern, wholePattern).occurrences()
	for size := 1; r.Lo < r.Hi; size = min(2*size, len(group)) {
		x.check(method) // the caller's loop may have closed the index
		rows := appendRows(group[:0], Range{Lo: r.Lo, Hi: r.Lo + min(size, r.Count())})
		x.left.locateAll(&x.samples, rows)
		for _, position := range rows {
			if !yield(position) {
				return
			}
		}
		r.Lo += len(rows)
	}
}
