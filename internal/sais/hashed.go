package sais

import (
	"sync/atomic"

	"github.com/seqindex/seqindex/internal/arith"
	"github.com/seqindex/seqindex/internal/bitset"
	"github.com/seqindex/seqindex/internal/gather"
	"github.com/seqindex/seqindex/internal/mem"
)

// Keys do little for a text that is rich in repeats, as they leave the suffixes in
// those tied. But if its alphabet is small, such a text has few distinct LMS
// substrings: bacteria have about 5,000. One scan of the text can look each of
// them up in a hash table that stays in cache, and only the distinct ones need sorting.
// That yields the reduced text of plain SA-IS, with names of 16 bits, at a fraction of
// the cost of sorting by keys. The scan gives up if the table fills.

// The table has room for one name for every suffixesPerName LMS suffixes, within these
// bounds. The upper one keeps a table of 2^16 slots half empty.
const (
	suffixesPerName  = 32
	leastHashedNames = 1 << 9
	mostHashedNames  = 1 << 15
)

// sortByHashing puts the m LMS suffixes in order at the front of sa and reports true,
// unless the text is not suited to it.
func (l *level[W, C]) sortByHashing(m int, lms bitset.Set) bool {
	if mem.SizeOf[C]() > 2 || m < l.LeastHashed || l.repeatedPercent(m, lms) < l.LeastRepeatedPercent {
		return false
	}
	end := len(l.sa) - arith.CeilDiv(2*m, mem.SizeOf[W]())
	reduced, ranks := mem.Cast[uint16](l.sa[end:])[:m], l.ranksOfPieces(lms)
	names, ok := l.nameByHashing(reduced, l.sa[:end], lms, ranks)
	if !ok {
		return false
	}
	// The reduced text is skewed, because the few shortest substrings are the most common by far.
	order := l.sa[:m]
	sortText(l.Job, l.Tuning, order, reduced, names, true, longer(l.sa[m:end], l.spare))

	positions := l.sa[m : 2*m]
	l.Parallel(len(l.text), func(_, lo, hi int) { bitset.List(positions[ranks[lo/l.Grain]:], lms.Words(lo, hi), lo) })
	gather.Replace(l.Job, order, positions)
	return true
}

// ranksOfPieces returns the number of LMS positions before each piece of a parallel
// loop over the text, and then the number of all.
func (l *level[W, C]) ranksOfPieces(lms bitset.Set) []int {
	ranks := make([]int, arith.CeilDiv(len(l.text), l.Grain)+1)
	l.For(l.Workers, len(l.text), l.Grain, func(_, lo, hi int) { ranks[lo/l.Grain+1] = lms.Words(lo, hi).Count() })
	for piece := 1; piece < len(ranks); piece++ {
		ranks[piece] += ranks[piece-1]
	}
	return ranks
}

// nameByHashing writes the reduced text, with tables that lie in free, and returns the
// size of its alphabet. It fails if a table fills or the job stops.
func (l *level[W, C]) nameByHashing(reduced []uint16, free []W, lms bitset.Set, ranks []int) (names int, ok bool) {
	space := newArena(free, l.spare)
	defer space.release()
	pieces, mostNames := len(ranks)-1, min(max(len(reduced)/suffixesPerName, leastHashedNames), mostHashedNames)
	tables := newSubstringTables[W](&space, l.text, min(l.Workers, pieces), mostNames)

	// Each worker fills a table of its own, and writes the slots of that table for now.
	tableOf := make([]int, pieces)
	var full atomic.Bool
	l.For(len(tables), len(l.text), l.Grain, func(worker, lo, hi int) {
		piece := lo / l.Grain
		if slots := reduced[ranks[piece]:ranks[piece+1]]; len(slots) > 0 && !full.Load() {
			if tableOf[piece] = worker; !tables[worker].addPiece(slots, lms, lo, hi) {
				full.Store(true)
			}
			l.Report(hi - lo)
		}
	})
	if full.Load() || l.Stopped() {
		return 0, false
	}
	if names, ok = assignNames(tables); !ok {
		return 0, false
	}
	l.Parallel(len(l.text), func(_, lo, hi int) {
		piece := lo / l.Grain
		slots, nameOf := reduced[ranks[piece]:ranks[piece+1]], tables[tableOf[piece]].names
		for i, slot := range slots {
			slots[i] = nameOf[slot]
		}
	})
	return names, !l.Stopped()
}
