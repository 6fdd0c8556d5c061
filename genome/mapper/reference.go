package mapper

import (
	"slices"

	"github.com/seqindex/seqindex/genome"
)

// A reference is the index, and what all workers derive from it.
type reference struct {
	index   *genome.Index
	records []genome.Record
	bases   int
	starts  []int // of each target, if all were joined, each read in its own direction
}

func newReference(index *genome.Index) *reference {
	ref := &reference{index: index, records: index.Records()}
	for _, record := range ref.records {
		ref.starts = append(ref.starts, 2*ref.bases, 2*ref.bases+record.Length)
		ref.bases += record.Length
	}
	return ref
}

func targetOf(hit genome.Hit) target { return target(2*hit.Record + int(hit.Strand)) }

// A strandLocator is a [Locator] of the joined targets, so one search covers both strands.
type strandLocator struct {
	*reference
	hits []genome.Hit
	most int // the highest Count since it was reset
}

func (l *strandLocator) Count(pattern []byte) int {
	count := l.index.Count(pattern)
	l.most = max(l.most, count)
	return count
}

func (l *strandLocator) AppendLocate(dst []int, pattern []byte) []int {
	l.hits = l.index.AppendLocate(l.hits[:0], pattern)
	for _, hit := range l.hits {
		t := targetOf(hit)
		dst = append(dst, l.starts[t]+l.alongTarget(t, span{hit.Start, hit.End}).start)
	}
	return dst
}

// alongTarget converts between positions on a record and positions in the direction of t.
func (ref *reference) alongTarget(t target, s span) span {
	if t.strand() == 0 {
		return s
	}
	return s.mirrored(ref.records[t.record()].Length)
}

// appendSplitChains appends a chain for each candidate that the splitter finds.
func (w *worker) appendSplitChains(dst []chain, r *read) []chain {
	if w.opts.Finder == Recursive {
		w.candidates = w.splitter.AppendRecursive(w.candidates[:0], r.bases[0])
		r.repeats = len(w.candidates) // its shortest pieces are frequent in any read
	} else {
		w.locator.most = 0
		w.candidates = w.splitter.AppendPlain(w.candidates[:0], r.bases[0])
		r.repeats = w.locator.most
	}
	// Both finders are sure to find a place with one error, and no more.
	r.hiddenErrors = 2
	for _, c := range w.candidates {
		after, _ := slices.BinarySearch(w.starts, c.Start+(c.End-c.Start)/2+1)
		t := target(max(after-1, 0))
		s := w.alongTarget(t, span{c.Start - w.starts[t], c.End - w.starts[t]})
		first, last := s.start, s.end-r.len()
		dst = append(dst, chain{target: t, lo: min(first, last), hi: max(first, last)})
	}
	return dst
}
