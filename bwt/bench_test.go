package bwt

import (
	"testing"

	"github.com/seqindex/seqindex/internal/assert"
	"github.com/seqindex/seqindex/internal/testtext"
	"github.com/seqindex/seqindex/sa"
)

// eachText times the function that prepare returns. The -cpu flag sets the workers.
func eachText(b *testing.B, prepare func(b *testing.B, text []byte) func() error) {
	for _, named := range testtext.Benchmarks(b) {
		b.Run(named.Name, func(b *testing.B) {
			run := prepare(b, named.Text)
			b.SetBytes(int64(len(named.Text)))
			b.ReportAllocs()
			for b.Loop() {
				if err := run(); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}

func BenchmarkNew(b *testing.B) {
	eachText(b, func(_ *testing.B, text []byte) func() error {
		return func() error { return assert.ErrorOf(New(text, nil)) }
	})
}

func BenchmarkNewInBlocks(b *testing.B) {
	eachText(b, func(b *testing.B, text []byte) func() error {
		opts := &Options{MemoryLimit: leastLimit(b, text, 32) + len(text)/2}
		return func() error { return assert.ErrorOf(New(text, opts)) }
	})
}

func BenchmarkFromSuffixArray(b *testing.B) {
	eachText(b, func(_ *testing.B, text []byte) func() error {
		suffixes, _ := sa.Build[int32](text, nil)
		return func() error { return assert.ErrorOf(FromSuffixArray(text, suffixes, nil)) }
	})
}

func BenchmarkInverse(b *testing.B) {
	eachText(b, func(_ *testing.B, text []byte) func() error {
		t, _ := New(text, nil)
		return func() error { return assert.ErrorOf(Inverse(t, nil)) }
	})
}
