package lcp

import (
	"math/bits"
	"sync/atomic"

	"golang.org/x/exp/constraints"

	"github.com/seqindex/seqindex/internal/parallel"
	"github.com/seqindex/seqindex/internal/progress"
	"github.com/seqindex/seqindex/wavelet"
)

// A sweeper runs the first levels of Beller's algorithm, which on most texts settle
// most entries. Their intervals lie so close that it pays to hand the wavelet tree
// a whole level as bits, and get the next one back the same way.
type sweeper[V constraints.Integer] struct {
	*queue
	n, primary int
	markers    []*wavelet.Marker
	cuts       [][]uint64 // by worker
	counters   counters[V]
	stage      *progress.Stage
}

const (
	// Levels are swept while they grow, or have an interval for this many suffixes.
	suffixesPerSwept = 500
	// A sweep visits each letter's leaf for every sweepGrain words.
	sweepGrain, mostSweptLetters = 1 << 11, 1 << 10
	mostSweptLevels              = escape - 1
)

// sweep fills lengths with the entries of the first levels, and something below escape
// elsewhere. It leaves the last of those levels pushed on q. The tree is Wide.
func sweep[V, S constraints.Integer](lengths []V, tree *wavelet.Tree[S], primary int, q *queue, stage *progress.Stage) error {
	s := sweeper[V]{queue: q, n: len(lengths), primary: primary, counters: newCounters(lengths), stage: stage}
	for range q.workers() {
		marker, err := wavelet.NewMarker(tree)
		if err != nil {
			return err
		}
		s.markers, s.cuts = append(s.markers, marker), append(s.cuts, make([]uint64, min(sweepGrain, len(q.marks))))
	}

	s.markers[0].Mark(q.marks, []uint64{1}, 0) // the interval of the empty string
	count, err := s.settle()
	fewLetters := count <= mostSweptLetters
	for before := 0; err == nil && fewLetters && q.depth+1 < mostSweptLevels &&
		(count > s.n/suffixesPerSwept || count > before+before/4); {
		if err := parallel.For(q.workers(), len(q.marks), sweepGrain, s.extend); err != nil {
			return err
		}
		q.depth++
		before = count
		count, err = s.settle()
	}
	if err != nil {
		return err
	}
	clear(q.marks)
	q.pushed[0].spilled = true
	return s.counters.spell(q.depth+1, q.workers(), stage)
}

// extend is getIntervals for the intervals that end in the words [lo, hi) of the
// transform. It gathers the new ends in marks.
func (s *sweeper[V]) extend(worker, lo, hi int) error {
	// Suffix i is row i+1, and the primary row has no symbol: ends before it move up.
	ends, cuts := s.nextMarks, s.cuts[worker][:hi-lo]
	gap := s.primary / 64
	var carry uint64
	if 0 < lo && lo <= gap {
		carry = ends[lo-1] >> 63
	}
	above := min(max(gap, lo), hi)
	for w, word := range ends[lo:above] {
		cuts[w], carry = word<<1|carry, word>>63
	}
	copy(cuts[above-lo:], ends[above:hi])
	if lo <= gap && gap < hi {
		moved := ends[gap] & (1<<(s.primary%64) - 1)
		cuts[gap-lo] = ends[gap]&^moved | moved<<1 | carry
	}
	s.markers[worker].Mark(s.marks, cuts, 64*lo)
	return s.stage.Add(0)
}

// settle makes the unsettled ends in marks the next level, and counts them.
func (s *sweeper[V]) settle() (int, error) {
	var total atomic.Int64
	err := parallel.For(s.workers(), len(s.marks), counterWords, func(_, lo, hi int) error {
		marks := s.marks[lo:hi]
		settled, next := s.settled[lo:][:len(marks)], s.nextMarks[lo:][:len(marks)]
		plane, count := s.counters.nextPlane(lo, s.depth)[:len(marks)], 0
		for w, word := range marks {
			fresh, all := word&^settled[w], word|settled[w]
			next[w], settled[w] = fresh, all
			plane[w] ^= ^all
			count += bits.OnesCount64(fresh)
		}
		total.Add(int64(count))
		return nil
	})
	if err == nil {
		err = s.stage.Add(int(total.Load()))
	}
	return int(total.Load()), err
}
