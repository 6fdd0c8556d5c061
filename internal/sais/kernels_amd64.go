//go:build !purego

package sais

import (
	"unsafe"

	"golang.org/x/exp/constraints"

	"github.com/seqindex/seqindex/internal/bitset"
	"github.com/seqindex/seqindex/internal/cpu"
	"github.com/seqindex/seqindex/internal/mem"
)

// The assembly takes 32-bit words and checks no bounds. The functions here leave to the
// Go versions what it cannot take: other types, and the ends of slices, where it would read
// too far. Tests clear hasKernels to run the Go versions alone.
var hasKernels = cpu.HasAVX2

func kernelsTake[W constraints.Integer]() bool { return unsafe.Sizeof(W(0)) == 4 && hasKernels }

func start[T constraints.Integer](values []T) unsafe.Pointer {
	return unsafe.Pointer(unsafe.SliceData(values))
}

func narrow[W Word](p pass[W]) pass[uint32] {
	return pass[uint32]{uint32(p.step), uint32(p.down), uint32(p.flag)}
}

func compareNeighbours[C Symbol](less, equal []uint64, text []C) {
	whole := min(len(less), (len(text)-1)/64)
	switch size := mem.SizeOf[C](); {
	case hasKernels && whole > 0 && size == 1:
		compareNeighbours8(&less[0], &equal[0], start(text), whole)
	case hasKernels && whole > 0 && size == 2:
		compareNeighbours16(&less[0], &equal[0], start(text), whole)
	case hasKernels && whole > 0 && size == 4:
		compareNeighbours32(&less[0], &equal[0], start(text), whole)
	default:
		whole = 0
	}
	compareNeighboursGeneric(less[whole:], equal[whole:], text[64*whole:])
}

func countDigits[W Word](counts []W, text *packedText, members bitset.Set, base int) {
	if kernelsTake[W]() {
		countDigits32(start(counts), text, &members[0], len(members), base, digitShift(len(counts)))
	} else {
		countDigitsGeneric(counts, text, members, base)
	}
}

func placeByDigit[W Word](sorted, next []W, text *packedText, members bitset.Set, base int) {
	if kernelsTake[W]() {
		placeByDigit32(start(next), text, &members[0], len(members), base, digitShift(len(next)), start(sorted))
	} else {
		placeByDigitGeneric(sorted, next, text, members, base)
	}
}

func gatherKeys[W Word](keys []uint64, unsorted, suffixes []W, text *packedText, depth, indexMask uint64) uint64 {
	if !kernelsTake[W]() {
		return gatherKeysGeneric(keys, unsorted, suffixes, text, depth, indexMask)
	}
	// The suffixes beyond the slice usually make up the next group, so the kernel prefetches for them.
	ahead := min(cap(suffixes)-len(suffixes), 32)
	return gatherKeys32(&keys[0], start(unsorted), start(suffixes), len(suffixes), ahead, text, depth, indexMask)
}

func partitionKeys(dst, keys []uint64, pivot uint64) int {
	if hasKernels && len(keys) >= 4 {
		return partitionKeysAVX2(&dst[0], &keys[0], len(keys), pivot)
	}
	return partitionKeysGeneric(dst, keys, pivot)
}

// keysForCounting returns the most keys for which sortFewKeys is faster than partitioning.
func keysForCounting() int {
	if hasKernels {
		return fewKeys
	}
	return fewKeys / 2
}

func sortFewKeys(dst, keys []uint64) {
	if hasKernels {
		sortFewKeysAVX2(&dst[0], &keys[0], len(keys))
	} else {
		sortFewKeysGeneric(dst, keys)
	}
}

func pickFlagged[W Word](list, entries []W, p pass[W]) (count int) {
	if whole := len(entries) &^ 7; kernelsTake[W]() && whole > 0 {
		if rest := len(entries) - whole; p.down == 0 {
			count, entries = pickUp(start(list), start(entries), whole, &setBitLists[0]), entries[whole:]
		} else {
			count, entries = pickDown(start(list), start(entries[rest:]), whole, &setBitLists[0]), entries[:rest]
		}
	}
	return count + pickFlaggedGeneric(list[count:], entries, p)
}

// setBitLists holds, for each mask of eight lanes, the indexes of its set bits, a byte each.
var setBitLists = func() (table [byteValues]uint64) {
	for mask := range table {
		for lane := 7; lane >= 0; lane-- {
			if mask>>lane&1 == 1 {
				table[mask] = table[mask]<<8 | uint64(lane)
			}
		}
	}
	return table
}()

func place[W Word, C Symbol](sa []W, text []C, next, suffixes []W, p pass[W]) {
	if size := mem.SizeOf[C](); kernelsTake[W]() && size <= 4 && len(suffixes) > 0 {
		place32(start(sa), start(text), start(next), start(suffixes), len(suffixes), size, narrow(p))
	} else {
		placeGeneric(sa, text, next, suffixes, p)
	}
}

func gatherSymbols[W Word, C Symbol](suffixes []W, symbols []uint16, counts []W, text []C, p pass[W]) {
	if size := mem.SizeOf[C](); kernelsTake[W]() && size <= 4 && len(suffixes) > 0 {
		gatherSymbols32(start(symbols), start(text), start(counts), start(suffixes), len(suffixes), size, narrow(p))
	} else {
		gatherSymbolsGeneric(suffixes, symbols, counts, text, p)
	}
}

// scanReach is how far beyond its range scan32 reads.
const scanReach = 96

func scan[W Word, C Symbol](sa []W, text []C, next []W, lo, hi int, p pass[W]) {
	if size := mem.SizeOf[C](); kernelsTake[W]() && (size == 2 || size == 4) {
		if end := min(hi, len(sa)-scanReach); p.down == 0 && lo < end {
			scan32(start(sa), start(text), start(next), start(sa[lo:]), end-lo, size, narrow(p))
			lo = end
		} else if end := max(lo, scanReach); p.down == 1 && end < hi {
			scan32(start(sa), start(text), start(next), start(sa[hi-1:]), hi-end, size, narrow(p))
			hi = end
		}
	}
	scanGeneric(sa, text, next, lo, hi, p)
}

//go:noescape
func compareNeighbours8(less, equal *uint64, text unsafe.Pointer, words int)

//go:noescape
func compareNeighbours16(less, equal *uint64, text unsafe.Pointer, words int)

//go:noescape
func compareNeighbours32(less, equal *uint64, text unsafe.Pointer, words int)

//go:noescape
func countDigits32(table unsafe.Pointer, text *packedText, members *uint64, words, base, shift int)

//go:noescape
func placeByDigit32(table unsafe.Pointer, text *packedText, members *uint64, words, base, shift int, sorted unsafe.Pointer)

//go:noescape
func gatherKeys32(keys *uint64, unsorted, suffixes unsafe.Pointer, n, ahead int, text *packedText, depth, indexMask uint64) uint64

//go:noescape
func partitionKeysAVX2(dst, keys *uint64, n int, pivot uint64) int

//go:noescape
func sortFewKeysAVX2(dst, keys *uint64, n int)

//go:noescape
func pickUp(list, entries unsafe.Pointer, n int, setBitLists *uint64) int

//go:noescape
func pickDown(list, entries unsafe.Pointer, n int, setBitLists *uint64) int

//go:noescape
func place32(sa, text, next, suffixes unsafe.Pointer, n, symbolSize int, p pass[uint32])

//go:noescape
func gatherSymbols32(symbols, text, counts, suffixes unsafe.Pointer, n, symbolSize int, p pass[uint32])

//go:noescape
func scan32(sa, text, next, first unsafe.Pointer, n, symbolSize int, p pass[uint32])
