package naive

import (
	"math"
	"strings"
)

// Scoring has the fields of the aligner's: a reward and five penalties.
type Scoring struct{ Match, Mismatch, Ambiguous, GapOpen, GapExtend, Clip int }

// Pair returns the score of two DNA letters in one column.
func (s Scoring) Pair(a, b byte) int {
	const letters = "AaAaCcCcGgGgTtUu" // four for each base
	x, y := strings.IndexByte(letters, a), strings.IndexByte(letters, b)
	switch {
	case x < 0 || y < 0:
		return -s.Ambiguous
	case x/4 == y/4:
		return s.Match
	}
	return -s.Mismatch
}

// SmithWaterman returns the best score of a local alignment within the diagonals
// [lo, hi), or 0 if none is positive. It fills three whole matrices.
func SmithWaterman(query, target []byte, s Scoring, lo, hi int) int {
	const never = math.MinInt32 / 2
	// The best alignment of any kind, and those that end in each kind of gap.
	type cell struct{ best, insertion, deletion int }
	clip := func(clipped bool) int {
		if clipped {
			return s.Clip
		}
		return 0
	}
	cells := make([][]cell, len(query)+1)
	result := 0
	for i := range cells {
		cells[i] = make([]cell, len(target)+1)
		for j := range cells[i] {
			c := cell{never, never, never}
			if lo <= j-i && j-i < hi {
				c.best = -clip(i > 0)
				if i > 0 {
					c.insertion = max(cells[i-1][j].insertion, cells[i-1][j].best-s.GapOpen) - s.GapExtend
				}
				if j > 0 {
					c.deletion = max(cells[i][j-1].deletion, cells[i][j-1].best-s.GapOpen) - s.GapExtend
				}
				if i > 0 && j > 0 {
					c.best = max(c.best, cells[i-1][j-1].best+s.Pair(query[i-1], target[j-1]))
				}
				c.best = max(c.best, c.insertion, c.deletion)
			}
			cells[i][j] = c
			result = max(result, c.best-clip(i < len(query)))
		}
	}
	return result
}
