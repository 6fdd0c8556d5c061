package lcp

import (
	"fmt"

	"golang.org/x/exp/constraints"
)

// textEnds finds the end of the text at a position of texts laid end to end.
type textEnds struct {
	ends []int // of the texts that are not empty, and then their total length again
	// first[p>>shift] indexes the first end that can be after p. There are a few slots
	// for each text, so looking up every position takes linear time in all.
	first []int
	shift uint
}

// newTextEnds checks that starts are those of texts.
func newTextEnds[S constraints.Integer](texts [][]S, starts []int) (*textEnds, error) {
	const slotsPerText, leastSlots = 2, 1 << 10
	if len(starts) != len(texts)+1 || starts[0] != 0 {
		return nil, fmt.Errorf("%w: its Starts are not those of %d texts", errNotSuffixArray, len(texts))
	}
	t := &textEnds{}
	for j, text := range texts {
		if length := starts[j+1] - starts[j]; length != len(text) {
			return nil, fmt.Errorf("%w: text %d has %d symbols, not %d", errNotSuffixArray, j, len(text), length)
		}
		if len(text) > 0 {
			t.ends = append(t.ends, starts[j+1])
		}
	}
	n := starts[len(texts)]
	t.ends = append(t.ends, n)
	for n>>t.shift > max(slotsPerText*len(t.ends), leastSlots) {
		t.shift++
	}
	t.first = make([]int, n>>t.shift+1)
	j := 0
	for slot := range t.first {
		j = t.skip(j, slot<<t.shift)
		t.first[slot] = j
	}
	return t, nil
}

// after returns the end of the text that holds position p, or p at the end of all.
func (t *textEnds) after(p int) int { return t.ends[t.skip(t.first[p>>t.shift], p)] }

func (t *textEnds) skip(j, p int) int {
	for t.ends[j] <= p && j+1 < len(t.ends) {
		j++
	}
	return j
}
