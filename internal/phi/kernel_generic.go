//go:build !amd64 || purego

package phi

import (
	"golang.org/x/exp/constraints"

	"github.com/seqindex/seqindex/sa"
)

func markSampled[P sa.Position](sampled []uint64, suffixes []P, n int) bool {
	return markSampledGeneric(sampled, suffixes, n)
}

func consultSamples[P sa.Position](lengths, suffixes []P, open []int32, samples []sample[P]) []int32 {
	return consultSamplesGeneric(lengths, suffixes, open, samples)
}

func compareByteHeads[P sa.Position](lengths, suffixes []P, buffer []int32, text []byte) ([]int32, bool) {
	return compareByteHeadsGeneric(lengths, suffixes, buffer, text)
}

func advanceBytePairs[P sa.Position, S constraints.Integer](_, _ []P, open []int32, _ []S) ([]int32, bool) {
	return open, false
}
