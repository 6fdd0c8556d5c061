package broadword

import (
	"testing"

	"github.com/seqindex/seqindex/internal/testtext"
)

func TestSelectFindsEveryOne(t *testing.T) {
	random := testtext.Rand(1)
	words := []uint64{1, 1 << 63, 1<<64 - 1}
	for range 1000 {
		a, b, c := random.Uint64(), random.Uint64(), random.Uint64()
		words = append(words, a, a&b&c, a|b|c)
	}
	for _, word := range words {
		for position, k := 0, 0; position < 64; position++ {
			if word>>position&1 == 0 {
				continue
			}
			if got := Select(word, k); got != position {
				t.Fatalf("Select(%#x, %d) = %d, want %d", word, k, got, position)
			}
			k++
		}
	}
}
