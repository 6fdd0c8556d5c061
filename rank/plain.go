package rank

import (
	"fmt"
	"math/bits"

	"github.com/seqindex/seqindex/internal/container"
	"github.com/seqindex/seqindex/internal/mem"
	"github.com/seqindex/seqindex/internal/prefetch"
)

const (
	linesPerGroup  = 128 // few enough for a line's counter to fit 16 bits
	plainSampleGap = 4096
)

// Plain is an uncompressed bit vector, the fastest of the three. It takes 3.3%
// more space than its bits for rank and at most 1.6% for both selects.
//
// Each cache line holds 496 bits and a counter, as in Laws et al.'s SPIDER, so a
// rank costs one cache miss. A select guesses its line from samples, which is
// mostly right on evenly spread bits, and searches in O(log n) time if it is not.
type Plain struct {
	extent
	lines   []uint64 // n/lineBits + 1 of them, so that position n has one too
	groups  []uint64 // the ones before each group of lines
	samples selectSamples
	mapping container.Mapping
}

// NewPlain returns the vector of the first n bits of words, which it copies:
// bit i is words[i/64]>>(i%64)&1. It panics if words hold fewer bits.
func NewPlain(words []uint64, n int) *Plain {
	if err := checkWords(words, n); err != nil {
		panic("rank.NewPlain: " + err.Error())
	}
	lines, groups := plainSize(n)
	p := &Plain{lines: mem.Make[uint64](lines * lineWords), groups: mem.Make[uint64](groups)}
	ones := 0
	for l := range uint(lines) {
		if l%linesPerGroup == 0 {
			p.groups[l/linesPerGroup] = uint64(ones)
		}
		line := p.line(l)
		line.copyBits(words, n, l*lineBits)
		left, right := line.halves()
		line.setCounter(ones + left - int(p.groups[l/linesPerGroup]))
		ones += left + right
	}
	p.extent = newExtent(n, ones)
	p.sample()
	return p
}

func plainSize(n int) (lines, groups int) {
	return n/lineBits + 1, n/lineBits/linesPerGroup + 1
}

func (p *Plain) sample() {
	p.samples = planSelectSamples(p.extent, plainSampleGap)
	last := uint(p.n / lineBits)
	for i, kind := range bitKinds {
		l := uint(0)
		p.samples[i].fill(p.n, func(k int) int {
			for l < last && p.beforeMiddle(l+1, kind) <= k {
				l++
			}
			return p.search(k, kind, l, l, last)
		})
	}
}

// Len returns the number of bits.
func (p *Plain) Len() int {
	p.mustBeOpen("Plain.Len")
	return p.n
}

// Ones returns the number of ones.
func (p *Plain) Ones() int {
	p.mustBeOpen("Plain.Ones")
	return p.ones
}

// SizeInBytes returns the memory that the vector holds or maps.
func (p *Plain) SizeInBytes() int {
	p.mustBeOpen("Plain.SizeInBytes")
	return 8*(len(p.lines)+len(p.groups)) + p.samples.sizeInBytes()
}

// Bit reports whether bit i is a one. It panics unless 0 ≤ i < Len.
func (p *Plain) Bit(i int) bool {
	if uint(i) >= uint(p.n) {
		panic(p.outOfRange("Plain.Bit", i))
	}
	return p.bit(uint(i))
}

// Rank1 returns the number of ones in [0, i). It panics unless 0 ≤ i ≤ Len.
func (p *Plain) Rank1(i int) int { return plainRank(p, i, oneBits) }

// Rank0 returns the number of zeros in [0, i). It panics unless 0 ≤ i ≤ Len.
func (p *Plain) Rank0(i int) int { return i - plainRank(p, i, zeroBits) }

// BitRank1 returns Bit(i) and Rank1(i). It panics unless 0 ≤ i < Len.
func (p *Plain) BitRank1(i int) (bit bool, ones int) {
	if uint(i) >= uint(p.n) {
		panic(p.outOfRange("Plain.BitRank1", i))
	}
	return p.bit(uint(i)), p.Rank1(i)
}

// Select1 returns the position of one number k, counted from 0, or -1.
func (p *Plain) Select1(k int) int { return plainSelect(p, &p.samples[0], k, oneBits) }

// Select0 returns the position of zero number k, counted from 0, or -1.
func (p *Plain) Select0(k int) int { return plainSelect(p, &p.samples[1], k, zeroBits) }

func (p *Plain) line(l uint) *line { return (*line)(p.lines[l*lineWords:]) }

func (p *Plain) bit(i uint) bool {
	i += i / lineBits * counterBits
	return p.lines[i/64]>>(i%64)&1 != 0
}

// onesEndingAt returns the length of the run of ones just before position i, as far as
// that lies in the word of i, and whether it surely does so wholly.
func (p *Plain) onesEndingAt(i uint) (length int, whole bool) {
	i += i / lineBits * counterBits
	length = bits.LeadingZeros64(^(p.lines[i/64] << 1 << (^i % 64)))
	return length, length < int(i%64)
}

// plainRankGeneric returns the number of ones before i, whichever kind was asked for.
func plainRankGeneric(p *Plain, i int, asked bitKind) int {
	if uint(i) >= p.ranks {
		panic(p.outOfRange([2]string{"Plain.Rank1", "Plain.Rank0"}[asked.index()], i))
	}
	l, offset := uint(i)/lineBits, uint(i)%lineBits
	line := p.line(l)
	// Count in one half, towards the middle: add on the right, subtract on the left.
	onLeft := uint64(offset/halfBits) - 1
	half := (*[4]uint64)(line[offset/halfBits%2*4:])
	masks := (*[4]uint64)(prefixMasks[offset%64][3-offset/64%4:])
	count := bits.OnesCount64(half[0]&(masks[0]^onLeft)) + bits.OnesCount64(half[1]&(masks[1]^onLeft)) +
		bits.OnesCount64(half[2]&(masks[2]^onLeft)) + bits.OnesCount64(half[3]&(masks[3]^onLeft))
	return int(p.groups[l/linesPerGroup]) + line.counter() + (count ^ int(onLeft)) - int(onLeft)
}

// beforeMiddle returns the number of bits of a kind before the middle of line l.
func (p *Plain) beforeMiddle(l uint, kind bitKind) int {
	return kind.among(int(l*lineBits+halfBits), int(p.groups[l/linesPerGroup]+p.lines[l*lineWords+7]>>counterShift))
}

// plainSelectGeneric finds bit number k of the kind that s samples.
func plainSelectGeneric(p *Plain, s *samples, k int, kind bitKind) int {
	if uint(k) >= uint(s.count) {
		p.mustBeOpen([2]string{"Plain.Select1", "Plain.Select0"}[kind.index()])
		return -1
	}
	first, guess, last := s.around(k)
	return p.search(k, kind, first/lineBits, guess/lineBits, min(last, uint(p.n))/lineBits)
}

// search finds bit number k of a kind in lines first to last, starting at line l.
func (p *Plain) search(k int, kind bitKind, first, l, last uint) int {
	const nearTries = 2 // a wrong guess is mostly one line off
	for try := 0; ; try++ {
		switch offset := p.line(l).selectFromMiddle(k-p.beforeMiddle(l, kind), kind); {
		case uint(offset) < lineBits:
			return int(l*lineBits) + offset
		case offset < 0:
			l, last = l-1, l-1
		default:
			l, first = l+1, l+1
		}
		if try >= nearTries {
			l = (first + last) / 2
		}
	}
}

// Rank1Batch sets ranks[j] to Rank1(positions[j]), overlapping the cache misses.
// The two may be the same slice. It panics if their lengths differ.
func (p *Plain) Rank1Batch(ranks, positions []int) {
	p.checkBatch("Plain.Rank1Batch", len(ranks), positions, p.ranks)
	for lo := 0; lo < len(positions); lo += batchStride {
		for j, i := range p.prefetchAhead(positions, lo) {
			ranks[lo+j] = p.Rank1(i)
		}
	}
}

// BitBatch sets bits[j] to Bit(positions[j]), overlapping the cache misses.
// It panics if the lengths of the two differ.
func (p *Plain) BitBatch(bits []bool, positions []int) {
	p.checkBatch("Plain.BitBatch", len(bits), positions, uint(p.n))
	for lo := 0; lo < len(positions); lo += batchStride {
		for j, i := range p.prefetchAhead(positions, lo) {
			bits[lo+j] = p.bit(uint(i))
		}
	}
}

func (p *Plain) checkBatch(method string, results int, positions []int, limit uint) {
	p.mustBeOpen(method)
	if results != len(positions) {
		panic(fmt.Sprintf("rank.%s: room for %d results, but %d positions", method, results, len(positions)))
	}
	for _, i := range positions {
		if uint(i) >= limit {
			panic(p.outOfRange(method, i))
		}
	}
}

const (
	batchStride = 16 // queries between two calls that prefetch
	batchLead   = 48 // queries by which prefetching is ahead
)

// prefetchAhead returns the stride of positions that starts at lo, and prefetches
// for the one that is batchLead later. The first call also covers those between.
func (p *Plain) prefetchAhead(positions []int, lo int) []int {
	from := lo + batchLead
	if lo == 0 {
		from = 0
	}
	for ; from <= lo+batchLead && from < len(positions); from += batchStride {
		var words [batchStride]int
		ahead := positions[from:min(from+batchStride, len(positions))]
		for j, i := range ahead {
			words[j] = int(uint(i) / lineBits * lineWords)
		}
		prefetch.Each(p.lines, words[:len(ahead)])
	}
	return positions[lo:min(lo+batchStride, len(positions))]
}
