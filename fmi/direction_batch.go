package fmi

import (
	"golang.org/x/exp/constraints"

	"github.com/seqindex/seqindex/internal/prefetch"
	"github.com/seqindex/seqindex/wavelet"
)

// leastBatch is the number of searches or walks below which rounds cost more than they save.
const leastBatch = 3

// growBatch sets ranges[j] to grow(patterns[j], minCounts[j]), overlapping the cache
// misses of many searches. Nil minCounts stand for wholePattern; other ones are
// raised to 1, which is also what those past their end stand for.
func (d *direction[S]) growBatch(ranges []Range, patterns [][]S, minCounts []int) {
	if len(patterns) >= leastBatch {
		d.growInGroups(ranges, patterns, minCounts)
		return
	}
	for j, pattern := range patterns {
		ranges[j] = d.grow(pattern, minCountOf(minCounts, j))
	}
}

func minCountOf(minCounts []int, query int) int {
	switch {
	case minCounts == nil:
		return wholePattern
	case query >= len(minCounts):
		return 1
	}
	return max(minCounts[query], 1)
}

// orOnce returns minCounts that do not stand for wholePattern.
func orOnce(minCounts []int) []int {
	if minCounts == nil {
		return []int{}
	}
	return minCounts
}

func (d *direction[S]) growInGroups(ranges []Range, patterns [][]S, minCounts []int) {
	var (
		searches [lanes]wavelet.Search[S]
		keys     [lanes]int
	)
	for from := 0; from < len(patterns); from += lanes {
		group := patterns[from:min(from+lanes, len(patterns))]
		for j, pattern := range group {
			prefetchEnds(pattern)
			searches[j].Pattern, searches[j].MinCount = pattern, minCountOf(minCounts, from+j)
		}
		d.searchAll(searches[:len(group)], keys[:])
		for j := range group {
			ranges[from+j] = result(&searches[j])
		}
	}
}

func prefetchEnds[S constraints.Integer](pattern []S) {
	prefetch.At(pattern, len(pattern)-1)
	prefetch.At(pattern, 0)
}

// searchAll runs searches that have only a Pattern and a MinCount. It overwrites as
// many keys.
func (d *direction[S]) searchAll(searches []wavelet.Search[S], keys []int) {
	keys = keys[:len(searches)]
	for j := range searches {
		keys[j] = d.kmerKey(searches[j].Pattern)
		prefetch.At(d.kmers.entries.Words(), d.kmers.entries.WordIndex(keys[j]+1))
	}
	for j := range searches {
		q := &searches[j]
		r := d.begin(keys[j], q.MinCount)
		q.Lo, q.Hi, q.Length = r.Lo, r.Hi, r.Length
	}
	d.searcher.SearchBatch(searches)
}
