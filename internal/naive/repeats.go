package naive

import "slices"

// MaximalRepeats returns where each maximal repeat of text starts: each string that
// occurs twice or more, and less often with any symbol put before or after it.
func MaximalRepeats(text []byte) map[string][]int {
	places := map[string][]int{}
	for lo := range text {
		for hi := lo + 1; hi <= len(text); hi++ {
			places[string(text[lo:hi])] = append(places[string(text[lo:hi])], lo)
		}
	}
	repeats := map[string][]int{}
	for s, starts := range places {
		lo, hi := starts[0], starts[0]+len(s)
		extendsLeft := lo > 0 && len(places[string(text[lo-1:hi])]) == len(starts)
		extendsRight := hi < len(text) && len(places[string(text[lo:hi+1])]) == len(starts)
		if len(starts) > 1 && !extendsLeft && !extendsRight {
			repeats[s] = starts
		}
	}
	return repeats
}

// LongestCommonSubstring returns the least of the longest strings that are in a and b.
func LongestCommonSubstring(a, b []byte) []byte {
	var best []byte
	for i := range a {
		for j := range b {
			common := a[i : i+CommonPrefix(a[i:], b[j:])]
			if len(common) > len(best) || len(common) == len(best) && slices.Compare(common, best) < 0 {
				best = common
			}
		}
	}
	return best
}

// GeneralizedLCP compares each sorted suffix of all texts with the one before it.
func GeneralizedLCP(texts [][]byte) []int {
	var suffixes [][]byte
	for _, text := range texts {
		for i := range text {
			suffixes = append(suffixes, text[i:])
		}
	}
	slices.SortFunc(suffixes, slices.Compare)
	lengths := make([]int, len(suffixes))
	for i := 1; i < len(suffixes); i++ {
		lengths[i] = CommonPrefix(suffixes[i-1], suffixes[i])
	}
	return lengths
}
