package rank

import (
	"fmt"

	"github.com/seqindex/seqindex"
)

// extent is what every vector checks its arguments against. The zero value is
// that of a closed vector: all range checks fail, so none needs a second test.
type extent struct {
	n, ones int
	ranks   uint // n+1, the number of positions that have a rank
}

func newExtent(n, ones int) extent { return extent{n, ones, uint(n) + 1} }

func (e *extent) mustBeOpen(method string) {
	if e.ranks == 0 {
		panic("rank." + method + ": the vector is closed")
	}
}

// outOfRange returns the message for a position that failed a range check.
func (e *extent) outOfRange(method string, i int) string {
	e.mustBeOpen(method)
	return fmt.Sprintf("rank.%s: position %d is out of range for %d bits", method, i, e.n)
}

// checkWords reports whether words hold n bits.
func checkWords(words []uint64, n int) error {
	if n < 0 || wordCount(n) > len(words) {
		return fmt.Errorf("%w: %d words do not hold %d bits", seqindex.ErrOption, len(words), n)
	}
	return nil
}
