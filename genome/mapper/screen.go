package mapper

import (
	"encoding/binary"
	"math/bits"

	"github.com/seqindex/seqindex/genome/align"
)

// Most candidates are one diagonal, and are either far from the best or without a gap.
// Comparing eight bases at a time tells both in a fraction of the aligner's time.

const (
	// blockLength is that of the parts of a read that are sought on nearby diagonals.
	blockLength = 6
	blockMask   = 1<<(8*blockLength) - 1
	// nearby is how many diagonals to each side that is.
	nearby = 12
	// wordBytes is the bases compared at once. A window has so many to spare at its end.
	wordBytes = 8
	// Mismatches less than clusterLength apart may stand for a gap that no block reveals.
	clusterLength = 2 * blockLength
)

// screen does the work of extend for one diagonal, unless that takes the aligner. It may
// miss a gap near an end of a place that is not the best, which costs that a few points.
func (w *worker) screen(r *read, t target, diagonal, floor int) (score int, done bool) {
	around := span{diagonal - nearby, diagonal + r.len() + nearby + wordBytes}
	if w.fetch(t, around); r.ambiguous || len(w.window) < around.len() {
		return 0, false
	}
	s, bases := &w.opts.Scoring, r.bases[t.strand()]
	mostErrors := (r.len()*s.Match - floor) / w.model.cheapest
	missing, moved := seekBlocks(bases, w.window, mostErrors)
	switch {
	case missing > mostErrors:
		return 0, true
	case moved:
		return 0, false
	}
	a, clustered := alignUngapped(bases, w.window[nearby:], s)
	// Near the best score, the few points that a gap close to an end may add do matter.
	doubtful := clustered || a.QueryEnd-a.QueryStart < r.len()
	if doubtful && a.Score+w.model.mismatch+s.Clip > max(r.topScore, w.opts.MinScore/2) {
		return 0, false
	}
	if a.Score < floor {
		return 0, true
	}
	a.TargetStart, a.TargetEnd = diagonal+a.QueryStart, diagonal+a.QueryEnd
	a.Cigar = align.Cigar{{Op: align.Match, Length: a.QueryEnd - a.QueryStart}}
	w.add(r, t, a)
	return a.Score, true
}

// seekBlocks counts the blocks of bases that are on no diagonal near the window's middle
// one, until they are more than most. It also reports whether a block is only on another.
func seekBlocks(bases, window []byte, most int) (missing int, moved bool) {
	for i := 0; i+wordBytes <= len(bases) && missing <= most; i += blockLength {
		block := binary.LittleEndian.Uint64(bases[i:])
		near := (*[2*nearby + wordBytes]byte)(window[i:])
		if (block^binary.LittleEndian.Uint64(near[nearby:]))&blockMask == 0 {
			continue
		}
		if holds(near, block&blockMask) {
			moved = true
		} else {
			missing++
		}
	}
	return missing, moved
}

func holds(near *[2*nearby + wordBytes]byte, block uint64) bool {
	for d := 0; d <= 2*nearby; d++ {
		if binary.LittleEndian.Uint64(near[d:])&blockMask == block {
			return true
		}
	}
	return false
}

// alignUngapped returns the score and the query's part in the best alignment that pairs
// bases[i] with reference[i], and reports whether two mismatches lie close together.
func alignUngapped(bases, reference []byte, s *align.Scoring) (best align.Alignment, clustered bool) {
	// The best alignment that ends before bases[from] has this score and start.
	score, start := 0, 0
	for from := 0; ; {
		at := from + commonPrefix(bases[from:], reference[from:])
		score += (at - from) * s.Match
		if at == len(bases) {
			if score > best.Score {
				best = align.Alignment{Score: score, QueryStart: start, QueryEnd: at}
			}
			return best, clustered
		}
		if score-s.Clip > best.Score {
			best = align.Alignment{Score: score - s.Clip, QueryStart: start, QueryEnd: at}
		}
		clustered = clustered || from > 0 && at-from < clusterLength
		if forwardBase[reference[at]] == 'N' {
			score -= s.Ambiguous
		} else {
			score -= s.Mismatch
		}
		if from = at + 1; score <= -s.Clip {
			score, start = -s.Clip, from
		}
	}
}

// commonPrefix returns how many leading bytes of a are also those of b, which is no shorter.
func commonPrefix(a, b []byte) (n int) {
	for ; n+8 <= len(a); n += 8 {
		if differ := binary.LittleEndian.Uint64(a[n:]) ^ binary.LittleEndian.Uint64(b[n:]); differ != 0 {
			return n + bits.TrailingZeros64(differ)/8
		}
	}
	for n < len(a) && a[n] == b[n] {
		n++
	}
	return n
}
