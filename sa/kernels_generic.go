//go:build !amd64 || purego

package sa

import "golang.org/x/exp/constraints"

func gather[T, W constraints.Integer](dst, table []T, indexes []W) {
	gatherGeneric(dst, table, indexes)
}

func gatherBits[W word](dst, set bitSet, numbers []W) { gatherBitsGeneric(dst, set, numbers) }

func rankEach[W word](numbers []W, set *rankedSet[W]) { rankEachGeneric(numbers, set) }

func compareNeighbours[C code](less, equal []uint64, text []C) {
	compareNeighboursGeneric(less, equal, text)
}

func packSymbols[C code](words []uint64, text []C, codes []uint16, width uint) {
	packSymbolsGeneric(words, text, codes, width)
}

func countDigits[W word](counts []W, text *packedText, members bitSet, base int) {
	countDigitsGeneric(counts, text, members, base)
}

func dealByDigit[W word](sorted, next []W, text *packedText, members bitSet, base int) {
	dealByDigitGeneric(sorted, next, text, members, base)
}

func gatherKeys[W word](keys []uint64, unsorted, suffixes []W, text *packedText, depth, indexMask uint64) uint64 {
	return gatherKeysGeneric(keys, unsorted, suffixes, text, depth, indexMask)
}

func partitionKeys(dst, keys []uint64, pivot uint64) int {
	return partitionKeysGeneric(dst, keys, pivot)
}

func sortFewKeys(dst, keys []uint64) { sortFewKeysGeneric(dst, keys) }

func pickFlagged[W word](list, entries []W, p pass[W]) int {
	return pickFlaggedGeneric(list, entries, p)
}

func place[W word, C code](sa []W, text []C, next, suffixes []W, p pass[W]) {
	placeGeneric(sa, text, next, suffixes, p)
}

func gatherSymbols[W word, C code](suffixes []W, symbols []uint16, counts []W, text []C, p pass[W]) {
	gatherSymbolsGeneric(suffixes, symbols, counts, text, p)
}

func scan[W word, C code](sa []W, text []C, next []W, lo, hi int, p pass[W]) {
	scanGeneric(sa, text, next, lo, hi, p)
}
