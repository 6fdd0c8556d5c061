package mapper

import (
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

// extendChains aligns the read at the most promising of chains, which it sorts, and
// settles its placements.
func (w *worker) extendChains(r *read, chains []chain) {
	if len(chains) == 0 {
		return
	}
	slices.SortStableFunc(chains, func(a, b chain) int { return b.weight - a.weight })
	most, known := max(fewestChains, extensionBudget/r.len()), len(r.placements)
	for i, c := range chains {
		if i == most || c.weight < chains[0].weight/2-lightChainSlack {
			break
		}
		if floor := r.topScore - w.model.reach; w.model.ceiling(r, c.tiles) > floor && !covers(r.placements[:known], c) {
			w.extend(r, c, floor)
		}
	}
	r.settle()
}

// covers reports whether one of the settled placements follows the diagonals of c.
func covers(settled []placement, c chain) bool {
	i := firstFrom(settled, c.target, c.lo)
	for ; i < len(settled) && settled[i].target == c.target && settled[i].first() <= c.hi; i++ {
		if p := &settled[i]; min(p.first(), p.last()) <= c.lo && c.hi <= max(p.first(), p.last()) {
			return true
		}
	}
	return false
}

// extend adds the best placement around c, if there is one, and returns its score.
// It spares itself the work that cannot bring the score up to floor.
func (w *worker) extend(r *read, c chain, floor int) int {
	if c.lo == c.hi {
		if score, done := w.screen(r, c.target, c.lo, floor); done {
			return score
		}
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

// add gives the read a placement, unless a is no alignment.
func (w *worker) add(r *read, t target, a align.Alignment) {
	if a.Score <= 0 {
		return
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
	r.topScore = max(r.topScore, a.Score)
	r.cigars = append(r.cigars, a.Cigar...)
}
