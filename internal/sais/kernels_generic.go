//go:build !amd64 || purego

package sais

import "github.com/seqindex/seqindex/internal/bitset"

func compareNeighbours[C Symbol](less, equal []uint64, text []C) {
	compareNeighboursGeneric(less, equal, text)
}

func countDigits[W Word](counts []W, text *packedText, members bitset.Set, base int) {
	countDigitsGeneric(counts, text, members, base)
}

func placeByDigit[W Word](sorted, next []W, text *packedText, members bitset.Set, base int) {
	placeByDigitGeneric(sorted, next, text, members, base)
}

func gatherKeys[W Word](keys []uint64, unsorted, suffixes []W, text *packedText, depth, indexMask uint64) uint64 {
	return gatherKeysGeneric(keys, unsorted, suffixes, text, depth, indexMask)
}

func partitionKeys(dst, keys []uint64, pivot uint64) int {
	return partitionKeysGeneric(dst, keys, pivot)
}

func keysForCounting() int { return fewKeys / 2 }

func sortFewKeys(dst, keys []uint64) { sortFewKeysGeneric(dst, keys) }

func pickFlagged[W Word](list, entries []W, p pass[W]) int {
	return pickFlaggedGeneric(list, entries, p)
}

func place[W Word, C Symbol](sa []W, text []C, next, suffixes []W, p pass[W]) {
	placeGeneric(sa, text, next, suffixes, p)
}

func gatherSymbols[W Word, C Symbol](suffixes []W, symbols []uint16, counts []W, text []C, p pass[W]) {
	gatherSymbolsGeneric(suffixes, symbols, counts, text, p)
}

func scan[W Word, C Symbol](sa []W, text []C, next []W, lo, hi int, p pass[W]) {
	scanGeneric(sa, text, next, lo, hi, p)
}
