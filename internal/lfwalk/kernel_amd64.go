//go:build !purego

package lfwalk

import (
	"math/bits"
	"unsafe"

	"golang.org/x/exp/constraints"

	"github.com/seqindex/seqindex/internal/cpu"
	"github.com/seqindex/seqindex/internal/mem"
)

// byteSpeller is a speller of bytes with a 32-bit table, without the type parameters
// that assembly cannot see through.
type byteSpeller struct {
	places, firstCodes, ends, symbols       unsafe.Pointer
	codeShift, cutShift, primary, blockMask int
}

func spellRound[W uint32 | uint64, S constraints.Integer](s *speller[W, S], l *lanes) int {
	if !cpu.HasAVX2 || mem.SizeOf[W]() != 4 || !isByte[S]() {
		return spellRoundGeneric(s, l)
	}
	t := s.table
	return spellRoundBMI(l, &byteSpeller{
		unsafe.Pointer(&t.places[0]), unsafe.Pointer(&t.firstCodes[0]), unsafe.Pointer(&t.ends[0]), unsafe.Pointer(&s.symbols[0]),
		int(t.shift), int(s.cuts.shift), s.primary, s.blockSize - 1,
	})
}

//go:noescape
func spellRoundBMI(l *lanes, s *byteSpeller) (events int)

// The kernel of interleave takes up to kernelStreams streams, and kernelUnit symbols at a time.
const kernelStreams, kernelUnit = 4, 32

func interleave(dst []uint32, sequence []byte, values []uint32, symbols []byte, starts []int) {
	done := 0
	if cpu.HasAVX2 && len(symbols) <= kernelStreams {
		// Spare streams repeat the last, which does no harm.
		var allSymbols [kernelStreams]byte
		var allStarts [kernelStreams]int
		for k := range kernelStreams {
			allSymbols[k], allStarts[k] = symbols[min(k, len(symbols)-1)], starts[min(k, len(symbols)-1)]
		}
		done = len(dst) / kernelUnit * kernelUnit
		interleaveAVX2(dst[:done], &sequence[0], &values[:len(dst)+interleaveSlack][0], &allSymbols, &allStarts)
		starts = allStarts[:len(symbols)]
	}
	interleaveGeneric(dst[done:], sequence[done:], values, symbols, starts)
}

// expansions[mask][i] is negative if bit i of mask is set. Its lowest three bits then
// count the set bits below i.
//
//nolint:unused // the assembly reads it
var expansions = func() (table [byteValues][8]int8) {
	for mask := range table {
		for i := range 8 {
			table[mask][i] = int8(mask>>i<<7 | bits.OnesCount(uint(mask)&(1<<i-1)))
		}
	}
	return table
}()

// interleaveAVX2 also advances starts past the values that it takes.
//
//go:noescape
func interleaveAVX2(dst []uint32, sequence *byte, values *uint32, symbols *[kernelStreams]byte, starts *[kernelStreams]int)
