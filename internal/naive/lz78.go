package naive

import (
	"slices"

	"golang.org/x/exp/constraints"
)

// LZ78 cuts text into phrases, each the shortest that equals none before it, or else
// the rest of the text.
func LZ78[S constraints.Integer](text []S) (phrases [][]S) {
	for len(text) > 0 {
		length := 1
		for length < len(text) && slices.ContainsFunc(phrases, func(phrase []S) bool { return slices.Equal(phrase, text[:length]) }) {
			length++
		}
		phrases, text = append(phrases, text[:length]), text[length:]
	}
	return phrases
}
