//go:build !purego

package sais

import (
	"math"
	"os"
	"slices"
	"testing"

	"golang.org/x/exp/constraints"
	"golang.org/x/sys/unix"

	"github.com/seqindex/seqindex/internal/bitset"
	"github.com/seqindex/seqindex/internal/gather"
	"github.com/seqindex/seqindex/internal/job"
	"github.com/seqindex/seqindex/internal/mem"
	"github.com/seqindex/seqindex/internal/naive"
	"github.com/seqindex/seqindex/internal/testtext"
)

// fenced returns n zeros that end at a page which must not be touched. Its pages
// take memory only once they are written.
func fenced[T constraints.Integer](t *testing.T, n int) []T {
	page, size := os.Getpagesize(), n*mem.SizeOf[T]()
	end := (size + 2*page - 1) / page * page
	data, err := unix.Mmap(-1, 0, end+page, unix.PROT_READ|unix.PROT_WRITE, unix.MAP_ANON|unix.MAP_PRIVATE|unix.MAP_NORESERVE)
	if err != nil {
		t.Skipf("cannot map %d bytes: %v", size, err)
	}
	t.Cleanup(func() { _ = unix.Munmap(data) })
	_ = unix.Madvise(data, unix.MADV_NOHUGEPAGE)
	for _, fence := range [][]byte{data[:page], data[end:]} {
		if err := unix.Mprotect(fence, unix.PROT_NONE); err != nil {
			t.Fatal(err)
		}
	}
	return mem.Cast[T](data[end-size : end])
}

func fencedCopy[T constraints.Integer](t *testing.T, values []T, slack int) []T {
	return append(fenced[T](t, len(values)+slack)[:0], values...)
}

func expectSame[T comparable](t *testing.T, kernel string, got, want []T) {
	t.Helper()
	if !slices.Equal(got, want) {
		t.Fatalf("%s: got %v, want %v", kernel, got, want)
	}
}

func randomValues[T constraints.Integer](t *testing.T, n, slack int, mask uint64) []T {
	random, values := testtext.Rand(uint64(n)), fenced[T](t, n+slack)[:n]
	for i := range values {
		values[i] = T(random.Uint64() & mask)
	}
	return values
}

func TestTextKernelsMatchTheirGoVersions(t *testing.T) {
	for n := 1; n < 400; n += testtext.Sized(1, 7) {
		expectSameComparisons(t, randomValues[uint8](t, n, 0, 0x81))
		expectSameComparisons(t, randomValues[uint8](t, n, 0, 0xff))
		expectSameComparisons(t, randomValues[uint16](t, n, 0, 0x8001))
		expectSameComparisons(t, randomValues[uint32](t, n, 0, 0x8000_0001))
	}
}

func expectSameComparisons[C Symbol](t *testing.T, text []C) {
	words := (len(text) + 63) / 64
	got, want := fenced[uint64](t, 2*words), make([]uint64, 2*words)
	compareNeighbours(got[:words], got[words:], text)
	compareNeighboursGeneric(want[:words], want[words:], text)
	expectSame(t, "compareNeighbours", got, want)
}

func TestKeyKernelsMatchTheirGoVersions(t *testing.T) {
	for n := 1; n < 100; n++ {
		keys := randomValues[uint64](t, n, keySlack, math.MaxInt64)
		got, want := fenced[uint64](t, n), make([]uint64, n)
		low, wantLow := partitionKeys(got, keys, keys[n/2]), partitionKeysGeneric(want, keys, keys[n/2])
		for _, side := range [][]uint64{got[:low], got[low:], want[:wantLow], want[wantLow:]} {
			slices.Sort(side)
		}
		expectSame(t, "partitionKeys", append(got, uint64(low)), append(want, uint64(wantLow)))
		if n <= fewKeys {
			sortFewKeys(got, keys)
			sortFewKeysGeneric(want, keys)
			expectSame(t, "sortFewKeys", got, want)
		}
	}
}

func TestPickMatchesItsGoVersion(t *testing.T) {
	for n := 1; n < 100; n++ {
		for _, p := range passes(topBit[uint32]()) {
			entries := randomValues[uint32](t, n, 0, 0xc000_0003)
			got, want, wantEntries := fenced[uint32](t, n+batchSlack), make([]uint32, n), slices.Clone(entries)
			expectSame(t, "pickFlagged", got[:pickFlagged(got, entries, p)], want[:pickFlaggedGeneric(want, wantEntries, p)])
			expectSame(t, "pickFlagged's entries", entries, wantEntries)
		}
	}
}

// The text and the array have the greatest length, but few of their pages are used.
func TestKernelsReachTheLastPosition(t *testing.T) {
	const n = math.MaxUint32 - 1
	random, text := testtext.Rand(1), fenced[uint8](t, n)
	var positions []uint32
	for _, first := range []int{0, 1<<31 - 50, n - 100} {
		for p := first; p < first+100; p++ {
			positions, text[p] = append(positions, uint32(p)), uint8(random.IntN(3))
		}
	}
	random.Shuffle(len(positions), func(i, k int) { positions[i], positions[k] = positions[k], positions[i] })
	count, exact := len(positions), fencedCopy(t, positions, 0)

	symbols, wantSymbols := fenced[uint8](t, count), make([]uint8, count)
	gather.Into(symbols, text, exact)
	for i, p := range positions {
		wantSymbols[i] = text[p]
	}
	expectSame(t, "gather", symbols, wantSymbols)

	packed := &packedText{bytes: text, width: 8, end: 8 * (n - 8)}
	keys, wantKeys, unsorted := fenced[uint64](t, count), make([]uint64, count), fenced[uint32](t, count)
	differences := gatherKeys(keys, unsorted, exact, packed, 3, 511)
	expectSame(t, "gatherKeys' copy", unsorted, positions)
	wantDifferences := gatherKeysGeneric(wantKeys, unsorted, positions, packed, 3, 511)
	expectSame(t, "gatherKeys", append(keys, differences), append(wantKeys, wantDifferences))

	for _, first := range []int{0, 1<<25 - 1, n/64 - 1} {
		counts, wantCounts := fenced[uint32](t, 1<<10), make([]uint32, 1<<10)
		members := bitset.Set{random.Uint64(), random.Uint64() >> 10}
		countDigits(counts, packed, members, 64*first)
		countDigitsGeneric(wantCounts, packed, members, 64*first)
		expectSame(t, "countDigits", counts, wantCounts)
		sorted, wantSorted := fenced[uint32](t, 256), make([]uint32, 256)
		placeByDigit(sorted, counts, packed, members, 64*first)
		placeByDigitGeneric(wantSorted, wantCounts, packed, members, 64*first)
		expectSame(t, "placeByDigit", slices.Concat(sorted, counts), slices.Concat(wantSorted, wantCounts))
	}

	for _, p := range passes[uint32](0) {
		firsts := []uint32{500, 1<<31 + 20*p.down - 10, n - 500}
		sa, wantSA, next, wantNext := fenced[uint32](t, n), fenced[uint32](t, n), slices.Clone(firsts), slices.Clone(firsts)
		place(sa, text, next, fencedCopy(t, positions, batchSlack), p)
		placeGeneric(wantSA, text, wantNext, positions, p)
		expectSame(t, "place's buckets", next, wantNext)
		for _, slot := range firsts {
			expectSame(t, "place", sa[slot-400:slot+400], wantSA[slot-400:slot+400])
		}

		entries, wantEntries := fencedCopy(t, positions, batchSlack), slices.Clone(positions)
		codes, wantCodes := fenced[uint16](t, count), make([]uint16, count)
		gatherSymbols(entries, codes, next, text, p)
		gatherSymbolsGeneric(wantEntries, wantCodes, wantNext, text, p)
		expectSame(t, "gatherSymbols", slices.Concat(entries, next), slices.Concat(wantEntries, wantNext))
		expectSame(t, "gatherSymbols' symbols", codes, wantCodes)
	}
}

// The sorter stays within its arrays, and agrees with itself on a processor
// without the kernels' instructions.
func TestSortingBetweenFences(t *testing.T) {
	defer func(had bool) { hasKernels = had }(hasKernels)
	for _, hasKernels = range []bool{hasKernels, false} {
		for _, n := range []int{1024, 4096} { // whole pages, so both ends touch a fence
			for _, text := range [][]byte{testtext.Family(n), testtext.Ruler(n), testtext.Zigzag(n), testtext.Skewed(1, n)} {
				expectSortedBetweenFences(t, text)
				expectSortedBetweenFences(t, testtext.Convert[uint16](text))
				expectSortedBetweenFences(t, testtext.Convert[uint32](text))
			}
		}
	}
}

func expectSortedBetweenFences[C Symbol](t *testing.T, text []C) {
	want := testtext.Convert[uint32](naive.SuffixArray(text))
	text, suffixes := fencedCopy(t, text, 0), fenced[uint32](t, len(text))
	small := Tuning{LeastKeys: 8, MostKeys: 100, FewBuckets: 256, LeastBatch: 4, ExtraAllowance: 1 << 19, LongestFlagged: math.MaxInt32}
	hashed := small
	small.LeastHashed = math.MaxInt
	manyBuckets, unflagged, cramped := small, small, small
	manyBuckets.FewBuckets, unflagged.LongestFlagged, cramped.ExtraAllowance = 0, 0, math.MinInt32/2
	for i, tuning := range []Tuning{DefaultTuning(), small, manyBuckets, unflagged, cramped, hashed} {
		j := job.New(1+i%3, nil)
		if i > 0 {
			j.Grain, j.OrderedGrain = 64, 80
		}
		Sort(j, tuning, suffixes, text, byteValues, nil)
		if !slices.Equal(suffixes, want) {
			t.Fatalf("%+v: the suffixes of %v are out of order", tuning, text)
		}
	}
}
