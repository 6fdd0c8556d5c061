package mapper

import (
	"github.com/seqindex/seqindex/genome/align"
)

// A worker holds the buffers of one goroutine. It loads reads in groups, so that their
// searches in the index overlap, and then maps them one by one.
type worker struct {
	*reference
	opts    *Options
	model   model
	aligner *align.Aligner
	reads   []read

	seeder   seeder
	splitter *Splitter
	chainer  chainer
	words    wordTable

	candidates []Candidate
	chains     []chain
	window     []byte // bases of the reference
	rescuers   []rescuer
}

// newWorker takes options that are resolved and checked.
func newWorker(ref *reference, opts *Options) *worker {
	w := &worker{reference: ref, opts: opts, model: newModel(opts.Scoring, ref.bases)}
	w.aligner, _ = align.New(&align.Options{Scoring: opts.Scoring})
	w.seeder = seeder{reference: ref, minLength: opts.MinSeedLength, maxHits: opts.MaxSeedHits}
	w.splitter = newSplitter(&strandLocator{reference: ref}, opts.Split)
	return w
}

// load replaces the worker's reads, and returns them.
func (w *worker) load(sequences ...[]byte) []read {
	for len(w.reads) < len(sequences) {
		w.reads = append(w.reads, read{})
	}
	reads := w.reads[:len(sequences)]
	for i, sequence := range sequences {
		reads[i].reset(sequence)
	}
	if w.opts.Finder == Seeds {
		w.seeder.findAnchors(reads)
	}
	return reads
}

// place finds the placements of a loaded read.
func (w *worker) place(r *read) {
	if w.opts.Finder == Seeds {
		w.chains = w.chainer.appendChains(w.chains[:0], r.anchors)
	} else {
		w.chains = w.appendSplitChains(w.chains[:0], r)
	}
	w.extendChains(r, w.chains)
	r.settle()
}

func (w *worker) mapSingle(dst *Mapping, r *read) {
	w.place(r)
	best := r.best(w.opts.MinScore)
	if best == nil {
		dst.clear()
		return
	}
	hidden := w.model.weigh(r, best)
	w.describe(dst, r, best, r.quality(best, hidden))
}
