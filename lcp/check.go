package lcp

import (
	"errors"
	"fmt"

	"github.com/seqindex/seqindex/internal/parallel"
	"github.com/seqindex/seqindex/sa"
)

// ErrNotLCPArray reports an array that cannot be the LCP array of the suffix array that
// it was given with: it has another length, or an entry longer than its suffixes.
var ErrNotLCPArray = errors.New("not an LCP array")

var errNotSuffixArray = fmt.Errorf("lcp: %w", sa.ErrNotSuffixArray)

func checkSuffixCount(suffixes, n int) error {
	if suffixes != n {
		return fmt.Errorf("%w: %d suffixes for %d symbols", errNotSuffixArray, suffixes, n)
	}
	return nil
}

func suffixOutOfRange[P sa.Position](suffixes []P, i int) error {
	return fmt.Errorf("%w: suffixes[%d] is %d, want 0 to %d", errNotSuffixArray, i, suffixes[i], len(suffixes)-1)
}

// checkArrays checks in one scan that suffixes and lengths stay within n symbols.
func checkArrays[P sa.Position](n int, suffixes, lengths []P, o Options) error {
	if err := checkSuffixCount(len(suffixes), n); err != nil {
		return err
	}
	if len(lengths) != n {
		return fmt.Errorf("lcp: %w: %d lengths for %d suffixes", ErrNotLCPArray, len(lengths), n)
	}
	stage := o.stage("checking the arrays", n)
	return parallel.For(o.Workers, n, grain, func(_, lo, hi int) error {
		for i := lo; i < hi; i++ {
			if uint64(suffixes[i]) >= uint64(n) {
				return suffixOutOfRange(suffixes, i)
			}
			most := 0
			if i > 0 {
				most = n - int(max(suffixes[i-1], suffixes[i]))
			}
			if uint64(lengths[i]) > uint64(most) {
				return fmt.Errorf("lcp: %w: lengths[%d] is %d, want 0 to %d", ErrNotLCPArray, i, lengths[i], most)
			}
		}
		return stage.Add(hi - lo)
	})
}
