package fmi

import (
	"golang.org/x/exp/constraints"

	"github.com/seqindex/seqindex/wavelet"
)

// sweep finds the SMEMs of a pattern from right to left, by the forward-backward
// search of Li with Gagie's skipping of short matches. It needs only plain searches
// at either side, which start from the k-mer table and batch well.
//
// All SMEMs still to find start at or before pivot. A probe grows the pattern to the
// right from there, as far as end, so none of them ends later. If the probe is long
// enough, one does end there, and growing to the left from end finds its start and
// rows. If not, a long enough SMEM starts at least minLength before end.
type sweep[S constraints.Integer] struct {
	pattern             []S // up to end
	pivot               int
	minLength, minCount int
	floor               int // SMEMs must end after it
}

func newSweep[S constraints.Integer](q *SMEMQuery[S]) sweep[S] {
	s := sweep[S]{pattern: q.Pattern, minLength: max(q.MinLength, 1), minCount: max(q.MinCount, 1), floor: q.Overlap.Lo}
	s.pivot = len(q.Pattern) - s.minLength
	switch {
	case q.Overlap.Lo < q.Overlap.Hi:
		s.pivot = min(s.pivot, q.Overlap.Hi-1)
	case q.Overlap != Span{}:
		s.pivot = -1
	}
	return s
}

func (s *sweep[S]) done() bool { return s.pivot < 0 || len(s.pattern) <= s.floor }

func (s *sweep[S]) probe() []S { return s.pattern[s.pivot:] }

// probed takes the length to which the probe grew, and reports whether an SMEM ends there.
func (s *sweep[S]) probed(length int) bool {
	s.pattern = s.pattern[:s.pivot+length]
	if length < s.minLength {
		s.pivot = len(s.pattern) - s.minLength
		return false
	}
	return !s.done()
}

// grown takes the rows of the longest suffix of s.pattern, and returns it as an SMEM.
func (s *sweep[S]) grown(rows Range) SMEM {
	found := SMEM{len(s.pattern) - rows.Length, len(s.pattern), rows}
	// In a forged index the two sides may disagree, and the sweep must still advance.
	s.pivot = min(s.pivot, found.Start) - 1
	s.pattern = s.pattern[:found.End-1]
	return found
}

// eachSMEM gives the SMEMs of a query to use, the last first.
func (x *Bidirectional[S]) eachSMEM(q *SMEMQuery[S], use func(SMEM)) {
	for s := newSweep(q); !s.done(); {
		if !s.probed(x.right.grow(s.probe(), s.minCount).Length) {
			continue
		}
		if found := s.grown(x.left.grow(s.pattern, s.minCount)); found.Start < found.End {
			use(found)
		}
	}
}

// eachSMEMOfBatch is eachSMEM for query(j), j below count, with the queries interleaved.
func (x *Bidirectional[S]) eachSMEMOfBatch(count int, query func(j int) SMEMQuery[S], use func(j int, found SMEM)) {
	var (
		sweeps                [lanes]sweep[S]
		searches              [lanes]wavelet.Search[S]
		queries, ending, keys [lanes]int
	)
	for active, next := 0, 0; active > 0 || next < count; {
		for ; active < lanes && next < count; next++ {
			q := query(next)
			if sweeps[active], queries[active] = newSweep(&q), next; !sweeps[active].done() {
				prefetchEnds(q.Pattern)
				active++
			}
		}
		for j := range active {
			searches[j].Pattern, searches[j].MinCount = sweeps[j].probe(), sweeps[j].minCount
		}
		x.right.searchAll(searches[:active], keys[:])

		ends := 0
		for j := range active {
			if s := &sweeps[j]; s.probed(searches[j].Length) {
				ending[ends], searches[ends].Pattern, searches[ends].MinCount = j, s.pattern, s.minCount
				ends++
			}
		}
		x.left.searchAll(searches[:ends], keys[:])
		for i, j := range ending[:ends] {
			if found := sweeps[j].grown(result(&searches[i])); found.Start < found.End {
				use(queries[j], found)
			}
		}

		for j := active - 1; j >= 0; j-- {
			if sweeps[j].done() {
				active--
				sweeps[j], queries[j] = sweeps[active], queries[active]
			}
		}
	}
}
