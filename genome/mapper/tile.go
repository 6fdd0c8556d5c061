package mapper

import (
	"bytes"
	"slices"

	"github.com/seqindex/seqindex/fmi"
)

// A tileSet has a bit for each tile of a read. In a long read, tiles share the bits.
type tileSet uint64

const tileBits = 64

// cut chooses tiles of at least length bases that hold no N, and lie in none of the
// frequent parts, which ascend.
func (r *read) cut(length int, frequent []fmi.SMEM) {
	r.cuts, r.seeds, r.tiles = r.cuts[:0], r.seeds[:0], 0
	start := 0
	for stretch := range bytes.SplitSeq(r.bases[0], []byte{'N'}) {
		limit := start + len(stretch)
		for limit-start >= length {
			// The tiles share out the bases that would be left over.
			end := start + (limit-start)/((limit-start)/length)
			for len(frequent) > 1 && frequent[1].Start <= start {
				frequent = frequent[1:]
			}
			if len(frequent) > 0 && frequent[0].Start <= start {
				end = max(end, frequent[0].End+1)
			}
			if end > limit {
				break
			}
			r.cuts, start = append(r.cuts, span{start, end}), end
		}
		start = limit + 1
	}
}

// findTiles makes tiles of the cuts of reads that occur at most maxHits times.
func (s *seeder) findTiles(reads []*read, maxHits int) {
	s.patterns = s.patterns[:0]
	for _, r := range reads {
		for _, part := range r.cuts {
			s.patterns = append(s.patterns, r.bases[0][part.start:part.end])
		}
	}
	s.ranges = resized(s.ranges, len(s.patterns))
	s.index.FindBatch(s.ranges, s.patterns)
	rows := s.ranges
	for _, r := range reads {
		for j, part := range r.cuts {
			count := rows[j].Count()
			if r.repeats = max(r.repeats, count); count <= maxHits {
				r.addTile(part, rows[j])
			}
		}
		rows = rows[len(r.cuts):]
	}
}

// addTile counts a tile, and makes it a seed unless an SMEM has the same occurrences.
func (r *read) addTile(part span, rows fmi.Range) {
	bit := tileSet(1) << (r.tiles % tileBits)
	if r.tiles++; rows.Count() == 0 {
		return
	}
	smems := r.seeds[:r.smems]
	i, _ := slices.BinarySearchFunc(smems, part.end, func(s seed, end int) int { return s.end - end })
	for ; i < len(smems) && smems[i].start <= part.start; i++ {
		if smems[i].tiles |= bit; smems[i].rows.Count() == rows.Count() {
			return
		}
	}
	r.seeds = append(r.seeds, seed{part, rows, bit})
}
