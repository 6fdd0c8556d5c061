//go:build !purego

package phi

import (
	"unsafe"

	"golang.org/x/exp/constraints"

	"github.com/seqindex/seqindex/internal/cpu"
	"github.com/seqindex/seqindex/internal/mem"
	"github.com/seqindex/seqindex/sa"
)

func hasKernels[P sa.Position]() bool { return cpu.HasAVX2 && mem.SizeOf[P]() == 4 }

func markSampled[P sa.Position](sampled []uint64, suffixes []P, n int) bool {
	if !hasKernels[P]() || len(suffixes)%64 != 0 {
		return markSampledGeneric(sampled, suffixes, n)
	}
	return int(markSampledAVX2(sampled[:len(suffixes)/64], mem.Cast[uint32](suffixes))) < n
}

func consultSamples[P sa.Position](lengths, suffixes []P, open []int32, samples []sample[P]) []int32 {
	if !hasKernels[P]() {
		return consultSamplesGeneric(lengths, suffixes, open, samples)
	}
	return open[:consultSamplesAVX2(mem.Cast[uint32](lengths), mem.Cast[uint32](suffixes), open, unsafe.Pointer(&samples[0]))]
}

func compareByteHeads[P sa.Position](lengths, suffixes []P, buffer []int32, text []byte) ([]int32, bool) {
	if !hasKernels[P]() {
		return compareByteHeadsGeneric(lengths, suffixes, buffer, text)
	}
	count := compareHeadsAVX2(mem.Cast[uint32](lengths), mem.Cast[uint32](suffixes), buffer[:len(lengths)], text)
	return buffer[:max(count, 0)], count >= 0
}

// advanceBytePairs compares 64 more bytes of each open pair, unless that reaches past the
// text. It closes the pairs that differ there in the right order, and returns the others.
// It reports false if it does not apply.
func advanceBytePairs[P sa.Position, S constraints.Integer](lengths, suffixes []P, open []int32, text []S) ([]int32, bool) {
	if !hasKernels[P]() || !isByte[S]() {
		return open, false
	}
	return open[:advancePairsAVX2(mem.Cast[uint32](lengths), mem.Cast[uint32](suffixes), open, mem.Cast[byte](text))], true
}

//go:noescape
func markSampledAVX2(sampled []uint64, suffixes []uint32) (largest uint32)

//go:noescape
func consultSamplesAVX2(lengths, suffixes []uint32, open []int32, samples unsafe.Pointer) (count int)

//go:noescape
func compareHeadsAVX2(lengths, suffixes []uint32, open []int32, text []byte) (count int)

//go:noescape
func advancePairsAVX2(lengths, suffixes []uint32, open []int32, text []byte) (count int)
