package mapper

import "iter"

// improperOdds is the weight of two given places that are no proper pair, where two at
// the mean distance have 1.
const improperOdds = 1e-8

// mapPair maps two loaded reads, and reports whether they are a proper pair.
func (w *worker) mapPair(dst, mateDst *Mapping, r, mate *read, size InsertSize) (proper bool) {
	pr := w.newPair(r, mate, size)
	w.rescue(&pr)

	var chosen [2]*placement
	var hidden [2]float64
	for end, r := range pr.reads {
		if chosen[end] = r.best(pr.mateScore); chosen[end] != nil {
			hidden[end] = w.model.weigh(r, chosen[end])
		}
	}
	if chosen[0] != nil && chosen[1] != nil {
		if best, weight := pr.best(); weight > improperOdds {
			chosen, proper = best, true
		}
		hidden = pr.reweigh(hidden)
	}
	for end, dst := range [2]*Mapping{dst, mateDst} {
		r, p := pr.reads[end], chosen[end]
		if !proper {
			p = r.best(pr.minScore)
		}
		if p != nil {
			w.describe(dst, r, p, r.quality(p, hidden[end]))
		} else {
			dst.clear()
		}
	}
	return proper
}

// A pair is the reads of a fragment's two ends, with their placements settled.
type pair struct {
	reads [2]*read
	size  InsertSize
	// One read of a proper pair needs minScore, and the other mateScore.
	minScore, mateScore int
}

func (w *worker) newPair(r, mate *read, size InsertSize) pair {
	return pair{[2]*read{r, mate}, size, w.opts.MinScore, w.opts.MinScore - w.opts.MinScore/3}
}

// mateStarts returns the diagonals at which the mate of p, a placement of one end,
// starts in a proper pair if it has no gap.
func (pr *pair) mateStarts(end int, p *placement) span {
	origin, inserts := pr.reads[end].origin(p), pr.size.proper()
	if p.target.strand() == 0 {
		origin -= pr.reads[1-end].len()
		return span{origin + inserts.start, origin + inserts.end}
	}
	return span{origin - inserts.end + 1, origin - inserts.start + 1}
}

// partners yields the placements that form a proper pair with p, and the odds of their inserts.
func (pr *pair) partners(end int, p *placement) iter.Seq2[*placement, float64] {
	return func(yield func(*placement, float64) bool) {
		mate, t := pr.reads[1-end], p.target.opposite()
		starts, inserts := pr.mateStarts(end, p), pr.size.proper()
		for i := firstFrom(mate.placements, t, starts.start-maxGap); i < len(mate.placements); i++ {
			q := &mate.placements[i]
			if q.target != t || q.first() >= starts.end+maxGap {
				return
			}
			insert := insertOf(pr.reads[end], p, mate, q)
			if pr.suffice(p, q) && inserts.start <= insert && insert < inserts.end && !yield(q, pr.size.odds(insert)) {
				return
			}
		}
	}
}

// suffice reports whether p and q score enough for a proper pair.
func (pr *pair) suffice(p, q *placement) bool {
	return max(p.alignedOnly, q.alignedOnly) >= pr.minScore && min(p.alignedOnly, q.alignedOnly) >= pr.mateScore
}

// best returns the proper pair of the greatest weight, which is 0 if there is none.
func (pr *pair) best() (best [2]*placement, most float64) {
	r := pr.reads[0]
	for i := range r.placements {
		p := &r.placements[i]
		for q, odds := range pr.partners(0, p) {
			if weight := p.weight * q.weight * odds; weight > most || weight == most && most > 0 && r.lot(p) > r.lot(best[0]) {
				best, most = [2]*placement{p, q}, weight
			}
		}
	}
	return best, most
}

// reweigh multiplies each weight, those of hidden places too, by the support that the
// mate's places give it.
func (pr *pair) reweigh(hidden [2]float64) [2]float64 {
	var anywhere [2]float64
	for end, r := range pr.reads {
		for i := range r.placements {
			anywhere[end] += improperOdds * r.placements[i].weight
		}
	}
	for end, r := range pr.reads {
		for i := range r.placements {
			p := &r.placements[i]
			p.support = anywhere[1-end]
			for q, odds := range pr.partners(end, p) {
				p.support += q.weight * odds
			}
		}
	}
	for _, r := range pr.reads {
		for i := range r.placements {
			r.placements[i].weight *= r.placements[i].support
		}
	}
	// Rescue finds a proper pair if either read's place is known.
	both := hidden[0] * hidden[1]
	return [2]float64{both + hidden[0]*anywhere[1], both + hidden[1]*anywhere[0]}
}
