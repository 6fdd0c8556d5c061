package rank

import (
	"math/bits"
	"sort"

	"github.com/seqindex/seqindex/internal/container"
	"github.com/seqindex/seqindex/internal/prefetch"
)

// Sparse is a bit vector for few ones, whose positions it stores in the code of
// Elias and Fano: m ones among n bits take at most m (2.2 + log2(n/m)) bits,
// however large n is.
//
// Select1 costs two cache misses that overlap, and so does a rank, unless ones
// crowd together: then it adds a binary search. Select0 is a binary search over
// the ones.
type Sparse struct {
	extent
	// The positions that differ only in their low bits form a bucket. For each
	// bucket, buckets has a one for each of its positions and then a zero.
	buckets *Plain
	lows    []uint64 // the words of a packed.Array
	lowBits uint
	lowest  uint64 // the lowest bit of each low part in a word
	mapping container.Mapping
}

func newSparse(n, ones int, lows []uint64, lowBits uint) *Sparse {
	s := &Sparse{extent: newExtent(n, ones), lows: lows, lowBits: lowBits}
	for i := range uint(64) {
		s.lowest |= 1 << (i * lowBits)
	}
	return s
}

// Len returns the number of bits.
func (s *Sparse) Len() int {
	s.mustBeOpen("Sparse.Len")
	return s.n
}

// Ones returns the number of ones.
func (s *Sparse) Ones() int {
	s.mustBeOpen("Sparse.Ones")
	return s.ones
}

// SizeInBytes returns the memory that the vector holds or maps.
func (s *Sparse) SizeInBytes() int {
	s.mustBeOpen("Sparse.SizeInBytes")
	return s.buckets.SizeInBytes() + 8*len(s.lows)
}

// Bit reports whether bit i is a one. It panics unless 0 ≤ i < Len.
func (s *Sparse) Bit(i int) bool {
	if uint(i) >= uint(s.n) {
		panic(s.outOfRange("Sparse.Bit", i))
	}
	bit, _ := sparseBitRank(s, i)
	return bit
}

// Rank1 returns the number of ones in [0, i). It panics unless 0 ≤ i ≤ Len.
func (s *Sparse) Rank1(i int) int {
	if uint(i) >= s.ranks {
		panic(s.outOfRange("Sparse.Rank1", i))
	}
	_, ones := sparseBitRank(s, i)
	return ones
}

// Rank0 returns the number of zeros in [0, i). It panics unless 0 ≤ i ≤ Len.
func (s *Sparse) Rank0(i int) int {
	if uint(i) >= s.ranks {
		panic(s.outOfRange("Sparse.Rank0", i))
	}
	_, ones := sparseBitRank(s, i)
	return i - ones
}

// BitRank1 returns Bit(i) and Rank1(i) at the cost of one. It panics unless
// 0 ≤ i < Len.
func (s *Sparse) BitRank1(i int) (bit bool, ones int) {
	if uint(i) >= uint(s.n) {
		panic(s.outOfRange("Sparse.BitRank1", i))
	}
	return sparseBitRank(s, i)
}

// Select1 returns the position of one number k, counted from 0, or -1.
func (s *Sparse) Select1(k int) int { return sparseSelect(s, k) }

func sparseSelectGeneric(s *Sparse, k int) int {
	if uint(k) >= uint(s.ones) {
		s.mustBeOpen("Sparse.Select1")
		return -1
	}
	low := int(s.low(k)) // first, so that the two misses overlap
	return (s.buckets.Select1(k)-k)<<(s.lowBits%64) | low
}

// Select0 returns the position of zero number k, counted from 0, or -1.
// It takes O(log Ones) time.
func (s *Sparse) Select0(k int) int {
	if uint(k) >= uint(s.n-s.ones) {
		s.mustBeOpen("Sparse.Select0")
		return -1
	}
	return k + sort.Search(s.ones, func(j int) bool { return s.Select1(j)-j > k })
}

// Successor returns the position of the first one at or after i, or -1 if there is
// none. Any i is allowed.
func (s *Sparse) Successor(i int) int {
	s.mustBeOpen("Sparse.Successor")
	_, ones := sparseBitRank(s, max(0, min(i, s.n)))
	return s.Select1(ones)
}

// Predecessor returns the position of the last one at or before i, or -1 if there
// is none. Any i is allowed.
func (s *Sparse) Predecessor(i int) int {
	s.mustBeOpen("Sparse.Predecessor")
	_, ones := sparseBitRank(s, max(0, min(i, s.n-1)+1))
	return s.Select1(ones - 1)
}

func (s *Sparse) low(k int) uint64 { return bitsAt(s.lows, uint(k)*s.lowBits) & lowBits(s.lowBits) }

// sparseBitRankGeneric compares i with all the low parts of its bucket at once: a loop
// would end on a mispredicted branch that waits for them.
func sparseBitRankGeneric(s *Sparse, i int) (bit bool, ones int) {
	width := s.lowBits % 64
	bucket, low := i>>width, uint64(i)&lowBits(width)
	_, guess, _ := s.buckets.samples[zeroBits.index()].around(bucket)
	prefetch.At(s.lows, int((guess-uint(bucket))*width/64))

	end := s.buckets.Select0(bucket)
	count, whole := s.buckets.onesEndingAt(uint(end))
	if !whole || uint(count)*width >= 64 {
		return s.searchBucket(bucket, end-bucket, low)
	}
	first := end - bucket - count
	lows := bitsAt(s.lows, uint(first)*width)
	less := bits.OnesCount64(fieldsLess(lows, low*s.lowest, s.lowest<<((width-1)%64)) & lowBits(uint(count)*width))
	next := lows >> (uint(less) * width % 64) & lowBits(width)
	return (next^low)|uint64(count-less-1)>>63 == 0, first + less
}

// searchBucket is sparseBitRank for a bucket whose ones end before number end.
func (s *Sparse) searchBucket(bucket, end int, low uint64) (bit bool, ones int) {
	first := s.buckets.Select0(bucket-1) + 1 - bucket
	ones = first + sort.Search(end-first, func(j int) bool { return s.low(first+j) >= low })
	return ones < end && s.low(ones) == low, ones
}
