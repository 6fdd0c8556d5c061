package naive

import "golang.org/x/exp/constraints"

// LocateAll returns the text and the offset of each occurrence of pattern, ascending.
func LocateAll[S constraints.Integer](texts [][]S, pattern []S) [][2]int {
	var hits [][2]int
	for number, text := range texts {
		for _, offset := range Locate(text, pattern) {
			hits = append(hits, [2]int{number, offset})
		}
	}
	return hits
}

// MatchingStatistics returns, for each position of pattern, the length of the longest
// part from there on that occurs at least minCount times in texts.
func MatchingStatistics[S constraints.Integer](texts [][]S, pattern []S, minCount int) []int {
	lengths := make([]int, len(pattern))
	for start := range pattern {
		for end := start + 1; end <= len(pattern) && len(LocateAll(texts, pattern[start:end])) >= minCount; end++ {
			lengths[start]++
		}
	}
	return lengths
}

// SMEMs returns the start and the end of each part of pattern that occurs at least
// minCount times in texts and lies in no longer such part, ascending.
func SMEMs[S constraints.Integer](texts [][]S, pattern []S, minCount int) [][2]int {
	var parts [][2]int
	covered := 0
	for start, length := range MatchingStatistics(texts, pattern, minCount) {
		if length > 0 && start+length > covered {
			parts, covered = append(parts, [2]int{start, start + length}), start+length
		}
	}
	return parts
}
