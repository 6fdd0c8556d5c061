package mapper

import (
	"encoding/binary"
	"math/bits"

	"github.com/seqindex/seqindex/genome/align"
)

// Alignment without gaps compares eight bases at once, as the bytes of a machine word. It
// takes two passes. The first scores whole words without a branch, to find the stretch
// that resembles the reference at all. The second visits each mismatch of that stretch.

const wordBytes = 8

// An ungapped is the best local alignment on one diagonal.
type ungapped struct {
	span      // of the read
	score int // clip penalties included
	// Where the second mismatch from each end of the similar stretch lies, or -1 if there is none.
	secondMismatch, secondLastMismatch int
	// crowded says that four mismatches lie so close that two gaps may explain them better.
	crowded bool
}

// alignUngapped pairs bases[i] with reference[i], which has wordBytes to spare.
func (w *worker) alignUngapped(bases, reference []byte) ungapped {
	w.differences = appendDifferences(w.differences[:0], bases, reference)
	s, differences := &w.opts.Scoring, w.differences
	words := similarWords(differences, s)

	best := ungapped{score: -2 * s.Clip, secondMismatch: -1, secondLastMismatch: -1}
	// The best alignment that ends before bases[from] has this score and start.
	from := words.start * wordBytes
	score, start := -s.Clip*min(from, 1), from
	const far = -1 << 30
	latest := [3]int{far, far, far} // mismatches, the last one first
	for word := words.start; word < words.end; word++ {
		for differ := differences[word]; differ != 0; differ &= differ - 1 {
			at := word*wordBytes + bits.TrailingZeros64(differ)/8
			if score += (at - from) * s.Match; score-s.Clip > best.score {
				best.score, best.span = score-s.Clip, span{start, at}
			}
			if best.secondMismatch < 0 && latest[0] != far {
				best.secondMismatch = at
			}
			best.crowded = best.crowded || at-latest[2] < 2*blockLength && score > 0
			latest = [3]int{at, latest[0], latest[1]}
			switch {
			case reference[at] == offRecord:
				score = -s.Clip
			case bases[at] == 'N' || forwardBase[reference[at]] == 'N':
				score -= s.Ambiguous
			default:
				score -= s.Mismatch
			}
			if from = at + 1; score <= -s.Clip {
				score, start = -s.Clip, from
			}
		}
	}
	end := min(words.end*wordBytes, len(bases))
	if score += (end-from)*s.Match - s.Clip*min(len(bases)-end, 1); score > best.score {
		best.score, best.span = score, span{start, end}
	}
	best.secondLastMismatch = max(latest[1], -1)
	return best
}

// differingBytes compares the first words of a and b, and sets the top bit of each byte
// in which they differ. Adding 127 to the lower seven bits of a byte never carries out of it.
func differingBytes(a, b []byte) uint64 {
	const low, top = 0x7f7f7f7f7f7f7f7f, 0x8080808080808080
	differ := binary.LittleEndian.Uint64(a) ^ binary.LittleEndian.Uint64(b)
	return (differ&low + low | differ) & top
}

// appendDifferences appends the differingBytes of each word of bases.
func appendDifferences(dst []uint64, bases, reference []byte) []uint64 {
	for ; len(bases) >= wordBytes; bases, reference = bases[wordBytes:], reference[wordBytes:] {
		dst = append(dst, differingBytes(bases, reference))
	}
	if len(bases) == 0 {
		return dst
	}
	last := [wordBytes]byte(reference)
	copy(last[:], bases)
	return append(dst, differingBytes(last[:], reference))
}

// similarWords returns the best run of words under a lenient score, and one more on each
// side. Unrelated bases lose even under that score, and a good alignment gains all along.
func similarWords(differences []uint64, s *align.Scoring) span {
	loss := s.Match + min(s.Mismatch, s.Match)
	var best span
	score, start, most := 0, 0, -1
	for i, differ := range differences {
		if score < 0 {
			score, start = 0, i
		}
		if score += wordBytes*s.Match - loss*bits.OnesCount64(differ); score >= most {
			most, best.start, best.end = score, start, i+1
		}
	}
	return span{max(best.start-1, 0), min(best.end+1, len(differences))}
}

// commonPrefix returns how many leading bytes of a are also those of b, which is no shorter.
func commonPrefix(a, b []byte) (n int) {
	for ; n+wordBytes <= len(a); n += wordBytes {
		if differ := binary.LittleEndian.Uint64(a[n:]) ^ binary.LittleEndian.Uint64(b[n:]); differ != 0 {
			return n + bits.TrailingZeros64(differ)/8
		}
	}
	for n < len(a) && a[n] == b[n] {
		n++
	}
	return n
}
