package mapper

import (
	"iter"

	"github.com/seqindex/seqindex/fmi"
	"github.com/seqindex/seqindex/genome"
)

// A read has two kinds of seed. Its super-maximal exact matches (SMEMs) lead to the
// places that it matches best. Its tiles lead to the runners-up, which decide the
// quality: they are disjoint, and each is long enough that all its occurrences are
// followed. A place differs from the read in every tile that does not lead to it, so
// tiles bound the score of each candidate, and of the places that are not found.

// A tileSet has a bit for each of a read's first mostTiles tiles.
type tileSet uint64

const (
	mostTiles  = 64
	tileLength = 15
	tileHits   = 50
	// hitsAtOnce is how many occurrences are located together: enough to overlap
	// their cache misses, and few enough to stay in the cache.
	hitsAtOnce = 2048
)

// A seed is a part of a read that occurs in the reference.
type seed struct {
	span
	rows  fmi.Range
	tiles tileSet // those inside it
}

// A seeder finds the anchors of many reads together.
type seeder struct {
	*reference
	minLength, maxHits int

	queries []fmi.SMEMQuery[byte]
	smems   []fmi.SMEM
	ends    []int

	reads, repetitive []*read
	patterns          [][]byte // of the tiles
	found             []fmi.Range

	// The rows to locate, and for each the seed that it belongs to.
	ranges []fmi.Range
	owners []owner
	rows   int
	hits   []genome.Hit
}

// An owner is a seed of a read, and how many of its rows are being located.
type owner struct {
	read *read
	seed *seed
	hits int
}

// findAnchors gives each read its seeds and their anchors.
func (s *seeder) findAnchors(reads []read) {
	s.reads = s.reads[:0]
	for i := range reads {
		s.reads = append(s.reads, &reads[i])
	}
	s.findSMEMs(s.reads)
	s.findTiles(s.reads, tileLength, min(s.maxHits, tileHits))
	for _, r := range s.reads {
		for j := range r.seeds {
			s.queue(r, &r.seeds[j])
			if s.rows >= hitsAtOnce {
				s.locate()
			}
		}
	}
	s.locate()
}

func (s *seeder) findSMEMs(reads []*read) {
	for r, matches := range s.maximalMatches(reads, s.minLength, 1) {
		for _, m := range matches {
			r.seeds = append(r.seeds, seed{span: span{m.Start, m.End}, rows: m.Rows})
			r.repeats = max(r.repeats, m.Rows.Count())
		}
		r.smems = len(matches)
	}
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

// queue asks for the occurrences of a seed, or for an even sample of too many.
func (s *seeder) queue(r *read, found *seed) {
	count := found.rows.Count()
	hits := min(count, s.maxHits)
	s.owners, s.rows = append(s.owners, owner{r, found, hits}), s.rows+hits
	if hits == count {
		s.ranges = append(s.ranges, found.rows)
		return
	}
	// The sample's phase depends on the read, so that no copy of a repeat is left out for good.
	stride := count / hits
	row := found.rows.Lo + int(r.hash()%uint32(count-stride*(hits-1)))
	for range hits {
		s.ranges = append(s.ranges, fmi.Range{Lo: row, Hi: row + 1, Length: found.len()})
		row += stride
	}
}

// locate turns the queued rows into anchors.
func (s *seeder) locate() {
	s.hits = s.index.AppendLocateRanges(s.hits[:0], s.ranges...)
	hits := s.hits
	for _, o := range s.owners {
		r := o.read
		onStrand := [2]span{o.seed.span, o.seed.mirrored(r.len())}
		for _, hit := range hits[:o.hits] {
			t := targetOf(hit)
			part := onStrand[t.strand()]
			r.anchors = append(r.anchors, anchor{t, hit.Start - part.start, part, o.seed.tiles})
		}
		hits = hits[o.hits:]
	}
	s.ranges, s.owners, s.rows = s.ranges[:0], s.owners[:0], 0
}
