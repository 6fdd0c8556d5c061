package mapper

import "slices"

// The search for a read's places goes through up to three passes, each dearer than the
// last, and each over all the reads of a batch that are still open.
//
// Tiles are disjoint parts of a read whose occurrences are all followed. A place differs
// from the read in every tile that does not lead to it. So tiles bound the score of each
// candidate, and of every place that is not found. A read is closed once that bound is
// too far below its best score to matter.

// search finds the placements of reads. If size is not zero, each read is followed by its mate.
func (w *worker) search(reads []read, size InsertSize) {
	w.open = w.open[:0]
	for i := range reads {
		w.open = append(w.open, &reads[i])
	}
	w.followRareTiles()
	if size != (InsertSize{}) {
		for i := 0; i < len(reads); i += 2 {
			w.closeByMate(&pair{[2]*read{&reads[i], &reads[i+1]}, size, w.opts.MinScore})
		}
		w.close()
	}
	w.followLongTiles()
	w.followSMEMs()
}

const (
	rareHits      = 3
	tileHits      = 50
	longTileHits  = 50
	proofPoints   = 10
	spareTiles    = 0
	shortTile     = 17
	lastTile      = 13
	mostRareTiles = 8
)

// followRareTiles closes most reads: those with few errors and a few unique stretches.
func (w *worker) followRareTiles() {
	for _, r := range w.open {
		r.cut(max(shortTile, r.len()/mostRareTiles), nil)
	}
	w.findTiles(w.open, min(rareHits, w.opts.MaxSeedHits))
	w.follow(w.open)
	w.close()
}

// followLongTiles closes the reads in repeats whose copies differ enough: it takes no
// more tiles than the best score so far calls for.
func (w *worker) followLongTiles() {
	w.some = w.some[:0]
	for _, r := range w.open {
		if length := r.len() / (w.tilesNeeded(r) + spareTiles); length >= shortTile {
			r.cut(length, nil)
			w.some = append(w.some, r)
		}
	}
	w.findTiles(w.some, min(longTileHits, w.opts.MaxSeedHits))
	w.some = slices.DeleteFunc(w.some, func(r *read) bool { return r.tiles < w.tilesNeeded(r) })
	w.follow(w.some)
	w.close()
}

// followSMEMs follows the super-maximal exact matches, which lead to the best places of
// any read, and tiles that are cut to fit around the frequent parts.
func (w *worker) followSMEMs() {
	maxHits := min(tileHits, w.opts.MaxSeedHits)
	for r, frequent := range w.maximalMatches(w.open, lastTile, maxHits+1) {
		r.cut(lastTile, frequent)
	}
	for r, matches := range w.maximalMatches(w.open, w.opts.MinSeedLength, 1) {
		r.addSMEMs(matches)
	}
	w.findTiles(w.open, maxHits)
	w.follow(w.open)
}

// tilesNeeded returns how many tiles it takes to close r.
func (w *worker) tilesNeeded(r *read) int {
	lost := r.len()*w.opts.Scoring.Match - r.topScore
	return (lost + proofPoints + w.model.cheapest - 1) / w.model.cheapest
}

func (w *worker) isClosed(r *read) bool { return r.escorted || r.hiddenErrors >= w.tilesNeeded(r) }

func (w *worker) close() {
	w.open = slices.DeleteFunc(w.open, w.isClosed)
}

// follow aligns reads where their seeds occur.
func (w *worker) follow(reads []*read) {
	for r, anchors := range w.anchorsOf(reads) {
		w.chains = w.chainer.appendChains(w.chains[:0], anchors)
		w.extendChains(r, w.chains)
		r.hiddenErrors = max(r.hiddenErrors, r.tiles)
	}
}
