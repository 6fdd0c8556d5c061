package mapper

import (
	"encoding/binary"

	"github.com/seqindex/seqindex/genome/align"
)

// Most places of a short read are either far from the best or without a gap. Screening
// tells both in a fraction of the aligner's time, by comparing eight bases at once.
//
// The sign of a gap is a block of the read that differs from the reference on the chain's
// diagonal, and matches on one nearby.

const (
	blockLength = 6
	blockMask   = 1<<(8*blockLength) - 1
	// nearby is how many diagonals to each side a block is sought on.
	nearby = 12
	// A gap less than blindEnd bases from an end of the read may leave no whole block behind it.
	blindEnd = 2*blockLength + wordBytes
	// offRecord stands in a window for the places before and after the record. A record's own
	// letters are never in lower case, so none can be mistaken for it.
	offRecord = 'x'
)

// screen adds the best placement without gaps on the main diagonal of c, and returns it,
// unless it is too poor to be reported. It looks for gaps only if they could raise the
// score to floor.
func (w *worker) screen(r *read, c *chain, floor int) *placement {
	s, bases := &w.opts.Scoring, r.bases[c.target.strand()]
	w.fetchPadded(r, c.target, span{c.diagonal - nearby, c.diagonal + r.len() + nearby + wordBytes})
	a := w.alignUngapped(bases, w.window[nearby:])
	// Most chains are a chance match, which neither of its sides continues.
	alignedOnly := a.score + s.Clip*r.clippedEnds(a.span)
	if a.len() == 0 || alignedOnly+c.offDiagonal*s.Match < r.minScore*3/5 {
		return nil
	}

	band, gain, hidden := c.diagonals, 0, false
	if room := r.len()*s.Match - s.GapOpen - s.GapExtend - a.score; room > 0 {
		// Where one block or anchor is seen to match, about as many bases again do.
		moved, shifts := seekBlocks(bases, w.window, (r.len()*s.Match-floor)/w.model.cheapest)
		band = band.hull(span{c.diagonal + shifts.start, c.diagonal + shifts.end})
		gain = min(2*max(moved*blockLength, c.offDiagonal)*s.Match, room)
		hidden = gain == 0 && a.score >= floor && mayHideGap(&a, bases, w.window, s)
	}
	if alignedOnly+gain < r.mateScore() {
		return nil
	}
	p := r.addPlacement(c, align.Alignment{
		Score: a.score, QueryStart: a.start, QueryEnd: a.end, TargetStart: c.diagonal + a.start, TargetEnd: c.diagonal + a.end,
		Cigar: align.Cigar{{Op: align.Match, Length: a.len()}},
	}, s.Clip)
	p.band, p.gain, p.gapsNearby = band, gain, gain > 0 || hidden
	p.draft = p.gapsNearby || max(a.start, r.len()-a.end) > nearby
	return p
}

// fetchPadded sets the window to all of s, in such a way that equal bytes of the read and
// of the window are a match.
func (w *worker) fetchPadded(r *read, t target, s span) {
	w.window = w.window[:0]
	for len(w.window) < min(-s.start, s.len()) {
		w.window = append(w.window, offRecord)
	}
	w.window, _ = w.appendBases(w.window, t, s)
	for len(w.window) < s.len() {
		w.window = append(w.window, offRecord)
	}
	if r.ambiguous {
		for i, letter := range w.window {
			if letter == 'N' {
				w.window[i] = 'n'
			}
		}
	}
}

// seekBlocks counts the blocks of bases that match the window only off its middle diagonal,
// and returns the range of their shifts from that diagonal, and 0. It reports none if more
// than mostMissing blocks match nowhere, as each of those holds an error.
func seekBlocks(bases, window []byte, mostMissing int) (moved int, shifts span) {
	shifts = span{0, 1}
	for i := 0; i+wordBytes <= len(bases); i += blockLength {
		block := blockAt(bases, i)
		if block == blockAt(window, i+nearby) {
			continue
		}
		if shift := nearestShift(window[i:], block); shift != 0 {
			moved, shifts = moved+1, shifts.hull(span{shift, shift + 1})
		} else if mostMissing--; mostMissing < 0 {
			return 0, span{0, 1}
		}
	}
	return moved, shifts
}

func blockAt(bases []byte, i int) uint64 { return binary.LittleEndian.Uint64(bases[i:]) & blockMask }

// nearestShift returns how far from window[nearby] a block lies, or 0 if it is not nearby.
func nearestShift(window []byte, block uint64) int {
	near := (*[2*nearby + wordBytes]byte)(window)
	for d := 1; d <= nearby; d++ {
		if blockAt(near[:], nearby+d) == block {
			return d
		}
		if blockAt(near[:], nearby-d) == block {
			return -d
		}
	}
	return 0
}

// mayHideGap reports whether a gap that no block reveals could improve a. Such a gap is
// close to another, or close to an end of the read or of the alignment.
func mayHideGap(a *ungapped, bases, window []byte, s *align.Scoring) bool {
	n := len(bases)
	// One mismatch costs less than any gap.
	poorStart := a.start > 0 || 0 <= a.secondMismatch && a.secondMismatch < blindEnd
	poorEnd := a.end < n || a.secondLastMismatch >= max(n-blindEnd, 0)
	if a.crowded || !poorStart && !poorEnd {
		return a.crowded
	}
	for gap := 1; gap <= nearby; gap++ {
		// So many bases at an end of the read must match beyond the gap, or clipping is as good.
		needed := min((s.GapOpen+gap*s.GapExtend-s.Clip)/s.Match+1, blockLength, n)
		for _, shift := range [2]int{gap, -gap} {
			shifted := window[nearby+shift:]
			if poorStart && commonPrefix(bases[:needed], shifted) == needed || poorEnd && commonPrefix(bases[n-needed:], shifted[n-needed:]) == needed {
				return true
			}
		}
	}
	// The clipped bases may go on for less than two blocks, between the places of the usual ones.
	for skipped := 0; skipped < blockLength; skipped += 2 {
		for _, at := range [2]int{a.start - skipped - blockLength, a.end + skipped} {
			if 0 <= at && at+wordBytes <= n && nearestShift(window[at:], blockAt(bases, at)) != 0 {
				return true
			}
		}
	}
	return false
}
