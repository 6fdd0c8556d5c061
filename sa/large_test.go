package sa

import (
	"errors"
	"fmt"
	"math"
	"os"
	"strconv"
	"testing"

	"github.com/seqindex/seqindex/internal/mem"
	"github.com/seqindex/seqindex/internal/testtext"
)

// The texts are zeros, which take no memory, with copies of one genome at both ends
// and around 2^31. So each needs little more than four bytes a symbol.
func TestLongestTexts(t *testing.T) {
	if os.Getenv("SEQINDEX_LARGE") == "" || strconv.IntSize < 64 {
		t.Skip("needs SEQINDEX_LARGE=1, 64 bits and 18 GB")
	}
	genome := testtext.Genome(1, 1<<22)
	for _, length := range []int64{math.MaxInt32, math.MaxInt32 + 1, math.MaxUint32 - 1} {
		t.Run(fmt.Sprint(length), func(t *testing.T) {
			n := int(length)
			text, releaseText := mem.Scratch[byte](n)
			defer releaseText()
			for _, start := range []int{0, n - len(genome), math.MaxInt32 - len(genome)/2} {
				copy(text[start:], genome)
			}
			suffixes, releaseSuffixes := mem.Scratch[uint32](n)
			defer releaseSuffixes()
			if err := errors.Join(BuildInto(suffixes, text, nil), Check(text, suffixes, nil)); err != nil {
				t.Error(err)
			}
		})
	}
}
