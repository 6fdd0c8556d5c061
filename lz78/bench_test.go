package lz78

import (
	"fmt"
	"testing"

	"github.com/seqindex/seqindex/internal/assert"
	"github.com/seqindex/seqindex/internal/testtext"
)

func eachTextAndStride(b *testing.B, benchmark func(b *testing.B, text []byte, opts *Options)) {
	for _, named := range testtext.Benchmarks(b) {
		for _, stride := range []int{1, 2, 4} {
			b.Run(fmt.Sprintf("text=%s/stride=%d", named.Name, stride), func(b *testing.B) {
				benchmark(b, named.Text, &Options{Stride: stride, Workers: 1})
			})
		}
	}
}

func BenchmarkParse(b *testing.B) {
	for _, named := range testtext.Benchmarks(b) {
		b.Run("text="+named.Name, func(b *testing.B) {
			b.ReportAllocs()
			b.SetBytes(int64(len(named.Text)))
			for b.Loop() {
				assert.Must(Parse(named.Text, nil))
			}
		})
	}
}

func BenchmarkNew(b *testing.B) {
	eachTextAndStride(b, func(b *testing.B, text []byte, opts *Options) {
		b.ReportAllocs()
		b.SetBytes(int64(len(text)))
		size := 0
		for b.Loop() {
			size = assert.Must(New(text, opts)).SizeInBytes()
		}
		b.ReportMetric(float64(size)/float64(len(text)), "B/symbol")
	})
}

// patternsOccurring returns parts of text that occur from least to 3*least times.
func patternsOccurring(x *Index[byte], text []byte, least int) (patterns [][]byte) {
	const longest = 50
	random := testtext.Rand(1)
	for range max(20, 20_000/least) {
		pattern := text[random.IntN(len(text)-longest):][:1]
		for len(pattern) < longest && x.Count(pattern) >= 3*least {
			pattern = pattern[:len(pattern)+1]
		}
		if len(pattern) < longest && x.Count(pattern) >= least {
			patterns = append(patterns, pattern)
		}
	}
	return patterns
}

func BenchmarkAppendLocate(b *testing.B) {
	eachTextAndStride(b, func(b *testing.B, text []byte, opts *Options) {
		x := assert.Must(New(text, opts))
		for _, least := range []int{1, 30, 1000, 100_000} {
			b.Run(fmt.Sprint("occurrences=", least), func(b *testing.B) {
				patterns := patternsOccurring(x, text, least)
				if len(patterns) == 0 {
					b.Skip("no such pattern")
				}
				b.ReportAllocs()
				positions, hits := make([]int, 0, 3*least), 0
				for j := 0; b.Loop(); j++ {
					hits += len(x.AppendLocate(positions, patterns[j%len(patterns)]))
				}
				b.ReportMetric(float64(b.Elapsed())/float64(hits), "ns/hit")
			})
		}
	})
}
