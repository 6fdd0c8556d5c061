package mapper

import (
	"encoding/binary"
	"math/bits"
	"slices"

	"github.com/seqindex/seqindex/genome/align"
)

const (
	// margin is the diagonals on each side of a chain that are tried first. With it,
	// a chain without gaps fills one vector of the aligner.
	margin = 7
	// A chain is dropped if it is lighter than half of the heaviest by more than this,
	// which only happens in long reads.
	lightChainSlack = 100
	// extensionBudget is the most chains times bases that are aligned for one read,
	// though never fewer than fewestChains chains.
	extensionBudget = 100_000
	fewestChains    = 8
)

// extendChains aligns the read at the most promising of chains, which it sorts.
func (w *worker) extendChains(r *read, chains []chain) {
	if len(chains) == 0 {
		return
	}
	slices.SortStableFunc(chains, func(a, b chain) int { return b.weight - a.weight })
	most, best := max(fewestChains, extensionBudget/r.len()), 0
	for i, c := range chains {
		if i == most || c.weight < chains[0].weight/2-lightChainSlack {
			break
		}
		if floor := best - w.model.reach; w.model.ceiling(r, c.tiles) > floor {
			best = max(best, w.extend(r, c, floor))
		}
	}
}

// extend adds the best placement around c, if there is one, and returns its score.
// It spares itself the search for long gaps if they cannot bring the score up to floor.
func (w *worker) extend(r *read, c chain, floor int) int {
	if c.lo == c.hi && w.addUngapped(r, c.target, c.lo) {
		return r.placements[len(r.placements)-1].score
	}
	a := w.alignBand(r, c, margin)
	// Clipped bases may lie beyond a gap that is too long for the band, and too close
	// to the end for a seed.
	s := &w.opts.Scoring
	clipped := max(a.QueryStart, r.len()-a.QueryEnd)
	gain := clipped*s.Match + s.Clip - s.GapOpen
	if gap := min(gain/s.GapExtend, maxGap); gap > margin && a.Score+gain-margin*s.GapExtend > floor {
		a = w.alignBand(r, c, gap)
	}
	w.add(r, c.target, a)
	return a.Score
}

// alignBand aligns the read within so many diagonals of c. The result's target is the record.
func (w *worker) alignBand(r *read, c chain, diagonals int) align.Alignment {
	lo, hi := c.lo-diagonals, c.hi+diagonals+1
	start := w.fetch(c.target, span{lo, hi + r.len()})
	a := w.aligner.Banded(r.bases[c.target.strand()], w.window, lo-start, hi-start)
	a.TargetStart, a.TargetEnd = a.TargetStart+start, a.TargetEnd+start
	return a
}

// fetch sets the window to the part of s that is on the target, and returns where that starts.
func (w *worker) fetch(t target, s span) (start int) {
	length := w.records[t.record()].Length
	start = min(max(s.start, 0), length)
	w.window = w.index.AppendExtract(w.window[:0], t.record(), start, min(max(s.end, start), length))
	return start
}

// addUngapped places the whole read on one diagonal, if it has so few mismatches there
// that no gap and no clip can do better.
func (w *worker) addUngapped(r *read, t target, diagonal int) bool {
	n, s := r.len(), &w.opts.Scoring
	if w.fetch(t, span{diagonal, diagonal + n}); r.ambiguous || len(w.window) < n {
		return false
	}
	bases, loss := r.bases[t.strand()], 0
	for i := commonPrefix(bases, w.window); i < n; i += 1 + commonPrefix(bases[i+1:], w.window[i+1:]) {
		loss += s.Match + s.Mismatch
		if loss >= min(s.GapOpen+s.GapExtend, s.Clip+s.Match) || forwardBase[w.window[i]] == 'N' {
			return false
		}
	}
	return w.add(r, t, align.Alignment{
		Score: n*s.Match - loss, QueryEnd: n, TargetStart: diagonal, TargetEnd: diagonal + n,
		Cigar: align.Cigar{{Op: align.Match, Len: n}},
	})
}

// add gives the read a placement, unless a is no alignment.
func (w *worker) add(r *read, t target, a align.Alignment) bool {
	if a.Score <= 0 {
		return false
	}
	clips := min(a.QueryStart, 1) + min(r.len()-a.QueryEnd, 1)
	r.placements = append(r.placements, placement{
		target:      t,
		onRecord:    span{a.TargetStart, a.TargetEnd},
		onRead:      span{a.QueryStart, a.QueryEnd},
		cigar:       span{len(r.cigars), len(r.cigars) + len(a.Cigar)},
		score:       a.Score,
		alignedOnly: a.Score + clips*w.opts.Scoring.Clip,
	})
	r.cigars = append(r.cigars, a.Cigar...)
	return true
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
