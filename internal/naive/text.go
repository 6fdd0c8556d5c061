// Package naive holds slow, obviously right versions of the library's structures,
// for tests. It imports nothing from the library.
package naive

import (
	"slices"

	"golang.org/x/exp/constraints"
)

// SuffixArray sorts the suffixes of text by comparing them.
func SuffixArray[S constraints.Integer](text []S) []int {
	suffixes := make([]int, len(text))
	for i := range suffixes {
		suffixes[i] = i
	}
	slices.SortFunc(suffixes, func(a, b int) int { return slices.Compare(text[a:], text[b:]) })
	return suffixes
}

// BWT returns the symbol before each sorted suffix, the empty one first, and the
// row of the whole text, which has none.
func BWT[S constraints.Integer](text []S) (symbols []S, primary int) {
	symbols = []S{}
	for row, suffix := range append([]int{len(text)}, SuffixArray(text)...) {
		if suffix == 0 {
			primary = row
		} else {
			symbols = append(symbols, text[suffix-1])
		}
	}
	return symbols, primary
}

// CommonPrefix returns the length of the longest common prefix of a and b.
func CommonPrefix[S constraints.Integer](a, b []S) int {
	n := 0
	for n < len(a) && n < len(b) && a[n] == b[n] {
		n++
	}
	return n
}

// LCP compares each sorted suffix with the one before it.
func LCP[S constraints.Integer](text []S) []int {
	suffixes := SuffixArray(text)
	lengths := make([]int, len(text))
	for i := 1; i < len(text); i++ {
		lengths[i] = CommonPrefix(text[suffixes[i-1]:], text[suffixes[i]:])
	}
	return lengths
}

// Locate returns where pattern starts in text, ascending. The empty pattern is nowhere.
func Locate[S constraints.Integer](text, pattern []S) []int {
	var positions []int
	for i := 0; len(pattern) > 0 && i+len(pattern) <= len(text); i++ {
		if slices.Equal(text[i:i+len(pattern)], pattern) {
			positions = append(positions, i)
		}
	}
	return positions
}
