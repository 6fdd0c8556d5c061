package mem

import (
	"slices"
	"testing"
	"unsafe"
)

func TestArraysAreAlignedZeros(t *testing.T) {
	for _, n := range []int{1, 7, 1000, leastMappedScratch, hugePageSize + 1} {
		scratch, release := Scratch[uint16](n)
		for _, values := range [][]uint16{Make[uint16](n), scratch} {
			if len(values) != n || uintptr(unsafe.Pointer(&values[0]))%LineSize != 0 || slices.Max(values) != 0 {
				t.Errorf("asked for %d, got %d at %p", n, len(values), &values[0])
			}
		}
		release()
		release()
	}
}

func TestDiscardSparesItsNeighbours(t *testing.T) {
	const margin = 1001
	values := slices.Repeat([]byte{1}, 1<<20)
	Discard(values[margin : len(values)-margin])
	if slices.Min(values[:margin]) != 1 || slices.Min(values[len(values)-margin:]) != 1 {
		t.Error("values outside the discarded range changed")
	}
}

func TestCastSharesMemory(t *testing.T) {
	words := []uint32{0, 0, 0}
	halves := Cast[uint16](words)
	halves[2], halves[3] = 0xffff, 0xffff
	if len(halves) != 6 || !slices.Equal(words, []uint32{0, 0xffffffff, 0}) || Cast[uint64](words[:1]) != nil {
		t.Errorf("got %d halves and the words %x", len(halves), words)
	}
}
