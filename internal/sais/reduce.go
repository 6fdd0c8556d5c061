package sais

import (
	"math/bits"

	"github.com/seqindex/seqindex/internal/arith"
	"github.com/seqindex/seqindex/internal/bitset"
	"github.com/seqindex/seqindex/internal/gather"
	"github.com/seqindex/seqindex/internal/job"
	"github.com/seqindex/seqindex/internal/mem"
	"github.com/seqindex/seqindex/internal/prefetch"
	"github.com/seqindex/seqindex/internal/sacak"
)

// A reduction orders the LMS suffixes that keys have left tied, by sorting the suffixes of
// a reduced text. That text has a symbol, called a name, for each LMS suffix that it
// keeps, in text order. The name is the rank of the suffix's group among those kept.
//
// A suffix that is in place already has a name that occurs only once, and a comparison of
// two suffixes of the reduced text never reads beyond such a name. So of these suffixes
// the reduced text needs only those that directly follow a tied one in the text.
//
// A slot is an index of sorted, and a position is an index of the level's text.
type reduction[W Word] struct {
	*job.Job
	sorted    []W              // the LMS suffixes, in order except for ties
	positions bitset.Set       // the positions of those that are kept
	slots     bitset.Ranked[W] // their slots
	firsts    bitset.Ranked[W] // the first slot of each group that is kept
}

// settleTies finishes the order of the LMS suffixes in sa[:m]. It overwrites lms and tied,
// and borrows further sets from an arena of zeros.
func (s *workspace[W]) settleTies(sets *arena, m int, lms, tied bitset.Set) {
	if s.Stopped() {
		return
	}
	slots := borrowSet(sets, m)
	inTies := markTies(slots, tied)
	if inTies == 0 {
		return
	}
	r := &reduction[W]{Job: s.Job, sorted: s.sa[:m], positions: lms}
	// If all suffixes are kept, the suffix array of the reduced text can replace sorted.
	// If some are left out they must stay there, and that array needs room in free.
	free, spare := s.sa[m:], s.spare
	if inTies > m/4*3 || !r.keepNeeded(slots, free, spare) {
		slots.AddRangeAtomic(0, m)
	}
	for w := range tied {
		tied[w] = slots[w] &^ tied[w]
	}
	r.slots, r.firsts = borrowRanks[W](sets, slots), borrowRanks[W](sets, tied)

	n := r.slots.Len
	text, order, free := free[:n], r.sorted, free[n:]
	if n < m {
		order, free = free[:n], free[n:]
	}
	r.writeNames(text, free, spare)
	r.sortNames(workspace[W]{s.Job, s.Tuning, order, longer(free, spare), s.allowance - setBytes[W](len(s.sa), m)}, text)
	r.restore(order, text, free, spare)
}

// markTies sets slots to those of all tied suffixes, and returns their number. tied lacks
// the first slot of each group.
func markTies(slots, tied bitset.Set) int {
	above := uint64(0)
	for w := len(tied) - 1; w >= 0; w-- {
		slots[w], above = tied[w]|tied[w]>>1|above<<63, tied[w]
	}
	return slots.Count()
}

// keepNeeded narrows r.positions to the suffixes in slots and the LMS suffixes that follow
// them in the text, and adds the slots of the latter to slots. If free has no room for the
// resulting reduced text and its suffix array, it changes nothing and reports false.
func (r *reduction[W]) keepNeeded(slots bitset.Set, free, spare []W) bool {
	space := newArena(free, spare)
	defer space.release()
	needed := bitset.Set(borrow[uint64](&space, len(r.positions)))
	job.Fill(r.Job, needed, 0)
	// Several workers on a small set would mostly take its cache lines from each other.
	workers := min(r.Workers, len(needed)/r.Grain+1)
	r.eachBatch(&space, workers, slots, func(batch []W, _, _ int) { addEach(needed, batch, workers > 1) })
	// Add the next LMS position after each member. Adding 1 just above the member to the
	// complement of the positions makes a carry that stops exactly there.
	var below, carry, sum uint64
	for w, members := range needed {
		sum, carry = bits.Add64(members<<1|below, ^r.positions[w], carry)
		needed[w], below = members|sum&r.positions[w], members>>63
	}
	if r.Stopped() || needed.Count() > len(free)/2 {
		return false
	}
	copy(r.positions, needed)
	r.Parallel(len(r.sorted), func(_, lo, hi int) { gatherBits(slots[lo>>6:], needed, r.sorted[lo:hi]) })
	return true
}

// batchWords is the number of words of a set of slots that make a batch.
const batchWords = 32

// eachBatch passes the suffixes that lie in slots to visit, a batch at a time, on the
// given number of workers. A batch holds those of the words slots[lo:hi].
func (r *reduction[W]) eachBatch(space *arena, workers int, slots bitset.Set, visit func(batch []W, lo, hi int)) {
	size := 64 * min(batchWords, len(slots))
	batches := borrow[W](space, size*min(workers, len(r.sorted)/r.Grain+1))
	r.For(workers, len(r.sorted), r.Grain, func(worker, lo, hi int) {
		for lo, end := lo>>6, (hi-1)>>6+1; lo < end; lo += batchWords {
			hi, batch := min(lo+batchWords, end), batches[worker*size:]
			visit(batch[:bitset.Filter(batch, r.sorted[64*lo:], slots[lo:hi])], lo, hi)
		}
		r.Report(hi - lo)
	})
}

// writeNames writes the reduced text. The rank of a position among those kept is its
// index in that text.
func (r *reduction[W]) writeNames(text, free, spare []W) {
	space := newArena(free, spare)
	defer space.release()
	positions := borrowRanks[W](&space, r.positions)
	r.eachBatch(&space, r.Workers, r.slots.Set, func(batch []W, lo, hi int) {
		rankEach(batch, &positions)
		text, name := text, r.firsts.Before[lo]-1
		for w := lo; w < hi; w++ {
			slots, firsts := r.slots.Set[w], r.firsts.Set[w]
			count := bits.OnesCount64(slots)
			prefetch.Each(text, batch[count:min(2*count, len(batch))])
			for _, index := range batch[:count] {
				name += W(arith.OneIf(firsts&slots&-slots != 0))
				slots &= slots - 1
				text[index] = name
			}
			batch = batch[count:]
		}
	})
}

// sortNames writes the suffix array of the reduced text to below.sa. It uses SACA-K if
// below has too little memory for this sorter.
func (r *reduction[W]) sortNames(below workspace[W], text []W) {
	order, names := below.sa, r.firsts.Len
	switch {
	case r.Stopped():
	case below.suffices(names):
		b := buckets[W]{size: names, compute: r.computeBounds}
		if mem.SizeOf[W]() == 4 {
			(&level[W, uint32]{below, mem.Cast[uint32](text), b}).sort()
		} else {
			(&level[W, uint64]{below, mem.Cast[uint64](text), b}).sort()
		}
	default:
		// SACA-K wants the first slot of a bucket as its name, and the last slot stored there.
		r.computeBounds(order)
		gather.Replace(r.Job, text, order)
		end := W(len(order))
		r.Backward(names, func(lo, hi int) {
			for name := hi - 1; name >= lo; name-- {
				first := order[name]
				order[first], end = end-1, first
			}
		})
		sacak.SortReduced(r.Job, order, text)
	}
}

// computeBounds writes the bounds of the reduced text's buckets.
func (r *reduction[W]) computeBounds(bounds []W) {
	r.Parallel(len(r.sorted), func(_, lo, hi int) {
		name := r.firsts.Before[lo>>6]
		for w := lo >> 6; w <= (hi-1)>>6; w++ {
			before, slots := r.slots.Before[w], r.slots.Set[w]
			for rest := r.firsts.Set[w]; rest != 0; rest &= rest - 1 {
				bounds[name] = before + W(bits.OnesCount64(slots&(rest&-rest-1)))
				name++
			}
		}
	})
	bounds[r.firsts.Len] = W(r.slots.Len)
}

// restore writes the suffixes that were kept back to their slots, given order, the suffix
// array of the reduced text. It overwrites table, which is as long as order.
func (r *reduction[W]) restore(order, table, free, spare []W) {
	space := newArena(free, spare)
	defer space.release()
	positions := borrowRanks[W](&space, r.positions)
	r.Parallel(64*len(r.positions), func(_, lo, hi int) {
		bitset.List(table[positions.Before[lo>>6]:], r.positions.Words(lo, hi), lo)
	})
	gather.Replace(r.Job, order, table)
	if len(order) == len(r.sorted) {
		return
	}
	r.Parallel(len(r.sorted), func(_, lo, hi int) {
		next := r.slots.Before[lo>>6]
		for w := lo >> 6; w <= (hi-1)>>6; w++ {
			for rest := r.slots.Set[w]; rest != 0; rest &= rest - 1 {
				r.sorted[64*w+bits.TrailingZeros64(rest)] = order[next]
				next++
			}
		}
	})
}
