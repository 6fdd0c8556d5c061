package sa

import (
	"math"
	"slices"

	"golang.org/x/exp/constraints"

	"github.com/seqindex/seqindex/internal/alphabet"
	"github.com/seqindex/seqindex/internal/mem"
)

// This file narrows the many types of symbol and position to the few that the
// sorters are compiled for.

const byteValues = 256

func sortInto[P Position, S constraints.Integer](j *job, dst []P, text []S) {
	switch {
	case len(text) == 0:
	case mem.SizeOf[P]() == 4:
		sortSymbols(j, mem.Cast[uint32](dst), text)
	default:
		sortSymbols(j, mem.Cast[uint64](dst), text)
	}
}

// sortSymbols sorts text as it stands if its symbols can index a table of
// buckets, and otherwise a copy in which they are numbered.
func sortSymbols[W word, S constraints.Integer](j *job, sa []W, text []S) {
	least, greatest := extremes(j, text)
	span := uint64(greatest) - uint64(least)
	largestTable := uint64(max(byteValues, len(text)/2))
	switch {
	case j.stopped():
	case span < largestTable:
		sacaK(j, sa, text, least, int(span)+1)
	default:
		symbols, err := alphabet.Of(j.workers, j.stage, text)
		if j.stop(err); err == nil {
			sortEncoded(j, sa, symbols.ForEncoding(len(text)), text)
		}
	}
}

// extremes returns bounds on the symbols of text, which is not empty.
func extremes[S constraints.Integer](j *job, text []S) (least, greatest S) {
	if mem.SizeOf[S]() == 1 && ^S(0) > 0 {
		return 0, ^S(0)
	}
	lows, highs := slices.Repeat(text[:1], j.workers), slices.Repeat(text[:1], j.workers)
	j.spread(len(text), func(worker, lo, hi int) {
		lows[worker] = min(lows[worker], slices.Min(text[lo:hi]))
		highs[worker] = max(highs[worker], slices.Max(text[lo:hi]))
	})
	return slices.Min(lows), slices.Max(highs)
}

func sortEncoded[W word, S constraints.Integer](j *job, sa []W, symbols alphabet.Alphabet[S], text []S) {
	switch size := symbols.Len(); {
	case size <= byteValues:
		sortEncodedAs[uint8](j, sa, &symbols, text)
	case size <= math.MaxUint16+1:
		sortEncodedAs[uint16](j, sa, &symbols, text)
	default:
		sortEncodedAs[W](j, sa, &symbols, text)
	}
}

func sortEncodedAs[C code, W word, S constraints.Integer](j *job, sa []W, symbols *alphabet.Alphabet[S], text []S) {
	codes, release := mem.Scratch[C](len(text))
	defer release()
	j.spread(len(text), func(_, lo, hi int) { alphabet.Encode(symbols, codes[lo:hi], text[lo:hi], 0) })
	sacaK(j, sa, codes, 0, symbols.Len())
}
