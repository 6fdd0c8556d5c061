package mapper

import "slices"

const (
	// mostRescues is the most placements of a pair near which the mate is sought.
	mostRescues = 64
	// wordLength is that of the exact matches by which a mate is sought in a window.
	wordLength = 7
	// fewestVotes is the words that a diagonal must share with the mate to be aligned.
	fewestVotes = 6
	// mostElected is the most diagonals of one window that are aligned.
	mostElected = 8
)

// A rescuer is a placement near which the mate is sought.
type rescuer struct {
	end    int // of the mate
	target target
	starts span
	lost   int // the points by which the placement trails its read's best
}

// rescue seeks each read near those placements of its mate that lack a good partner.
// So it finds reads that have too many errors for a seed, or whose seeds are too frequent.
func (w *worker) rescue(pr *pair) {
	var top [2]int
	for end, r := range pr.reads {
		if best := r.best(pr.minScore); best != nil {
			top[end] = best.score
		}
	}
	// By how many points the best pair trails the two best scores.
	pairLost := 4 * w.model.mismatch
	w.rescuers = w.rescuers[:0]
	for end, r := range pr.reads {
		for i := range r.placements {
			p := &r.placements[i]
			if p.alignedOnly < pr.minScore {
				continue
			}
			lost, partnered := top[end]-p.score, false
			for q := range pr.partners(end, p) {
				pairLost = min(pairLost, lost+top[1-end]-q.score)
				partnered = partnered || top[1-end]-q.score <= w.model.reach
			}
			if !partnered {
				w.rescuers = append(w.rescuers, rescuer{1 - end, p.target.opposite(), pr.mateStarts(end, p), lost})
			}
		}
	}
	slices.SortStableFunc(w.rescuers, func(a, b rescuer) int { return a.lost - b.lost })

	var changed [2]bool
	for _, c := range w.rescuers[:min(len(w.rescuers), mostRescues)] {
		if c.lost > pairLost+2*w.model.mismatch {
			break
		}
		if score := w.seek(pr.reads[c.end], c.target, c.starts, top[c.end]-2*w.model.reach); score > 0 {
			changed[c.end] = true
			pairLost = min(pairLost, c.lost+max(top[c.end]-score, 0))
		}
	}
	for end, r := range pr.reads {
		if changed[end] {
			r.settle()
		}
	}
}

// closeByMate ends the search for a read that aligns well next to the only place of its
// mate. That spares most reads in repeats the dear passes.
func (w *worker) closeByMate(pr pair) {
	for end, r := range pr.reads {
		mate := pr.reads[1-end]
		if !r.closed || mate.closed || len(r.placements) != 1 || r.placements[0].alignedOnly < pr.minScore {
			continue
		}
		p, floor := &r.placements[0], mate.len()*w.opts.Scoring.Match-w.model.reach
		w.seek(mate, p.target.opposite(), pr.mateStarts(end, p), floor-w.model.reach)
		mate.settle()
		for q := range pr.partners(end, p) {
			mate.closed = mate.closed || q.score >= floor
		}
		return
	}
}

// seek aligns r on the diagonals, of those in starts, that share the most words with it.
// It returns the best score, or 0 if it adds no placement. floor is that of extend.
func (w *worker) seek(r *read, t target, starts span, floor int) (score int) {
	start := w.fetch(t, span{starts.start, starts.end + r.len()})
	for _, d := range w.words.elect(r.bases[t.strand()], w.window) {
		score = max(score, w.extend(r, chain{target: t, lo: start + d.diagonal, hi: start + d.diagonal}, floor))
	}
	return score
}

// A wordTable finds the diagonals on which two sequences share the most words.
type wordTable struct {
	ends     [1 << (2 * wordLength)]int32 // by word, where it last ends in the read, or 0
	votes    []int32
	nominees []nominee
}

// A nominee is a diagonal with fewestVotes or more.
type nominee struct {
	diagonal int
	votes    int32
}

// nextWord shifts a letter in. Ambiguous letters pass for some base: that only costs a vote.
func nextWord(word uint, letter byte) uint {
	return (word<<2 | uint(letter>>1&3)) & (1<<(2*wordLength) - 1)
}

// elect returns the diagonals with enough votes and at least half of the most, best first.
func (t *wordTable) elect(bases, window []byte) []nominee {
	word := uint(0)
	for i, letter := range bases {
		if word = nextWord(word, letter); i+1 >= wordLength {
			t.ends[word] = int32(i + 1)
		}
	}
	t.vote(window, len(bases))
	word = 0
	for _, letter := range bases {
		word = nextWord(word, letter)
		t.ends[word] = 0
	}

	for i := range t.nominees {
		n := &t.nominees[i]
		n.votes = t.votes[n.diagonal+len(bases)]
	}
	slices.SortStableFunc(t.nominees, func(a, b nominee) int { return int(b.votes - a.votes) })
	elected := t.nominees[:min(len(t.nominees), mostElected)]
	for len(elected) > 0 && 2*elected[len(elected)-1].votes < elected[0].votes {
		elected = elected[:len(elected)-1]
	}
	return elected
}

// vote counts the words that window shares with a read of n bases, by diagonal plus n.
func (t *wordTable) vote(window []byte, n int) {
	t.votes, t.nominees = resized(t.votes, n+len(window)+1), t.nominees[:0]
	clear(t.votes)
	word := uint(0)
	for i, letter := range window {
		word = nextWord(word, letter)
		if end := int(t.ends[word]); end > 0 {
			diagonal := i + 1 - end
			if t.votes[diagonal+n]++; t.votes[diagonal+n] == int32(fewestVotes) {
				t.nominees = append(t.nominees, nominee{diagonal: diagonal})
			}
		}
	}
}
