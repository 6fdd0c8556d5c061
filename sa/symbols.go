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
		sortSymbols(j, mem.Cast[uint32](dst), text, nil)
	case int64(len(text)) <= j.longestHalved:
		halves := mem.Cast[uint32](dst)
		sortSymbols(j, halves[:len(text)], text, halves[len(text):])
		widen(j, dst, halves)
	default:
		sortSymbols(j, mem.Cast[uint64](dst), text, nil)
	}
}

// widen fills wide from the start of narrow, which is the same memory.
func widen[P Position](j *job, wide []P, narrow []uint32) {
	// The upper half of what is left lands beyond all that is still to be read.
	for end := len(wide); end > 1; end -= end / 2 {
		start := end - end/2
		from, to := narrow[start:end], wide[start:end]
		j.spread(len(from), func(_, lo, hi int) {
			for i := lo; i < hi; i++ {
				to[i] = P(from[i])
			}
		})
	}
	wide[0] = P(narrow[0])
}

// sortSymbols sorts text as it stands if its symbols can index a table of
// buckets, and otherwise a copy in which they are numbered.
func sortSymbols[W word, S constraints.Integer](j *job, sa []W, text []S, spare []W) {
	least, greatest := extremes(j, text)
	span := uint64(greatest) - uint64(least)
	largestTable := uint64(max(byteValues, len(text)/2))
	switch {
	case j.stopped():
	case j.inPlace && span < largestTable:
		sacaK(j, sa, text, least, int(span)+1)
	case least >= 0 && uint64(greatest) < largestTable:
		sortUnsigned(j, sa, text, int(greatest)+1, spare)
	default:
		symbols, err := alphabet.Of(j.workers, j.stage, text)
		if j.stop(err); err == nil {
			sortEncoded(j, sa, symbols.ForEncoding(len(text)), text, spare)
		}
	}
}

// sortUnsigned sorts a text whose symbols are at least 0 and below size.
func sortUnsigned[W word, S constraints.Integer](j *job, sa []W, text []S, size int, spare []W) {
	switch mem.SizeOf[S]() {
	case 1:
		sortText(j, sa, mem.Cast[uint8](text), size, spare)
	case 2:
		sortText(j, sa, mem.Cast[uint16](text), size, spare)
	case 4:
		sortText(j, sa, mem.Cast[uint32](text), size, spare)
	default:
		sortText(j, sa, mem.Cast[uint64](text), size, spare)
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

func sortEncoded[W word, S constraints.Integer](j *job, sa []W, symbols alphabet.Alphabet[S], text []S, spare []W) {
	switch size := symbols.Len(); {
	case size <= byteValues:
		sortEncodedAs[uint8](j, sa, &symbols, text, spare)
	case size <= math.MaxUint16+1:
		sortEncodedAs[uint16](j, sa, &symbols, text, spare)
	default:
		sortEncodedAs[W](j, sa, &symbols, text, spare)
	}
}

func sortEncodedAs[C code, W word, S constraints.Integer](j *job, sa []W, symbols *alphabet.Alphabet[S], text []S, spare []W) {
	codes, release := mem.Scratch[C](len(text))
	defer release()
	j.spread(len(text), func(_, lo, hi int) { alphabet.Encode(symbols, codes[lo:hi], text[lo:hi], 0) })
	if j.inPlace {
		sacaK(j, sa, codes, 0, symbols.Len())
	} else {
		sortText(j, sa, codes, symbols.Len(), spare)
	}
}
