package sa

import (
	"math/bits"

	"github.com/seqindex/seqindex/internal/mem"
)

const (
	// bucketBits is the logarithm of the size that buckets aim for. Smaller ones
	// are quicker to sort, but dealing into more of them misses the cache.
	bucketBits = 8
	// mostDigitBits bounds the table of buckets.
	mostDigitBits = 22
)

// distribute deals the members of lms into sorted by their first depth bits, and
// returns where each bucket ends.
func distribute[W word](j *job, space *arena, sorted []W, text *packedText, lms bitSet) (ends []W, depth uint64) {
	size := bits.Len(uint(len(sorted)))
	digitBits := int(float64(min(size-bucketBits, 12+size/12)) / text.entropy)
	digitBits = max(min(digitBits, size-4, mostDigitBits), 1)
	digits := 1 << digitBits

	// Each part of the text has a table of its own.
	parts := max(min(j.workers, len(sorted)/max(digits, j.grain/4), space.room()/(2*digits*mem.SizeOf[W]())), 1)
	tables := borrow[W](space, parts*digits)
	eachPart := func(work func(table []W, members bitSet, base int)) {
		j.share(parts, parts, 1, func(_, part, _ int) {
			perPart := (len(lms)-1)/parts + 1
			first := min(part*perPart, len(lms))
			words := lms[first:min(first+perPart, len(lms))]
			for w := 0; w < len(words) && !j.stopped(); w += j.grain / 64 {
				piece := words[w:min(w+j.grain/64, len(words))]
				work(tables[part*digits:][:digits], piece, 64*(first+w))
				j.report(32 * len(piece))
			}
		})
	}

	fill(j, tables, 0)
	eachPart(func(counts []W, members bitSet, base int) { countDigits(counts, text, members, base) })
	start := W(0)
	for digit := range digits {
		for i := digit; i < len(tables); i += digits {
			tables[i], start = start, start+tables[i]
		}
	}
	eachPart(func(next []W, members bitSet, base int) { dealByDigit(sorted, next, text, members, base) })
	return tables[len(tables)-digits:], uint64(digitBits)
}

// digitShift returns the shift that turns a window into one of so many digits.
func digitShift(digits int) int { return bits.LeadingZeros64(uint64(digits - 1)) }

// countDigitsGeneric counts the first bits, as many as index counts, of the suffixes at
// base plus each of members.
func countDigitsGeneric[W word](counts []W, text *packedText, members bitSet, base int) {
	t, shift := *text, digitShift(len(counts))
	for w, rest := range members {
		for ; rest != 0; rest &= rest - 1 {
			p := base + 64*w + bits.TrailingZeros64(rest)
			counts[t.window(uint64(p)*t.width)>>(shift&63)]++
		}
	}
}

// dealByDigitGeneric puts the suffixes that countDigits counts in their buckets.
func dealByDigitGeneric[W word](sorted, next []W, text *packedText, members bitSet, base int) {
	t, shift := *text, digitShift(len(next))
	for w, rest := range members {
		for ; rest != 0; rest &= rest - 1 {
			p := base + 64*w + bits.TrailingZeros64(rest)
			slot := &next[t.window(uint64(p)*t.width)>>(shift&63)]
			sorted[*slot] = W(p)
			*slot++
		}
	}
}
