package fmi

import (
	"fmt"
	"math"
	"slices"

	"golang.org/x/exp/constraints"

	"github.com/seqindex/seqindex"
	"github.com/seqindex/seqindex/internal/alphabet"
	"github.com/seqindex/seqindex/internal/parallel"
	"github.com/seqindex/seqindex/internal/progress"
)

// mostSymbols leaves room for sums of a few positions, and fits a stored field.
const mostSymbols = min(math.MaxInt-2*samplesPerAnchor*largestSampleRate, 1<<48)

// copies returns how many texts of the index each text of the input gives.
func (b *builder[S]) copies() int {
	if b.mirror != nil {
		return 2
	}
	return 1
}

// joinedLength returns the length of the texts with a separator between each two.
func (b *builder[S]) joinedLength() (int, error) {
	var n uint64
	for _, text := range b.texts {
		if n += uint64(b.copies()) * (uint64(len(text)) + 1); n > mostSymbols {
			return 0, fmt.Errorf("fmi: %w: the index would have more than %d symbols", seqindex.ErrTooLong, mostSymbols)
		}
	}
	return max(int(n)-1, 0), nil
}

// starts returns where each text starts among the joined ones.
func (b *builder[S]) starts() []int {
	starts, at := make([]int, 0, b.copies()*len(b.texts)), 0
	for _, text := range b.texts {
		for range b.copies() {
			starts = append(starts, at)
			at += len(text) + 1
		}
	}
	return starts
}

// join fills joined with the codes of the texts, reversed as a whole for the side Right.
func join[C, S constraints.Integer](b *builder[S], joined []C, side Side) error {
	const grain = 1 << 16
	stage := progress.NewStage(b.opts.Progress, "joining the texts", len(joined))
	at := 0
	// next returns the place of a text of n symbols, and puts a separator before it.
	next := func(n int) []C {
		lo, separator := at, at-1
		if side == Right {
			lo, separator = len(joined)-at-n, len(joined)-at
		}
		if at > 0 {
			joined[separator] = separatorCode
		}
		at += n + 1
		return joined[lo:][:n]
	}
	for _, text := range b.texts {
		n := len(text)
		codes, image := next(n), []C(nil)
		if b.mirror != nil {
			image = next(n)
		}
		err := parallel.For(b.opts.Workers, n, grain, func(_, lo, hi int) error {
			part := codes[lo:hi]
			if side == Right {
				part = codes[n-hi : n-lo]
			}
			alphabet.Encode(&b.encoding, part, text[lo:hi], firstCode)
			if side == Right {
				slices.Reverse(part)
			}
			if image != nil {
				writeImage(image[n-hi:n-lo], part, b.mirror)
			}
			return stage.Add(b.copies() * len(part))
		})
		if err != nil {
			return err
		}
	}
	return stage.Finish()
}

func writeImage[C constraints.Integer](image, codes []C, mirror []uint32) {
	for i, code := range codes {
		image[len(image)-1-i] = C(mirror[code])
	}
}
