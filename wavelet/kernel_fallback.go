// The Go code that runs in place of a kernel where there is none.

package wavelet

import (
	"math/bits"
	"unsafe"

	"github.com/seqindex/seqindex/internal/arith"
	"github.com/seqindex/seqindex/internal/prefetch"
)

// advanceSearchesGeneric visits the lanes of ring in turn and moves each down one level.
// It returns true as soon as a search ends, and false if a lane meets the rare digit or
// an unknown byte. Either way ring.next is the lane at which it stopped. searches points
// at the first Search of the batch.
func advanceSearchesGeneric(v *quadVector, table *hopTable, searches unsafe.Pointer, ring *searchRing) (ended bool) {
	for j := ring.next; j < ring.fresh; j++ {
		v.prefetchRange(ring.lanes[j].lo, ring.lanes[j].hi)
	}
	for ring.next = ring.fresh; ; ring.next = 0 {
		visited, ended := visitLanes(v, table, searches, ring.lanes[ring.next:ring.count])
		if ring.next += visited; ring.next < ring.count {
			return ended
		}
	}
}

// visitLanes is advanceSearchesGeneric for one pass over lanes. It returns the index of
// the lane at which it stopped, or len(lanes).
func visitLanes(v *quadVector, table *hopTable, searches unsafe.Pointer, lanes []searchLane) (visited int, ended bool) {
	for j := range lanes {
		lane := &lanes[j]
		h := (*hop)(unsafe.Add(unsafe.Pointer(unsafe.SliceData(table.hops)), lane.hop))
		if h.digit >= rareDigit {
			return j, false
		}
		lo := lane.lo
		at, group := lineAndGroup(lo)
		l := &v.lines[at]
		counter := *l.counter(int(h.digit))
		if counter&rareFlag != 0 {
			return j, false
		}
		before, matches := h.base+v.beforeGroup(int(h.digit), counter, at, group), h.matches(&l.groups[group])
		hi := lane.hi
		apart := uint(lo^hi) >= 64
		lo = before + onesBelow(matches, lo)
		if apart {
			at, group = lineAndGroup(hi)
			l = &v.lines[at]
			if counter = *l.counter(int(h.digit)); counter&rareFlag != 0 {
				return j, false
			}
			before, matches = h.base+v.beforeGroup(int(h.digit), counter, at, group), h.matches(&l.groups[group])
		}
		hi = before + onesBelow(matches, hi)
		if hi-lo < lane.minCount {
			return j, true
		}
		// Nothing here branches on whether the hop has reached a leaf.
		lane.lo, lane.hi = lo, hi
		*(*Range)(unsafe.Add(unsafe.Pointer(lane), h.saveAt)) = Range{lo, hi}
		if lane.at += h.stride; lane.at == lane.end {
			return j, true
		}
		pattern := (*Search[byte])(unsafe.Add(searches, lane.search)).Pattern
		lane.hop = int(table.first[pattern[lane.at]]) + int(h.next)
		v.prefetchRange(lo, hi)
	}
	return len(lanes), false
}

// moveQuadsGeneric does layout.move for the active lanes from b.next on. A kernel may
// stop early at a lane that meets the rare digit; this version never does.
func (l *layout) moveQuadsGeneric(b *batch, kind queryKind) {
	v, active, kept := l.digits.quads, b.active[:b.count], b.kept
	for j := b.next - lookahead; j < len(active); j++ {
		if ahead := &b.lanes[b.active[j+lookahead]]; kind == rangeQuery {
			v.prefetchRange(ahead.lo, ahead.hi)
		} else {
			v.prefetchLine(ahead.lo)
		}
		if j < b.next {
			continue
		}
		a := &b.lanes[active[j]]
		digit := int(a.path & quadPathMask)
		switch kind {
		case rankQuery:
			a.lo = v.rank(digit, a.lo)
		case rangeQuery:
			a.lo, a.hi = v.rankRange(digit, a.lo, a.hi)
		case accessQuery:
			digit, a.lo = v.atRank(a.lo)
		}
		a.follow(&l.edges[int(a.node)+digit], kind, quadPathBits)
		active[kept] = active[j]
		kept += arith.OneIf(a.node != leaf)
	}
	b.next, b.kept = b.count, kept
}

// lfInRootGeneric replaces up to batchLanes positions by their LF, in a tree whose common
// digits all lead from the root to leaves. It lists in left the indexes of those that it
// does not handle, because they are out of range or in a line with the rare digit, and
// counts them.
func (l *layout) lfInRootGeneric(positions []int, left *[batchLanes]uint8) (leftCount int) {
	v, edges := l.digits.quads, (*[commonDigits]edge)(l.edges)
	for _, i := range positions[:min(lookahead, len(positions))] {
		v.prefetchLine(i)
	}
	for j, i := range positions {
		if j+lookahead < len(positions) {
			v.prefetchLine(positions[j+lookahead])
		}
		if uint(i) < uint(l.n) {
			at, group := lineAndGroup(i)
			line := &v.lines[at]
			g := &line.groups[group]
			digit := g.digit(i)
			if counter := *line.counter(digit); counter&rareFlag == 0 {
				positions[j] = edges[digit&3].base + v.beforeGroup(digit, counter, at, group) + onesBelow(g.matches(digit), i)
				continue
			}
		}
		left[leftCount] = uint8(j)
		leftCount++
	}
	return leftCount
}

// A line has a byte for every three digits, so byte place/3 lies in the line of place.
const digitsPerByte = lineDigits / (8 * lineWords)

func (v *quadVector) prefetchLine(place int) {
	prefetch.Byte(unsafe.Pointer(unsafe.SliceData(v.lines)), uint(place)/digitsPerByte)
}

func (v *quadVector) prefetchRange(lo, hi int) {
	prefetch.Bytes(unsafe.Pointer(unsafe.SliceData(v.lines)), uint(lo)/digitsPerByte, uint(hi)/digitsPerByte)
}

// prefetchParents prefetches the lines of all parents of b. A kernel prefetches as it
// goes instead.
func (l *layout) prefetchParents(b *intervalBatch) {
	for j := range b.count {
		l.digits.quads.prefetchRange(b.parents[j].lo, b.parents[j].hi)
	}
}

// projectCutsGeneric writes one bit to out for each set bit of mask, starting at bit
// fill. The bit is 1 if cuts has a bit after the previous set bit of mask, up to and
// including this one. All other bits of out become 0. The last word of out must be the
// one that holds the bit after those written.
func projectCutsGeneric(out, mask, cuts []uint64, fill uint) {
	clear(out)
	var carry uint64
	for w, kept := range mask {
		// In ^kept the gaps between the mask's bits are runs of ones. Adding a cut to
		// such a run starts a carry, which stops at the next bit of the mask.
		var sum uint64
		sum, carry = bits.Add64(^kept, cuts[w]&^kept, carry)
		for hits := (sum | cuts[w]) & kept; hits != 0; hits &= hits - 1 {
			at := fill + uint(bits.OnesCount64(kept&(hits-1)&^hits))
			out[at/64] |= 1 << (at % 64)
		}
		fill += uint(bits.OnesCount64(kept))
	}
}

// markRanksGeneric sets bit bases[d] + rank(d, place) of out, for each digit d and each
// of places.
func markRanksGeneric(out []uint64, v *quadVector, places []int, bases *digitCounts) {
	for _, place := range places {
		for digit, rank := range v.ranks(place) {
			bit := uint(rank + bases[digit])
			out[bit/64] |= 1 << (bit % 64)
		}
	}
}
