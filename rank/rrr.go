package rank

import (
	"github.com/seqindex/seqindex/internal/container"
	"github.com/seqindex/seqindex/internal/prefetch"
)

// RRR is the compressed bit vector of Raman, Raman and Rao. It stores each block
// of bits as the number of its ones, its class, and its offset among the blocks of
// that class, so it shrinks wherever ones or zeros are locally rare. By default it
// takes from 0.13 bits a bit, on long runs, to 1.08, on random bits.
//
// A query reads a superblock's counters and classes from one cache line while it
// prefetches the line where it expects the offset. It then decodes only the 16
// bits that it needs. Vectors share the tables for that, about 280 KB.
type RRR struct {
	extent
	rrrLayout
	// A superblock's record holds its ones and its offsets' bits since the start of
	// its group, in 16 bits each, and then its classes.
	records []uint64
	// groups holds the same two numbers from the start of the vector, for each group
	// and for the end of the last.
	groups  []uint64
	offsets []uint64
	samples selectSamples
	mapping container.Mapping
}

// Len returns the number of bits.
func (r *RRR) Len() int {
	r.mustBeOpen("RRR.Len")
	return r.n
}

// Ones returns the number of ones.
func (r *RRR) Ones() int {
	r.mustBeOpen("RRR.Ones")
	return r.ones
}

// SizeInBytes returns the memory that the vector holds or maps, without the
// tables that all vectors share.
func (r *RRR) SizeInBytes() int {
	r.mustBeOpen("RRR.SizeInBytes")
	return 8*(len(r.records)+len(r.groups)+len(r.offsets)) + r.samples.sizeInBytes()
}

// Bit reports whether bit i is a one. It panics unless 0 ≤ i < Len.
func (r *RRR) Bit(i int) bool {
	if uint(i) >= uint(r.n) {
		panic(r.outOfRange("RRR.Bit", i))
	}
	bit, _ := r.bitRank(uint(i))
	return bit != 0
}

// Rank1 returns the number of ones in [0, i). It panics unless 0 ≤ i ≤ Len.
func (r *RRR) Rank1(i int) int {
	if uint(i) >= r.ranks {
		panic(r.outOfRange("RRR.Rank1", i))
	}
	_, ones := r.bitRank(uint(i))
	return ones
}

// Rank0 returns the number of zeros in [0, i). It panics unless 0 ≤ i ≤ Len.
func (r *RRR) Rank0(i int) int {
	if uint(i) >= r.ranks {
		panic(r.outOfRange("RRR.Rank0", i))
	}
	_, ones := r.bitRank(uint(i))
	return i - ones
}

// BitRank1 returns Bit(i) and Rank1(i) at the cost of one. It panics unless
// 0 ≤ i < Len.
func (r *RRR) BitRank1(i int) (bit bool, ones int) {
	if uint(i) >= uint(r.n) {
		panic(r.outOfRange("RRR.BitRank1", i))
	}
	value, ones := r.bitRank(uint(i))
	return value != 0, ones
}

// Select1 returns the position of one number k, counted from 0, or -1.
func (r *RRR) Select1(k int) int {
	if uint(k) >= uint(r.ones) {
		r.mustBeOpen("RRR.Select1")
		return -1
	}
	return r.find(k, oneBits)
}

// Select0 returns the position of zero number k, counted from 0, or -1.
func (r *RRR) Select0(k int) int {
	if uint(k) >= uint(r.n-r.ones) {
		r.mustBeOpen("RRR.Select0")
		return -1
	}
	return r.find(k, zeroBits)
}

// cursor stands before a block.
type cursor struct {
	ones     int
	classAt  uint // a bit of records
	offsetAt uint // a bit of offsets
}

// seek returns the cursor at the start of superblock s.
func (r *RRR) seek(s uint) cursor {
	g, counters := s>>r.groupShift, r.records[s*r.recordWords]
	return cursor{
		ones:     int(r.groups[2*g]) + int(uint16(counters)),
		classAt:  64*s*r.recordWords + recordHeaderBits,
		offsetAt: uint(r.groups[2*g+1]) + uint(uint16(counters>>16)),
	}
}

func (r *RRR) class(c cursor) int { return int(bitsAt(r.records, c.classAt) & lowBits(r.classBits)) }

// next moves c past its block, which has the given class.
func (r *RRR) next(c cursor, class int) cursor {
	return cursor{c.ones + class, c.classAt + r.classBits, c.offsetAt + uint(r.widths[class%64])}
}

func (r *RRR) block(c cursor, class int) part {
	return part{class, bitsAt(r.offsets, c.offsetAt) & lowBits(uint(r.widths[class%64]))}
}

// prefetchOffset guesses where the offset for position i of group g is, as if all
// offsets of the group had the same width.
func (r *RRR) prefetchOffset(g, i uint) {
	from, to := r.groups[2*g+1], r.groups[2*g+3]
	prefetch.At(r.offsets, int((from+uint64(uint32(to-from)*uint32(i)/uint32(r.groupBits)))/64))
}

// bitRankGeneric returns bit i, as 0 or 1, and the number of ones before it.
func (r *RRR) bitRankGeneric(i uint) (bit, ones int) {
	s, rest := i/r.superblockBits, uint32(i%r.superblockBits)
	g := s >> r.groupShift
	r.prefetchOffset(g, i-g*r.groupBits)
	c := r.seek(s)
	for range rest / uint32(r.blockBits) {
		c = r.next(c, r.class(c))
	}
	bit, ones = r.code.bitRank(r.block(c, r.class(c)), uint(rest%uint32(r.blockBits)))
	return bit, c.ones + ones
}

func (r *RRR) beforeGroup(g uint, kind bitKind) int {
	return kind.among(int(g*r.groupBits), int(r.groups[2*g]))
}

func (r *RRR) find(k int, kind bitKind) int {
	first, _, last := r.samples[kind.index()].around(k)
	return r.search(k, kind, first/r.groupBits, min(last, uint(r.n))/r.groupBits)
}

// search finds bit number k of a kind, which lies in groups g to last.
func (r *RRR) search(k int, kind bitKind, g, last uint) int {
	for g < last {
		if middle := (g + last + 1) / 2; r.beforeGroup(middle, kind) <= k {
			g = middle
		} else {
			last = middle - 1
		}
	}
	before := r.beforeGroup(g, kind)
	guess := uint(k-before) * r.groupBits / uint(r.beforeGroup(g+1, kind)-before)
	r.prefetchOffset(g, guess)

	lastSuperblock := uint(r.n) / r.superblockBits
	s := min(g<<r.groupShift+guess/r.superblockBits, lastSuperblock)
	reaches := func(s uint) bool { return kind.among(int(s*r.superblockBits), r.seek(s).ones) <= k }
	for !reaches(s) {
		s--
	}
	for s < lastSuperblock && reaches(s+1) {
		s++
	}
	return r.findInSuperblock(s, k, kind)
}

// findInSuperblockGeneric finds bit number k of a kind, which lies in superblock s.
func (r *RRR) findInSuperblockGeneric(s uint, k int, kind bitKind) int {
	c, position := r.seek(s), int(s*r.superblockBits)
	for {
		class := r.class(c)
		if kind.among(position+int(r.blockBits), c.ones+class) > k {
			return position + r.code.find(r.block(c, class), k-kind.among(position, c.ones), kind)
		}
		c, position = r.next(c, class), position+int(r.blockBits)
	}
}
