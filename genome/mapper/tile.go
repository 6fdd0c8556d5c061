package mapper

import (
	"bytes"
	"slices"

	"github.com/seqindex/seqindex/fmi"
)

// findTiles cuts each read into as many tiles as it can, of at least length bases and
// at most maxHits occurrences. For most reads, tiles of one length will do.
func (s *seeder) findTiles(reads []*read, length, maxHits int) {
	for _, r := range reads {
		r.cut(length, nil)
	}
	s.repetitive = s.repetitive[:0]
	rows := s.findCuts(reads)
	for _, r := range reads {
		most := 0
		for _, found := range rows[:len(r.cuts)] {
			most = max(most, found.Count())
		}
		if r.repeats = max(r.repeats, most); most > maxHits {
			s.repetitive = append(s.repetitive, r)
		} else {
			r.addTiles(rows)
		}
		rows = rows[len(r.cuts):]
	}

	for r, frequent := range s.maximalMatches(s.repetitive, length, maxHits+1) {
		r.cut(length, frequent)
	}
	rows = s.findCuts(s.repetitive)
	for _, r := range s.repetitive {
		r.addTiles(rows)
		rows = rows[len(r.cuts):]
	}
}

// findCuts returns the rows of all cuts of all reads.
func (s *seeder) findCuts(reads []*read) []fmi.Range {
	s.patterns = s.patterns[:0]
	for _, r := range reads {
		for _, part := range r.cuts {
			s.patterns = append(s.patterns, r.bases[0][part.start:part.end])
		}
	}
	s.found = resized(s.found, len(s.patterns))
	s.index.FindBatch(s.found, s.patterns)
	return s.found
}

// cut chooses tiles of at least length bases that hold no N, and lie in none of the
// frequent parts, which ascend.
func (r *read) cut(length int, frequent []fmi.SMEM) {
	r.cuts = r.cuts[:0]
	start := 0
	for stretch := range bytes.SplitSeq(r.bases[0], []byte{'N'}) {
		limit := start + len(stretch)
		for limit-start >= length && len(r.cuts) < mostTiles {
			// The tiles share out the bases that would be left over.
			end := start + (limit-start)/min((limit-start)/length, mostTiles-len(r.cuts))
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

// addTiles takes the rows of the cuts. A tile becomes a seed unless an SMEM has the same occurrences.
func (r *read) addTiles(rows []fmi.Range) {
	r.tiles = len(r.cuts)
next:
	for j, part := range r.cuts {
		count, bit := rows[j].Count(), tileSet(1)<<j
		if count == 0 {
			continue
		}
		smems := r.seeds[:r.smems]
		i, _ := slices.BinarySearchFunc(smems, part.end, func(s seed, end int) int { return s.end - end })
		for ; i < len(smems) && smems[i].start <= part.start; i++ {
			if smems[i].tiles |= bit; smems[i].rows.Count() == count {
				continue next
			}
		}
		r.seeds = append(r.seeds, seed{part, rows[j], bit})
	}
}
