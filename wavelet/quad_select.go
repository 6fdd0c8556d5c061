package wavelet

import (
	"math/bits"

	"github.com/seqindex/seqindex/internal/broadword"
)

// selectDigit returns the position of occurrence k of digit, which must exist.
//
// Two samples bound the line. Where the digit is evenly spread, a guess in
// proportion hits that line or its neighbour; bisection covers the rest.
func (v *quadVector) selectDigit(digit, k int) int {
	const neighbourProbes = 2
	samples := v.samples[digit][uint(k)/sampleStep:]
	last, first := uint(samples[1]), uint(samples[0])
	at := first + uint((uint64(last-first)*uint64(uint(k)%sampleStep)+sampleStep/2)/sampleStep)
	for probe := 0; ; probe++ {
		if left := k - v.beforeLine(digit, at); left < 0 {
			last, at = at-1, at-1
		} else if offset := v.selectInLine(digit, at, left); offset < 0 {
			first, at = at+1, at+1
		} else {
			return int(at)*lineDigits + offset
		}
		if probe >= neighbourProbes {
			at = first + (last-first)/2
		}
	}
}

func (v *quadVector) beforeLine(digit int, at uint) int {
	if digit == rareDigit {
		return v.ranks(int(at) * lineDigits)[rareDigit]
	}
	return v.before(digit, *v.lines[at].counter(digit), at, 0)
}

// selectInLine returns the offset of occurrence k in a line, or -1 if it has fewer.
func (v *quadVector) selectInLine(digit int, at uint, k int) int {
	l := &v.lines[at]
	counter := *l.counter(digit)
	if counter&rareFlag != 0 || digit == rareDigit {
		return v.selectInRareLine(digit, at, k)
	}
	group := uint(oneIf(k >= int(counter>>24)) + oneIf(k >= int(uint8(counter>>16))))
	k -= int(uint8(uint64(counter) >> ((32 - 8*group) % 64)))
	matches := l.groups[group].matches(digit)
	if k >= bits.OnesCount64(matches) {
		return -1
	}
	return 64*int(group) + broadword.Select(matches, k)
}

func (v *quadVector) selectInRareLine(digit int, at uint, k int) int {
	l := &v.lines[at]
	if *l.counter(0)&rareFlag == 0 {
		return -1
	}
	for group, matches := range v.rarePlane(at) {
		if digit != rareDigit {
			matches = l.groups[group].matches(0) &^ matches
		}
		if k < bits.OnesCount64(matches) {
			return 64*group + broadword.Select(matches, k)
		}
		k -= bits.OnesCount64(matches)
	}
	return -1
}
