package sa

import (
	"slices"
	"testing"

	"github.com/seqindex/seqindex/internal/naive"
	"github.com/seqindex/seqindex/internal/testtext"
)

func TestBuild(t *testing.T) {
	check := func(text []byte) {
		got, err := Build[int32](text, nil)
		if err != nil || !slices.Equal(testtext.Convert[int](got), naive.SuffixArray(text)) {
			t.Fatalf("%q: got %v, %v", text, got, err)
		}
	}
	for text := range testtext.All("ab", 14) {
		check(text)
	}
	for text := range testtext.All("abc", 9) {
		check(text)
	}
	for n := 1; n < 3000; n += n/8 + 1 {
		for _, hard := range testtext.Hard(n) {
			check(hard.Text)
		}
	}
}
