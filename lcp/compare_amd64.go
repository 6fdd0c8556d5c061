//go:build !purego

package lcp

import "golang.org/x/sys/cpu"

// matchPairs is matchPairsGeneric, for offsets with matchAhead spare capacity.
func matchPairs(matched []int, text []byte, a, b []int, limit int) {
	if !cpu.X86.HasAVX2 || !cpu.X86.HasBMI1 {
		matchPairsGeneric(matched, text, a, b, limit)
		return
	}
	matchPairsAVX2(matched, text, a[:len(matched)+matchAhead], b[:len(matched)+matchAhead], limit)
}

//go:noescape
func matchPairsAVX2(matched []int, text []byte, a, b []int, limit int)
