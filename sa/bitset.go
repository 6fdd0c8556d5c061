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

// has returns 1 if i is in the set, and otherwise 0.
func (s bitSet) has(i int) int { return int(s[i>>6] >> (i & 63) & 1) }

func (s bitSet) add(i int) { s[i>>6] |= 1 << (i & 63) }

// addShared is add for a set that other goroutines add to as well.
func (s bitSet) addShared(i int) { atomic.OrUint64(&s[i>>6], 1<<(i&63)) }

// A rankedSet is a bitSet that no longer changes and can count its members.
type rankedSet[W word] struct {
	bitSet
	before []W // the members in earlier words
	size   int
}

func newRankedSet[W word](set bitSet) (ranked rankedSet[W], release func()) {
	ranked.bitSet = set
	ranked.before, release = mem.Scratch[W](len(set))
	for w, members := range set {
		ranked.before[w] = W(ranked.size)
		ranked.size += bits.OnesCount64(members)
	}
	return ranked, release
}

// rank returns the number of members below i.
func (s *rankedSet[W]) rank(i int) int {
	return int(s.before[i>>6]) + bits.OnesCount64(s.bitSet[i>>6]&(1<<(i&63)-1))
}
