//go:build !purego

package wavelet

import (
	"unsafe"

	"github.com/seqindex/seqindex/internal/cpu"
)

// These change only in tests, which compare the kernels with plain Go.
var (
	useKernels = cpu.HasAVX2
	usePDEP    = cpu.HasFastPDEP // whether selectInWindow and projectCutsBMI run
)

func (l *layout) moveQuads(b *batch, kind queryKind) {
	switch quads := l.digits.quads; {
	case !useKernels:
		l.moveQuadsGeneric(b, kind)
	case kind == rankQuery:
		moveRanks(quads, &l.edges[0], b)
	case kind == rangeQuery:
		moveRanges(quads, &l.edges[0], b)
	default:
		moveAccesses(quads, &l.edges[0], b)
	}
}

// expandByKernel does layout.expand for the parents from b.next on, up to the first
// that the kernel cannot handle.
func (l *layout) expandByKernel(b *intervalBatch) {
	if useKernels {
		expandRanges(l.digits.quads, &l.edges[0], b)
	}
}

func (l *layout) lfInRoot(positions []int, left *[batchLanes]uint8) int {
	if useKernels {
		return lfInRootBMI(l.digits.quads, &l.edges[0], positions, l.n, left)
	}
	return l.lfInRootGeneric(positions, left)
}

// maxSearchRounds keeps a call of the kernel short, since it cannot be preempted.
const maxSearchRounds = 512

func advanceSearches(v *quadVector, table *hopTable, searches unsafe.Pointer, ring *searchRing) (ended bool) {
	if useKernels {
		return advanceSearchesBMI(v, table, searches, ring, maxSearchRounds)
	}
	return advanceSearchesGeneric(v, table, searches, ring)
}

// packBytes sets groups to the planes of chunk, in which symbols[d] stands for digit d. It
// reports false if chunk holds any other byte, or if there is no kernel.
func packBytes(groups []group, chunk []byte, symbols *[commonDigits]byte) bool {
	return useKernels && packBytesAVX2(groups, &chunk[:64*len(groups)][0], symbols)
}

func projectCuts(out, mask, cuts []uint64, fill uint) {
	if usePDEP {
		projectCutsBMI(&out[0], mask, &cuts[:len(mask)][0], fill)
	} else {
		projectCutsGeneric(out, mask, cuts, fill)
	}
}

func markRanks(out []uint64, v *quadVector, places []int, bases *digitCounts) {
	if useKernels {
		places = places[:markRanksAVX2(&out[0], v, places, bases)]
	}
	markRanksGeneric(out, v, places, bases)
}

// accessQuads is layout.access. It returns a place of -1 if it meets the rare digit.
//
//go:noescape
func accessQuads(l *layout, i int) (code, place int)

// codeInQuads is accessQuads without the place, which spares it the last rank. It
// returns -1 in any line that holds the rare digit.
//
//go:noescape
func codeInQuads(l *layout, i int) (code int)

// descendQuads is layout.descend. It returns -1 if it meets the rare digit.
//
//go:noescape
func descendQuads(l *layout, path uint64, i int) (place int)

// descendQuadsRange is layout.descendRange. placeLo is -1 if it meets the rare digit.
//
//go:noescape
func descendQuadsRange(l *layout, path uint64, lo, hi int) (placeLo, placeHi int)

// selectInWindow is quadVector.selectDigit for the usual case, in which the first
// four lines that it probes settle the answer. In any other case it returns -1.
//
//go:noescape
func selectInWindow(v *quadVector, digit, k int) (place int)

//go:noescape
func lfInRootBMI(v *quadVector, edges *edge, positions []int, n int, left *[batchLanes]uint8) (leftCount int)

//go:noescape
func packBytesAVX2(groups []group, chunk *byte, symbols *[commonDigits]byte) bool

//go:noescape
func moveRanks(v *quadVector, edges *edge, b *batch)

//go:noescape
func moveRanges(v *quadVector, edges *edge, b *batch)

//go:noescape
func moveAccesses(v *quadVector, edges *edge, b *batch)

//go:noescape
func expandRanges(v *quadVector, edges *edge, b *intervalBatch)

// advanceSearchesBMI also returns false once it has gone round the ring that many times.
//
//go:noescape
func advanceSearchesBMI(v *quadVector, table *hopTable, searches unsafe.Pointer, ring *searchRing, rounds int) (ended bool)

//go:noescape
func projectCutsBMI(out *uint64, mask []uint64, cuts *uint64, fill uint)

// markRanksAVX2 is markRanksGeneric for the places in lines without the rare digit.
// It moves the other places to the front of the slice, and returns their number.
//
//go:noescape
func markRanksAVX2(out *uint64, v *quadVector, places []int, bases *digitCounts) (left int)
