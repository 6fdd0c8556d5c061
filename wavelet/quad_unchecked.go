// The parts of a rank in a quadVector, in as few instructions as compiled Go allows. They
// check no bounds. at is the line of a position, word is the position divided by 64, and
// the digit is a common one.

package wavelet

import (
	"unsafe"

	"github.com/seqindex/seqindex/internal/cpu"
)

// masksBelow[i] is maskBelow(i). Loading it takes fewer instructions than computing it.
var masksBelow = func() (masks [64]uint64) {
	for i := range masks {
		masks[i] = maskBelow(i)
	}
	return masks
}()

// counterUnchecked is line.counter.
func (v *quadVector) counterUnchecked(at, digit uint) uint32 {
	if cpu.IsBigEndian {
		digit ^= 1
	}
	return *(*uint32)(unsafe.Add(unsafe.Pointer(unsafe.SliceData(v.lines)), 4*(2*lineWords*at+digit)))
}

// groupUnchecked returns the group of a position. The counters of a line are as large as
// a group, so those of at+1 lines and word groups precede it.
func (v *quadVector) groupUnchecked(at, word uint) *group {
	return (*group)(unsafe.Add(unsafe.Pointer(unsafe.SliceData(v.lines)), unsafe.Sizeof(group{})*uintptr(at+1+word)))
}

// beforeWordUnchecked is beforeGroup.
func (v *quadVector) beforeWordUnchecked(digit uint, counter uint32, at, word uint) int {
	super := *(*uint64)(unsafe.Add(unsafe.Pointer(unsafe.SliceData(v.superCounts)), 8*(at/superLines*commonDigits+digit)))
	return int(super) + int(uint16(counter)) + int(uint8(uint64(counter)>>((32+8*(lineGroups*at-word))%64)))
}
