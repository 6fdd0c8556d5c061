package naive

import "slices"

// Match is the positions [Lo, Hi) of a text, at a distance from a pattern.
type Match struct{ Lo, Hi, Distance int }

// Equal is the usual rule for whether a pattern's symbol matches a text's.
func Equal[S comparable](inPattern, inText S) bool { return inPattern == inText }

// HammingMatches returns the parts of text that differ from pattern in at most k
// places, ascending.
func HammingMatches[S comparable](text, pattern []S, k int, matches func(inPattern, inText S) bool) []Match {
	var found []Match
	for lo := 0; len(pattern) > 0 && lo+len(pattern) <= len(text); lo++ {
		distance := 0
		for i, c := range pattern {
			if !matches(c, text[lo+i]) {
				distance++
			}
		}
		if distance <= k {
			found = append(found, Match{lo, lo + len(pattern), distance})
		}
	}
	return found
}

// EditDistance returns the least number of substitutions, insertions and deletions
// that make pattern match text.
func EditDistance[S comparable](text, pattern []S, matches func(inPattern, inText S) bool) int {
	row, above := make([]int, len(text)+1), make([]int, len(text)+1)
	for j := range row {
		row[j] = j
	}
	for i, c := range pattern {
		copy(above, row)
		row[0] = i + 1
		for j := range text {
			row[j+1] = min(above[j+1], row[j], above[j]) + 1
			if matches(c, text[j]) {
				row[j+1] = min(row[j+1], above[j])
			}
		}
	}
	return row[len(text)]
}

// EditMatches returns the parts of text within k edits of pattern, ascending. Of those
// with one start it keeps the one with the fewest edits, and of those the shortest. Then
// it does the same for those with one end.
func EditMatches[S comparable](text, pattern []S, k int, matches func(inPattern, inText S) bool) []Match {
	var bestOfStart []Match
	for lo := 0; len(pattern) > 0 && lo < len(text); lo++ {
		best := Match{Distance: k + 1}
		for hi := lo + max(1, len(pattern)-k); hi <= min(len(text), lo+len(pattern)+k); hi++ {
			if distance := EditDistance(text[lo:hi], pattern, matches); distance < best.Distance {
				best = Match{lo, hi, distance}
			}
		}
		if best.Distance <= k {
			bestOfStart = append(bestOfStart, best)
		}
	}
	return slices.DeleteFunc(slices.Clone(bestOfStart), func(m Match) bool {
		return slices.ContainsFunc(bestOfStart, func(other Match) bool {
			return other.Hi == m.Hi && (other.Distance < m.Distance || other.Distance == m.Distance && other.Lo > m.Lo)
		})
	})
}
