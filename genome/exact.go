package genome

import (
	"slices"

	"github.com/seqindex/seqindex/fmi"
)

// Count returns the number of exact hits of query on both strands. The empty query has none.
func (x *Index) Count(query []byte) int {
	x.check("Count")
	return x.find(query).Count()
}

// Locate returns the exact hits of query on both strands, ascending by record, start
// and strand. For many queries, a [Matcher] is many times faster.
func (x *Index) Locate(query []byte) []Hit {
	x.check("Locate")
	hits := x.AppendLocate(nil, query)
	slices.SortFunc(hits, compareHits)
	return hits
}

// AppendLocate appends the hits of Locate, unsorted, and returns the extended slice.
func (x *Index) AppendLocate(dst []Hit, query []byte) []Hit {
	x.check("AppendLocate")
	return x.AppendLocateRanges(dst, x.find(query))
}

func (x *Index) find(query []byte) fmi.Range {
	if len(query) == 0 {
		return fmi.Range{}
	}
	if isNormal(query) {
		return x.strands.Find(query)
	}
	n := x.normalizer()
	defer x.normalizers.Put(n)
	return x.strands.Find(n.normal(query))
}

// FindBatch sets ranges[j] to the rows of the exact hits of queries[j] on both strands,
// overlapping the cache misses. The Count of a range is that of its query, and
// [Index.AppendLocateRanges] gives its hits. It panics if the lengths differ.
func (x *Index) FindBatch(ranges []fmi.Range, queries [][]byte) {
	x.check("FindBatch")
	if len(ranges) != len(queries) {
		misuse("FindBatch", "slices have different lengths")
	}
	if slices.ContainsFunc(queries, needsNormalizing) {
		n := x.normalizer()
		defer x.normalizers.Put(n)
		queries = n.normalQueries(queries)
	}
	x.strands.FindBatch(ranges, queries)
	for j, r := range ranges {
		if r.Length == 0 {
			ranges[j] = fmi.Range{}
		}
	}
}

// AppendSMEMsBatch is [fmi.Bidirectional.AppendSMEMsBatch] on both strands at once: it
// finds the seeds of a read mapper. [Index.AppendLocateRanges] gives their hits.
func (x *Index) AppendSMEMsBatch(dst []fmi.SMEM, ends []int, queries []fmi.SMEMQuery[byte]) []fmi.SMEM {
	x.check("AppendSMEMsBatch")
	if slices.ContainsFunc(queries, func(q fmi.SMEMQuery[byte]) bool { return needsNormalizing(q.Pattern) }) {
		n := x.normalizer()
		defer x.normalizers.Put(n)
		queries = n.normalSMEMQueries(queries)
	}
	return x.strands.AppendSMEMsBatch(dst, ends, queries)
}

// AppendLocateRanges appends the hit of each row of each range, in that order. To locate
// only some of the hits, narrow a range. It does best with a few hundred rows or more,
// and panics if a range is out of range.
func (x *Index) AppendLocateRanges(dst []Hit, ranges ...fmi.Range) []Hit {
	x.check("AppendLocateRanges")
	g, ok := x.groups.Get().(*rowGroup)
	if !ok {
		g = new(rowGroup)
	}
	for _, r := range ranges {
		if r.Lo < 0 || r.Lo > r.Hi || r.Length < 0 || r.Lo < r.Hi && x.stretches.count() == 0 {
			misuse("AppendLocateRanges", "a range is out of range")
		}
		for r.Lo < r.Hi {
			if r = g.add(r); g.rowCount == len(g.places) {
				dst = x.appendGroup(dst, g)
			}
		}
	}
	dst = x.appendGroup(dst, g)
	x.groups.Put(g)
	return dst
}

// rowGroup is rows that are located together.
type rowGroup struct {
	ranges               [2048]fmi.Range
	places               [2048]fmi.Hit
	rangeCount, rowCount int
}

// add takes as many rows of r as there is room for, and returns the rest.
func (g *rowGroup) add(r fmi.Range) fmi.Range {
	rows := min(r.Count(), len(g.places)-g.rowCount)
	g.ranges[g.rangeCount] = fmi.Range{Lo: r.Lo, Hi: r.Lo + rows, Length: r.Length}
	g.rangeCount, g.rowCount, r.Lo = g.rangeCount+1, g.rowCount+rows, r.Lo+rows
	return r
}

// appendGroup appends the hits of g, and empties it.
func (x *Index) appendGroup(dst []Hit, g *rowGroup) []Hit {
	ranges := g.ranges[:g.rangeCount]
	places := x.strands.AppendLocateRanges(g.places[:0], ranges...)
	for _, r := range ranges {
		for _, at := range places[:r.Count()] {
			dst = append(dst, x.hit(at, r.Length, 0))
		}
		places = places[r.Count():]
	}
	g.rangeCount, g.rowCount = 0, 0
	return dst
}
