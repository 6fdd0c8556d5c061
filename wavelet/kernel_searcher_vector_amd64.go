//go:build !purego

// Backward search with AVX-512, for large batches. It is the ring of
// query_searcher_ring.go, whose Go version computes the same, with eight lanes moved at
// once and without a branch. That takes less than half the instructions, which is what
// limits a search with several levels a symbol.

package wavelet

import (
	"math/bits"
	"unsafe"

	"github.com/seqindex/seqindex/internal/cpu"
	"github.com/seqindex/seqindex/internal/mem"
)

// These change only in tests.
var (
	useVectors = cpu.HasAVX512
	// minVectorSearches is the least batch that gains. A smaller one spends too much of
	// its time on its last few searches, with most lanes idle.
	minVectorSearches = 2 * searchLanes
)

const (
	// maxVectorDigits keeps the number of a group within the 32 bits that the kernel
	// multiplies.
	maxVectorDigits = 64 << 32
	// admitAhead is how many searches before its turn a waiting one has its lines
	// prefetched.
	admitAhead = 8

	// A packed hop is base<<packedBaseShift | packedIntoLeaf | digit.
	packedIntoLeaf  = 8
	packedBaseShift = 8
	rowHops         = 256 // one for each pattern byte
)

// packHops returns the hops of table as words: that of byte b at a depth is at
// depth*rowHops + b. It returns nil if the kernel cannot run on v.
func packHops(v *quadVector, table *hopTable) []int64 {
	if !useVectors || v.n >= maxVectorDigits {
		return nil
	}
	var packed []int64
	for b, first := range table.first {
		for depth, h := range table.hops[int(first)/hopSize:] {
			// The spare word is there because the kernel loads two at a time.
			if size := (depth+1)*rowHops + 1; len(packed) < size {
				packed = append(packed, make([]int64, size-len(packed))...)
			}
			packed[depth*rowHops+b] = int64(h.base)<<packedBaseShift | int64(h.stride&1*packedIntoLeaf) | int64(h.digit)
			if h.next == 0 || h.digit == rareDigit {
				break
			}
		}
	}
	return packed
}

// vectorRing has the fields of searchLane, each as an array.
type vectorRing struct {
	lo, hi               [searchLanes]int
	groupLo, groupHi     [searchLanes]int // the byte offsets of their groups in quadVector.lines
	reachedLo, reachedHi [searchLanes]int
	at, end              [searchLanes]int
	minCount, search     [searchLanes]int
	row                  [searchLanes]int // rowHops times the depth of the current node

	// The kernel fills these at the start of a round.
	hop            [searchLanes]int64
	pairLo, pairHi [searchLanes]int // the byte offsets in superCounts of the pairs with the digit's counts
}

func groupOffset(place int) int {
	line, group := lineAndGroup(place)
	return int(8*lineWords*line + 16*(group+1))
}

// move copies lane from to lane to.
func (r *vectorRing) move(to, from int) {
	for _, field := range [...]*[searchLanes]int{
		&r.lo, &r.hi, &r.groupLo, &r.groupHi, &r.reachedLo, &r.reachedHi, &r.at, &r.end, &r.minCount, &r.search, &r.row,
	} {
		field[to] = field[from]
	}
}

// idle makes lane j safe for the kernel to visit, as it does with the unused lanes among
// its last eight. The range is empty, so the lane never moves. search must have a
// pattern that is not empty.
func (r *vectorRing) idle(j, search int) {
	r.lo[j], r.hi[j], r.groupLo[j], r.groupHi[j] = 0, 0, 0, 0
	r.at[j], r.row[j], r.minCount[j], r.search[j] = 0, 0, 1, search
}

// searchInVectors is searchInRing. If the kernel cannot run or would not gain, it does
// nothing and reports false.
func (s *Searcher[P, S]) searchInVectors(searches []Search[P]) bool {
	if s.packedHops == nil || !useVectors || len(searches) < minVectorSearches {
		return false
	}
	const searchSize = int(unsafe.Sizeof(Search[byte]{}))
	quads := s.tree.layout.digits.quads
	// Each vector of the ring should be one cache line.
	var room [(unsafe.Sizeof(vectorRing{}) + mem.LineSize) / 8]int
	ring := (*vectorRing)(unsafe.Pointer(&room[-uintptr(unsafe.Pointer(&room))%mem.LineSize/8]))
	start := func(lane, j int) {
		q := &searches[j]
		lane &= searchLanes - 1
		ring.lo[lane], ring.hi[lane], ring.reachedLo[lane], ring.reachedHi[lane] = q.Lo, q.Hi, q.Lo, q.Hi
		ring.groupLo[lane], ring.groupHi[lane] = groupOffset(q.Lo), groupOffset(q.Hi)
		ring.at[lane] = q.nextIndex(s.stride)
		ring.end[lane] = ring.at[lane] + s.stride*(len(q.Pattern)-q.Length)
		ring.minCount[lane], ring.search[lane], ring.row[lane] = max(q.MinCount, 1), j*searchSize, 0
	}
	waiting, count := 0, 0
	admit := func(lane int) bool {
		for waiting < len(searches) {
			ahead := &searches[min(waiting+admitAhead, len(searches)-1)]
			quads.prefetchRange(ahead.Lo, ahead.Hi)
			if waiting++; searches[waiting-1].unfinished() {
				start(lane, waiting-1)
				return true
			}
		}
		return false
	}
	for j := range min(admitAhead, len(searches)) {
		quads.prefetchRange(searches[j].Lo, searches[j].Hi)
	}
	for count < searchLanes && admit(count) {
		count++
	}
	for lane := count; lane%8 != 0; lane++ {
		ring.idle(lane, ring.search[0])
	}
	for count > 0 {
		stopped, paused := advanceSearchesAVX512(quads, &s.packedHops[0], unsafe.Pointer(&searches[0]), ring, count, s.stride, maxSearchRounds)
		// Going from the last lane to the first, the lane that fills a hole has been seen to.
		for stopped != 0 {
			lane := (bits.Len64(stopped) - 1) & (searchLanes - 1)
			stopped &^= 1 << lane
			j := ring.search[lane] / searchSize
			q := &searches[j]
			q.Lo, q.Hi, q.Length = ring.reachedLo[lane], ring.reachedHi[lane], len(q.Pattern)-s.stride*(ring.end[lane]-ring.at[lane])
			switch {
			case paused>>lane&1 != 0 && s.advance(q) && q.unfinished():
				quads.prefetchRange(q.Lo, q.Hi)
				start(lane, j)
			case !admit(lane):
				count--
				ring.move(lane, count)
				ring.idle(count, j*searchSize)
			}
		}
	}
	return true
}

// advanceSearchesAVX512 moves the first count lanes of ring down one level a round, until
// some have stopped or the rounds are used up. Its results have a bit for each lane. Of
// those that stopped, the paused ones have met the rare digit or an unknown byte, and the
// searches of the others have ended.
//
//go:noescape
func advanceSearchesAVX512(v *quadVector, hops *int64, searches unsafe.Pointer, ring *vectorRing, count, stride, rounds int) (stopped, paused uint64)
