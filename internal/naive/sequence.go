package naive

import (
	"slices"

	"golang.org/x/exp/constraints"
)

// Sequence answers a wavelet tree's queries by scanning.
type Sequence[S constraints.Integer] []S

// Rank returns the number of times that c occurs in [0, i).
func (s Sequence[S]) Rank(c S, i int) int { return s[:i].CountValues(c, c) }

// Select returns the position of occurrence k of c, or -1.
func (s Sequence[S]) Select(c S, k int) int {
	for i, symbol := range s {
		if symbol == c {
			if k == 0 {
				return i
			}
			k--
		}
	}
	return -1
}

// CountLess returns the number of symbols smaller than c.
func (s Sequence[S]) CountLess(c S) int {
	count := 0
	for _, symbol := range s {
		if symbol < c {
			count++
		}
	}
	return count
}

// CountValues returns the number of symbols from least to greatest, both included.
func (s Sequence[S]) CountValues(least, greatest S) int {
	count := 0
	for _, symbol := range s {
		if least <= symbol && symbol <= greatest {
			count++
		}
	}
	return count
}

// Sorted returns the symbols in ascending order.
func (s Sequence[S]) Sorted() []S { return slices.Sorted(slices.Values(s)) }

// Distinct returns each symbol once, in ascending order.
func (s Sequence[S]) Distinct() []S { return slices.Compact(s.Sorted()) }
