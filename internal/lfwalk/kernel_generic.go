//go:build !amd64 || purego

package lfwalk

import "golang.org/x/exp/constraints"

func spellRound[W uint32 | uint64, S constraints.Integer](s *speller[W, S], l *lanes) int {
	return spellRoundGeneric(s, l)
}

func interleave(dst []uint32, sequence []byte, values []uint32, symbols []byte, starts []int) {
	interleaveGeneric(dst, sequence, values, symbols, starts)
}
