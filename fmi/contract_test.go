package fmi

import (
	"sync"
	"testing"

	"github.com/seqindex/seqindex/internal/assert"
	"github.com/seqindex/seqindex/internal/testtext"
)

func TestQueriesDoNotAllocate(t *testing.T) {
	for _, text := range [][]byte{testtext.Genome(1, 5000), testtext.Skewed(1, 5000)} {
		for _, opts := range []*Options{nil, {Compressed: true}} {
			x, both := assert.Must(New(text, opts)), assert.Must(NewMirrored([][]byte{text}, complementBase, opts))
			patterns := somePatterns(testtext.Rand(1), [][]byte{text}, 20, 40)
			pattern, n := text[100:130], len(patterns)
			counts, ranges, queries := make([]int, n), make([]Range, n, 99), make([]SMEMQuery[byte], n)
			for j := range queries {
				queries[j].Pattern = patterns[j]
			}
			positions, hits, symbols := make([]int, 0, 1<<14), make([]Hit, 0, 1<<14), make([]byte, 0, 5000)
			matches, extensions := make([]SMEM, 0, 999), make([]Extension[byte], 0, 256)
			for name, query := range map[string]func(){
				"Count":                    func() { x.Count(pattern) },
				"CountBatch":               func() { x.CountBatch(counts, patterns) },
				"StepBatch":                func() { x.FindBatch(ranges, patterns); x.StepBatch(ranges, text[:n]) },
				"AppendSuffixRangesAfter":  func() { x.AppendSuffixRangesAfter(ranges[:0], 'A', pattern) },
				"AppendLocate":             func() { x.AppendLocate(positions, pattern[:2]) },
				"AppendLocateBatch":        func() { x.AppendLocateBatch(positions, counts, patterns) },
				"AppendExtract":            func() { x.AppendExtract(symbols, 3, 4000) },
				"AppendLocateBatch of Hit": func() { both.AppendLocateBatch(hits, counts, patterns) },
				"AppendTexts":              func() { both.AppendTexts(positions, pattern[:3]) },
				"Extend":                   func() { both.Cursor().Extend(Left, text[0]).Extend(Right, text[1]) },
				"AppendExtensions":         func() { both.Cursor().AppendExtensions(extensions, Left) },
				"LongestPrefixBatch":       func() { both.LongestPrefixBatch(ranges, patterns, nil) },
				"AppendSMEMs":              func() { both.AppendSMEMs(matches, queries[3]) },
				"AppendSMEMsBatch":         func() { both.AppendSMEMsBatch(matches, counts, queries) },
				"AppendMatchingStatistics": func() { both.AppendMatchingStatisticsBatch(positions, patterns) },
			} {
				equal(t, testing.AllocsPerRun(1, query), 0, "allocations of", name)
			}
		}
	}
}

func TestMisusePanicsClearly(t *testing.T) {
	text, patterns := []byte("banana"), asBytes("a", "b")
	x, counter := assert.Must(New(text, nil)), assert.Must(New(text, &Options{CountOnly: true}))
	both, closed := assert.Must(NewBidirectional([][]byte{text}, nil)), assert.Must(NewBidirectional([][]byte{text}, nil))
	stale := closed.Cursor()
	equal(t, closed.Close(), nil, "Close")
	for message, call := range map[string]func(){
		"fmi.Index.Extract: [2,7) is out of range [0,6)":            func() { x.Extract(2, 7) },
		"fmi.Index.AppendExtract: [-1,2)":                           func() { x.AppendExtract(nil, -1, 2) },
		"fmi.Index.AppendExtractBatch: [3,2)":                       func() { x.AppendExtractBatch(nil, []Span{{3, 2}}) },
		"fmi.Index.Row: [7,7)":                                      func() { x.Row(7) },
		"fmi.Index.Step: [0,8)":                                     func() { x.Step(Range{Hi: 8}, 'a') },
		"fmi.Index.StepBatch: [0,8)":                                func() { x.StepBatch([]Range{{Hi: 8}}, text[:1]) },
		"fmi.Index.AppendLocateRanges: [5,4)":                       func() { x.AppendLocateRanges(nil, Range{Lo: 5, Hi: 4}) },
		"fmi.Index.CountBatch: slices have different lengths":       func() { x.CountBatch(nil, patterns) },
		"fmi.Index.AppendLocateBatch: slices have different":        func() { x.AppendLocateBatch(nil, []int{0}, patterns) },
		"fmi.Index.LongestSuffixBatch: slices have different":       func() { x.LongestSuffixBatch(make([]Range, 2), patterns, []int{1}) },
		"fmi.Index.Locate: index was built with CountOnly":          func() { counter.Locate(text) },
		"fmi.Index.Extract: index was built with CountOnly":         func() { counter.Extract(0, 1) },
		"fmi.Bidirectional.TextLen: text 1 is out of range [0,1)":   func() { both.TextLen(1) },
		"fmi.Bidirectional.Extract: [0,7)":                          func() { both.Extract(0, 0, 7) },
		"fmi.Bidirectional.AppendSMEMs: [0,9)":                      func() { both.AppendSMEMs(nil, SMEMQuery[byte]{Pattern: text, Overlap: Span{0, 9}}) },
		"fmi.Bidirectional.Count: index is closed":                  func() { closed.Count(text) },
		"fmi.Bidirectional.SizeInBytes: index is closed":            func() { closed.SizeInBytes() },
		"fmi.Cursor.Extend: index is closed":                        func() { stale.Extend(Left, 'a') },
		"fmi.Cursor.Extend: the zero Cursor":                        func() { Cursor[byte]{}.Extend(Left, 'a') },
		"fmi.Cursor.AppendExtensions: side 2 is neither Left nor R": func() { both.Cursor().AppendExtensions(nil, 2) },
	} {
		testtext.Panics(t, call, message)
	}
}

func TestClosingWhileIteratingPanics(t *testing.T) {
	x := assert.Must(New([]byte("banana"), nil))
	testtext.Panics(t, func() {
		for range x.Hits([]byte("a")) {
			equal(t, x.Close(), nil, "Close")
		}
	}, "fmi.Index.Hits: index is closed")
}

func TestConcurrentQueries(t *testing.T) {
	text := testtext.Genome(2, 3000)
	x := assert.Must(New(text, nil))
	patterns := somePatterns(testtext.Rand(2), [][]byte{text}, 30, 20)
	var results [4][]int
	var group sync.WaitGroup
	for j := range results {
		group.Go(func() { results[j] = x.AppendLocateBatch(nil, nil, patterns) })
	}
	group.Wait()
	for _, got := range results {
		assert.Same(t, got, x.AppendLocateBatch(nil, nil, patterns), "AppendLocateBatch")
	}
}
