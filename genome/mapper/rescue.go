package mapper

import "slices"

const (
	// mostRescues is the most placements of a pair near which the mate is sought.
	mostRescues = 64
	// wordLength is that of the exact matches by which a mate is sought in a window.
	wordLength = 7
	// fewestVotes is the words that a diagonal must share with the mate to be aligned.
	fewestVotes = 6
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
		if score := w.seek(pr.reads[c.end], c.target, c.starts, top[c.end]-w.model.reach); score > 0 {
			changed[c.end] = true
			pairLost = min(pairLost, c.lost+top[c.end]-score)
		}
	}
	for end, r := range pr.reads {
		if changed[end] {
			r.settle()
		}
	}
}

// seek aligns r on the diagonal, of those in starts, that shares the most words with it.
// It returns the score, or 0 if it adds no placement. floor is that of extend.
func (w *worker) seek(r *read, t target, starts span, floor int) int {
	start := w.fetch(t, span{starts.start, starts.end + r.len()})
	diagonal, votes := w.words.vote(r.bases[t.strand()], w.window)
	if votes < fewestVotes {
		return 0
	}
	return w.extend(r, chain{target: t, lo: start + diagonal, hi: start + diagonal}, floor)
}

// A wordTable finds the diagonal on which two sequences share the most words.
type wordTable struct {
	ends  [1 << (2 * wordLength)]int32 // by word, where it last ends in the read, or 0
	votes []int32
}

// nextWord shifts a letter in. Ambiguous letters pass for some base: that only costs a vote.
func nextWord(word uint, letter byte) uint {
	return (word<<2 | uint(letter>>1&3)) & (1<<(2*wordLength) - 1)
}

func (t *wordTable) vote(bases, window []byte) (diagonal, votes int) {
	word := uint(0)
	for i, letter := range bases {
		if word = nextWord(word, letter); i+1 >= wordLength {
			t.ends[word] = int32(i + 1)
		}
	}
	t.votes = resized(t.votes, len(bases)+len(window)+1)
	clear(t.votes)
	word = 0
	for i, letter := range window {
		word = nextWord(word, letter)
		if end := int(t.ends[word]); end > 0 {
			slot := i + 1 - end + len(bases)
			if t.votes[slot]++; int(t.votes[slot]) > votes {
				diagonal, votes = slot-len(bases), int(t.votes[slot])
			}
		}
	}
	word = 0
	for _, letter := range bases {
		word = nextWord(word, letter)
		t.ends[word] = 0
	}
	return diagonal, votes
}
