package lcp

import (
	"fmt"

	"golang.org/x/exp/constraints"

	"github.com/seqindex/seqindex/internal/mem"
	"github.com/seqindex/seqindex/internal/parallel"
	"github.com/seqindex/seqindex/internal/prefetch"
	"github.com/seqindex/seqindex/sa"
)

// This is the sparse Φ method of Kärkkäinen, Manzini and Puglisi, "Permuted
// longest-common-prefix array" (2009).
//
// Φ(p) is the suffix that sorts just before p. If the two share l symbols, then p+k and
// Φ(p+k) share at least l-k. So in text order each comparison can go on where the last
// one stopped. That is done for every phiStep-th suffix only. The others are compared
// in suffix order, and skip what the sample before them vouches for.
//
// The full method has three cache misses an entry. This has one, for the start of the
// suffix, and more only where neighbours agree for longer than headBytes.

const (
	phiStep  = 32
	phiBatch = 256
)

type phi[P sa.Position, S constraints.Integer] struct {
	Options
	text     []S
	suffixes []P
	ends     *textEnds // nil for a single text
	// samples[j] is first Φ(j*phiStep), and then the length that the two share.
	samples []P
}

func newPhi[P sa.Position, S constraints.Integer](text []S, suffixes []P, ends *textEnds, opts *Options) (*phi[P, S], error) {
	o, err := resolveFor[P](opts, len(text))
	if err != nil {
		return nil, err
	}
	if err := checkSuffixCount(len(suffixes), len(text)); err != nil {
		return nil, err
	}
	return &phi[P, S]{Options: o, text: text, suffixes: suffixes, ends: ends}, nil
}

// run hands the LCP array to store in pieces, from several goroutines.
func (f *phi[P, S]) run(store func(from int, lengths []P)) error {
	n := len(f.text)
	var release func()
	f.samples, release = mem.Scratch[P]((n + phiStep - 1) / phiStep)
	defer release()
	if err := f.samplePhi(); err != nil {
		return err
	}
	if err := f.compareSamples(); err != nil {
		return err
	}
	stage := f.stage("comparing suffixes", n)
	err := parallel.For(f.Workers, n, grain, func(_, lo, hi int) error {
		lengths := make([]P, min(phiBatch, hi-lo))
		for from := lo; from < hi; from += len(lengths) {
			lengths = lengths[:min(phiBatch, hi-from)]
			if err := f.compareNeighbours(lengths, from); err != nil {
				return err
			}
			store(from, lengths)
		}
		return stage.Add(hi - lo)
	})
	if err != nil {
		return err
	}
	return stage.Finish()
}

// samplePhi also checks that the suffixes are in range.
func (f *phi[P, S]) samplePhi() error {
	const run = 1024
	n := len(f.text)
	stage := f.stage("sampling suffixes", n)
	return parallel.For(f.Workers, n, grain, func(_, lo, hi int) error {
		var found [run]int32
		for from := lo; from < hi; from += run {
			count := uint(0)
			for j, suffix := range f.suffixes[from:min(from+run, hi)] {
				if uint64(suffix) >= uint64(n) {
					return suffixOutOfRange(f.suffixes, from+j)
				}
				found[count%run] = int32(j) // kept only if count grows, which needs no branch
				count += uint(oneIf(uint(suffix)%phiStep == 0))
			}
			for _, j := range found[:count] {
				i, before := from+int(j), P(n)
				if i > 0 {
					before = f.suffixes[i-1]
				}
				f.samples[uint(f.suffixes[i])/phiStep] = before
			}
		}
		return stage.Add(hi - lo)
	})
}

// compareSamples gives each worker a single part, since the first comparison of a part
// starts from nothing and may be as long as the text.
func (f *phi[P, S]) compareSamples() error {
	const run = 32
	stage := f.stage("comparing samples", len(f.samples))
	partSize := max(len(f.samples)/f.Workers+1, grain/phiStep)
	return parallel.For(f.Workers, len(f.samples), partSize, func(_, lo, hi int) error {
		length := 0
		for j := lo; j < hi; j++ {
			if (j-lo)%run == 0 {
				prefetch.Each(f.text, f.samples[min(j+run, hi):min(j+2*run, hi)])
			}
			length = f.extend(int(f.samples[j]), j*phiStep, max(length-phiStep, 0))
			f.samples[j] = P(length)
			if (j+1-lo)%grain == 0 {
				if err := stage.Add(grain); err != nil {
					return err
				}
			}
		}
		return stage.Add((hi - lo) % grain)
	})
}

// compareNeighbours sets lengths to the entries of the LCP array from entry from on.
func (f *phi[P, S]) compareNeighbours(lengths []P, from int) error {
	if from == 0 {
		lengths[0] = 0
		lengths, from = lengths[1:], 1
	}
	suffixes := f.suffixes[from-1:]
	compareHeads(lengths, f.text, suffixes)

	// Most pairs differ in their heads. The rest wait for two more misses, together.
	var longBuffer, placeBuffer [phiBatch]int
	count, headLength := uint(0), P(headBytes/mem.SizeOf[S]())
	for j, length := range lengths {
		longBuffer[count%phiBatch], placeBuffer[count%phiBatch] = j, int(uint(suffixes[j+1])/phiStep)
		count += uint(oneIf(length == headLength || f.ends != nil))
	}
	long, places := longBuffer[:count], placeBuffer[:count]
	prefetch.Each(f.samples, places)
	for k, j := range long {
		if p := uint(suffixes[j+1]); lengths[j] == headLength {
			lengths[j] = P(max(int(f.samples[p/phiStep])-int(p%phiStep), int(headLength)))
		}
		places[k] = int(suffixes[j]) + int(lengths[j])
	}
	prefetch.Each(f.text, places)
	for k, j := range long {
		places[k] = int(suffixes[j+1]) + int(lengths[j])
	}
	prefetch.Each(f.text, places)
	for _, j := range long {
		lengths[j] = P(f.extend(int(suffixes[j]), int(suffixes[j+1]), int(lengths[j])))
	}

	if j := f.firstOutOfOrder(lengths, suffixes); j >= 0 {
		return fmt.Errorf("%w: suffixes[%d] does not sort before suffixes[%d]", errNotSuffixArray, from+j-1, from+j)
	}
	return nil
}

// extend returns the length that suffixes p and q share, given that they agree in their
// first known symbols, or up to the end of one of them.
func (f *phi[P, S]) extend(p, q, known int) int {
	most := min(f.room(p), f.room(q))
	if known >= most {
		return most
	}
	return known + commonPrefix(f.text[p+known:p+most], f.text[q+known:q+most])
}

// room returns the length of suffix p.
func (f *phi[P, S]) room(p int) int {
	if f.ends != nil {
		return f.ends.after(p) - p
	}
	return len(f.text) - p
}

// firstOutOfOrder returns the first j for which the symbols after the common prefix
// contradict the order of suffixes j and j+1, or -1.
func (f *phi[P, S]) firstOutOfOrder(lengths, suffixes []P) int {
	text := f.text
	for j, length := range lengths {
		p, q := int(suffixes[j]), int(suffixes[j+1])
		if a, b := uint(p+int(length)), uint(q+int(length)); a < uint(len(text)) && b < uint(len(text)) && text[a] < text[b] {
			continue
		}
		// The first must end here. If both do, the order is that of their texts.
		if f.room(p) != int(length) || f.room(q) == int(length) && p >= q {
			return j
		}
	}
	return -1
}
