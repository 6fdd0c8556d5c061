package sa

import (
	"math/bits"
	"sync/atomic"

	"github.com/seqindex/seqindex/internal/mem"
)

// A bitSet is a set of small numbers, a bit each.
type bitSet []uint64

// newBitSet returns an empty set for the numbers up to n, and a function that
// frees it.
func newBitSet(n int) (set bitSet, release func()) { return mem.Scratch[uint64](n/64 + 1) }

// borrowBitSet is newBitSet in a zeroed arena.
func borrowBitSet(zeroed *arena, n int) bitSet { return borrow[uint64](zeroed, n/64+1) }

// has returns 1 if i is in the set, and otherwise 0.
func (s bitSet) has(i int) int { return int(s[i>>6] >> (i & 63) & 1) }

func (s bitSet) add(i int) { s[i>>6] |= 1 << (i & 63) }

// addShared is add for a set that other goroutines add to as well.
func (s bitSet) addShared(i int) { atomic.OrUint64(&s[i>>6], 1<<(i&63)) }

// addRangeShared is addShared for each number in [lo, hi).
func (s bitSet) addRangeShared(lo, hi int) {
	for lo < hi {
		count := min(hi-lo, 64-lo&63)
		atomic.OrUint64(&s[lo>>6], ^uint64(0)>>((64-count)&63)<<(lo&63))
		lo += count
	}
}

// words returns the words for [lo, hi), where lo is a multiple of 64.
func (s bitSet) words(lo, hi int) bitSet { return s[lo>>6 : (hi-1)>>6+1] }

func (s bitSet) count() (members int) {
	for _, w := range s {
		members += bits.OnesCount64(w)
	}
	return members
}

// listMembers writes the members of s, each plus base, to list and counts them.
func listMembers[W word](list []W, s bitSet, base int) (count int) {
	for _, members := range s {
		for ; members != 0; members &= members - 1 {
			list[count] = W(base + bits.TrailingZeros64(members))
			count++
		}
		base += 64
	}
	return count
}

// selectMembers copies values[i] to list for each member i of s, and counts them.
func selectMembers[W word](list, values []W, s bitSet) (count int) {
	for w, members := range s {
		if ^members == 0 {
			count += copy(list[count:], values[64*w:][:64])
			continue
		}
		for ; members != 0; members &= members - 1 {
			list[count] = values[64*w+bits.TrailingZeros64(members)]
			count++
		}
	}
	return count
}

// A rankedSet is a bitSet that no longer changes and can count its members.
type rankedSet[W word] struct {
	bitSet
	before []W // the members in earlier words
	size   int
}

func newRankedSet[W word](space *arena, set bitSet) rankedSet[W] {
	before, size := borrow[W](space, len(set)), 0
	for w, members := range set {
		before[w] = W(size)
		size += bits.OnesCount64(members)
	}
	return rankedSet[W]{set, before, size}
}

// rank returns the number of members below i.
func (s *rankedSet[W]) rank(i int) int {
	return int(s.before[i>>6]) + bits.OnesCount64(s.bitSet[i>>6]&(1<<(i&63)-1))
}
