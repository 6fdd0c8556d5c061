package fmi

import (
	"bytes"
	"testing"

	"github.com/seqindex/seqindex/internal/assert"
	"github.com/seqindex/seqindex/internal/container/containertest"
	"github.com/seqindex/seqindex/internal/testtext"
)

func BenchmarkNew(b *testing.B) {
	for _, c := range testtext.Benchmarks(b) {
		b.Run(c.Name, func(b *testing.B) {
			b.SetBytes(int64(len(c.Text)))
			b.ReportAllocs()
			var x *Index[byte]
			for b.Loop() {
				x = assert.Must(New(c.Text, &Options{Workers: 1}))
			}
			b.ReportMetric(8*float64(x.SizeInBytes())/float64(len(c.Text)), "bits/symbol")
		})
	}
}

// benchmarkPatterns returns parts of text, 50 symbols long, that occur at most 100 times.
func benchmarkPatterns(text []byte, count func([]byte) int) (patterns [][]byte, spans []Span) {
	const length = 50
	random := testtext.Rand(1)
	for range min(len(text)/length, 50_000) {
		lo := random.IntN(len(text) - length)
		if pattern := text[lo:][:length]; count(pattern) <= 100 {
			patterns, spans = append(patterns, bytes.Clone(pattern)), append(spans, Span{lo, lo + length})
		}
	}
	return patterns, spans
}

// measure times a call that answers for all of patterns.
func measure(b *testing.B, name string, patterns [][]byte, call func()) {
	b.Run(name, func(b *testing.B) {
		b.SetBytes(int64(len(patterns) * len(patterns[0])))
		b.ReportAllocs()
		call() // so that the results have room
		for b.Loop() {
			call()
		}
		b.ReportMetric(float64(b.Elapsed())/float64(b.N*len(patterns)), "ns/pattern")
	})
}

func BenchmarkIndex(b *testing.B) {
	for _, c := range testtext.Benchmarks(b) {
		b.Run(c.Name, func(b *testing.B) {
			x := assert.Must(New(c.Text, nil))
			patterns, spans := benchmarkPatterns(c.Text, x.Count)
			counts := make([]int, len(patterns))
			var positions []int
			var symbols []byte
			measure(b, "Count", patterns, func() {
				for j, pattern := range patterns {
					counts[j] = x.Count(pattern)
				}
			})
			measure(b, "CountBatch", patterns, func() { x.CountBatch(counts, patterns) })
			measure(b, "AppendLocate", patterns, func() {
				for _, pattern := range patterns {
					positions = x.AppendLocate(positions[:0], pattern)
				}
			})
			measure(b, "AppendLocateBatch", patterns, func() { positions = x.AppendLocateBatch(positions[:0], counts, patterns) })
			measure(b, "AppendExtractBatch", patterns, func() { symbols = x.AppendExtractBatch(symbols[:0], spans) })
			b.Run("Open", func(b *testing.B) {
				path := containertest.File(b, x)
				b.SetBytes(int64(x.SizeInBytes()))
				b.ReportAllocs()
				for b.Loop() {
					equal(b, assert.Must(Open[byte](path, nil)).Close(), nil, "Close")
				}
			})
		})
	}
}

func BenchmarkSMEMs(b *testing.B) {
	for _, c := range testtext.Benchmarks(b) {
		b.Run(c.Name, func(b *testing.B) {
			x := assert.Must(NewMirrored([][]byte{c.Text}, complementBase, &Options{CountOnly: true}))
			patterns, _ := benchmarkPatterns(c.Text, x.Count)
			queries := make([]SMEMQuery[byte], len(patterns))
			for j, pattern := range patterns {
				pattern[j%len(pattern)] = pattern[0]
				queries[j] = SMEMQuery[byte]{Pattern: pattern, MinLength: 19}
			}
			var matches []SMEM
			measure(b, "AppendSMEMs", patterns, func() {
				for _, query := range queries {
					matches = x.AppendSMEMs(matches[:0], query)
				}
			})
			measure(b, "AppendSMEMsBatch", patterns, func() { matches = x.AppendSMEMsBatch(matches[:0], nil, queries) })
		})
	}
}
