package mapper

import (
	"iter"

	"github.com/seqindex/seqindex/fmi"
	"github.com/seqindex/seqindex/genome"
)

// hitsAtOnce is how many occurrences are located together: enough to overlap their
// cache misses, and few enough to stay in the cache.
const hitsAtOnce = 1024

// A seed is a part of a read that occurs in the reference.
type seed struct {
	span
	rows  fmi.Range
	tiles tileSet // those inside it
}

// A seeder searches the index for many reads together.
type seeder struct {
	*reference
	maxHits int

	queries  []fmi.SMEMQuery[byte]
	smems    []fmi.SMEM
	ends     []int
	patterns [][]byte
	ranges   []fmi.Range
	hits     []genome.Hit
	anchors  []anchor
}

// maximalMatches yields each read with its longest parts that occur minCount times or more.
func (s *seeder) maximalMatches(reads []*read, minLength, minCount int) iter.Seq2[*read, []fmi.SMEM] {
	return func(yield func(*read, []fmi.SMEM) bool) {
		s.queries, s.ends = s.queries[:0], resized(s.ends, len(reads))
		for _, r := range reads {
			s.queries = append(s.queries, fmi.SMEMQuery[byte]{Pattern: r.bases[0], MinLength: minLength, MinCount: minCount})
		}
		s.smems = s.index.AppendSMEMsBatch(s.smems[:0], s.ends, s.queries)
		from := 0
		for i, end := range s.ends {
			if !yield(reads[i], s.smems[from:end]) {
				return
			}
			from = end
		}
	}
}

func (r *read) addSMEMs(matches []fmi.SMEM) {
	for _, m := range matches {
		r.seeds = append(r.seeds, seed{span: span{m.Start, m.End}, rows: m.Rows})
		r.repeats = max(r.repeats, m.Rows.Count())
	}
	r.smems = len(matches)
}

// anchorsOf yields each read with the anchors of its seeds.
func (s *seeder) anchorsOf(reads []*read) iter.Seq2[*read, []anchor] {
	return func(yield func(*read, []anchor) bool) {
		for len(reads) > 0 {
			located := s.locate(reads)
			hits := s.hits
			for _, r := range reads[:located] {
				if hits = s.takeAnchors(r, hits); !yield(r, s.anchors) {
					return
				}
			}
			reads = reads[located:]
		}
	}
}

// locate sets hits to those of the seeds of the first reads, and returns how many reads that is.
func (s *seeder) locate(reads []*read) (located int) {
	s.ranges = s.ranges[:0]
	for rows := 0; located < len(reads) && rows < hitsAtOnce; located++ {
		r := reads[located]
		for i := range r.seeds {
			s.ranges = r.appendSample(s.ranges, r.seeds[i].rows, s.maxHits)
			rows += min(r.seeds[i].rows.Count(), s.maxHits)
		}
	}
	s.hits = s.index.AppendLocateRanges(s.hits[:0], s.ranges...)
	return located
}

// appendSample appends rows, or an even sample of them if there are more than most.
func (r *read) appendSample(dst []fmi.Range, rows fmi.Range, most int) []fmi.Range {
	if rows.Count() <= most {
		return append(dst, rows)
	}
	// The phase depends on the read, so that no copy of a repeat is left out for good.
	stride := rows.Count() / most
	row := rows.Lo + int(uint(r.hash())%uint(rows.Count()-stride*(most-1)))
	for range most {
		dst = append(dst, fmi.Range{Lo: row, Hi: row + 1, Length: rows.Length})
		row += stride
	}
	return dst
}

// takeAnchors sets anchors to those of r, and returns the hits of the later reads.
func (s *seeder) takeAnchors(r *read, hits []genome.Hit) []genome.Hit {
	s.anchors = s.anchors[:0]
	for i := range r.seeds {
		seed := &r.seeds[i]
		count := min(seed.rows.Count(), s.maxHits)
		onStrand := [2]span{seed.span, seed.mirrored(r.len())}
		for _, hit := range hits[:count] {
			t := targetOf(hit)
			part := onStrand[t.strand()]
			s.anchors = append(s.anchors, anchor{t, hit.Start - part.start, part, seed.tiles})
		}
		hits = hits[count:]
	}
	return hits
}
