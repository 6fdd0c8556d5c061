package phi

import (
	"testing"

	"github.com/seqindex/seqindex/internal/assert"
	"github.com/seqindex/seqindex/internal/naive"
	"github.com/seqindex/seqindex/internal/testtext"
)

func TestMatchPairs(t *testing.T) {
	for _, n := range []int{0, matchBytes - 1, matchBytes, testtext.Sized(150, 100)} {
		text := testtext.Fibonacci(n)
		a, b := make([]int, n+1), make([]int, n+1)
		for p := range n + 1 {
			for _, limit := range []int{matchBytes, 2 * matchBytes, 3 * matchBytes} {
				want, got := make([]int, n+1), make([]int, n+1)
				for q := range n + 1 {
					a[q], b[q] = p, q
					want[q] = min(naive.CommonPrefix(text[p:], text[q:]), limit, (n-max(p, q))/matchBytes*matchBytes)
				}
				matchPairs(got, text, a, b, limit)
				assert.Same(t, got, want, "matchPairs")
			}
		}
	}
}
