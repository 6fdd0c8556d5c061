package lcp

import (
	"testing"

	"github.com/seqindex/seqindex/bwt"
	"github.com/seqindex/seqindex/internal/testtext"
	"github.com/seqindex/seqindex/sa"
)

// eachText times the function that prepare returns. The -cpu flag sets the workers.
func eachText(b *testing.B, prepare func(text []byte) func()) {
	for _, named := range testtext.Benchmarks(b) {
		b.Run(named.Name, func(b *testing.B) {
			run := prepare(named.Text)
			b.SetBytes(int64(len(named.Text)))
			b.ReportAllocs()
			for b.Loop() {
				run()
			}
		})
	}
}

func BenchmarkFromBWT(b *testing.B) {
	eachText(b, func(text []byte) func() {
		transform := must(bwt.New(text, nil))
		return func() { must(FromBWT[int32](transform, nil)) }
	})
}

func BenchmarkFromSuffixArray(b *testing.B) {
	eachText(b, func(text []byte) func() {
		suffixes := must(sa.Build[int32](text, nil))
		return func() { must(FromSuffixArray(text, suffixes, nil)) }
	})
}
