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
	row := make([]int, len(text)+1)
	for j := range row {
		row[j] = j
	}
	for i, c := range pattern {
		above := slices.Clone(row)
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
