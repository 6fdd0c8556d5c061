package sa

import (
	"golang.org/x/exp/constraints"

	"github.com/seqindex/seqindex/internal/mem"
	"github.com/seqindex/seqindex/internal/prefetch"
)

// lookAhead is the number of entries whose symbols are prefetched at a time.
const lookAhead = 32

// ahead returns the entries to prefetch for when an ascending scan is at i.
func ahead[W constraints.Integer](sa []W, i int) []W {
	rest := sa[i:]
	return rest[min(lookAhead, len(rest)):min(2*lookAhead, len(rest))]
}

// behind returns the entries to prefetch for when a descending scan is at i.
func behind[W constraints.Integer](sa []W, i int) []W {
	return sa[max(i-2*lookAhead, 0):max(i-lookAhead, 0)]
}

func prefetchEach[T, W constraints.Integer](values []T, indexes []W) {
	if mem.SizeOf[W]() == 4 {
		prefetch.Each(values, mem.Cast[uint32](indexes))
	} else {
		prefetch.Each(values, mem.Cast[uint64](indexes))
	}
}

// gatherGeneric sets each dst[i] to table[indexes[i]]. dst may be indexes.
func gatherGeneric[T, W constraints.Integer](dst, table []T, indexes []W) {
	for len(indexes) > 0 {
		prefetchEach(table, ahead(indexes, 0))
		batch := indexes[:min(lookAhead, len(indexes))]
		for i, index := range batch {
			dst[i] = table[index]
		}
		dst, indexes = dst[len(batch):], indexes[len(batch):]
	}
}

// lookUp replaces each of indexes by the entry of table that it names.
func lookUp[W constraints.Integer](j *job, indexes, table []W) {
	j.spread(len(indexes), func(_, lo, hi int) { gather(indexes[lo:hi], table, indexes[lo:hi]) })
}

// gatherBitsGeneric sets bit i of dst if numbers[i] is in set, and else clears it.
func gatherBitsGeneric[W word](dst, set bitSet, numbers []W) {
	for w := 0; len(numbers) > 0; w++ {
		batch, members := numbers[:min(64, len(numbers))], uint64(0)
		numbers = numbers[len(batch):]
		prefetchBits(set, numbers[:min(64, len(numbers))])
		for i := len(batch) - 1; i >= 0; i-- {
			members = 2*members + uint64(set.has(int(batch[i])))
		}
		dst[w] = members
	}
}

// rankEachGeneric replaces each of numbers by its rank in set.
func rankEachGeneric[W word](numbers []W, set *rankedSet[W]) {
	for i, number := range numbers {
		numbers[i] = W(set.rank(int(number)))
	}
}

// addEach adds numbers to set, which other goroutines may add to if it is shared.
func addEach[W word](set bitSet, numbers []W, shared bool) {
	for i, number := range numbers {
		if i%lookAhead == 0 {
			prefetchBits(set, ahead(numbers, i))
		}
		if shared {
			set.addShared(int(number))
		} else {
			set.add(int(number))
		}
	}
}

// prefetchBits prefetches the words of set that hold up to 64 numbers.
func prefetchBits[W word](set bitSet, numbers []W) {
	var words [64]W
	for i, number := range numbers {
		words[i] = number >> 6
	}
	prefetchEach(set, words[:len(numbers)])
}
