//go:build !amd64 || purego

// This build has no kernels. The stand-ins for those that answer one query give it back
// to their callers, and the loops over many run in Go.

package wavelet

import "unsafe"

const useKernels, usePDEP = false, false

func (l *layout) moveQuads(b *batch, kind queryKind) { l.moveQuadsGeneric(b, kind) }

func (*layout) expandByKernel(*intervalBatch) {}

func (l *layout) lfInRoot(positions []int, left *[batchLanes]uint8) int {
	return l.lfInRootGeneric(positions, left)
}

func advanceSearches(v *quadVector, table *hopTable, searches unsafe.Pointer, ring *searchRing) (ended bool) {
	return advanceSearchesGeneric(v, table, searches, ring)
}

func packBytes([]group, []byte, *[commonDigits]byte) bool { return false }

func projectCuts(out, mask, cuts []uint64, fill uint) { projectCutsGeneric(out, mask, cuts, fill) }

func markRanks(out []uint64, v *quadVector, places []int, bases *digitCounts) {
	markRanksGeneric(out, v, places, bases)
}

func accessQuads(*layout, int) (code, place int) { return 0, -1 }

func codeInQuads(*layout, int) (code int) { return -1 }

func descendQuads(*layout, uint64, int) (place int) { return -1 }

func descendQuadsRange(*layout, uint64, int, int) (placeLo, placeHi int) { return -1, -1 }

func selectInWindow(*quadVector, int, int) (place int) { return -1 }

func packHops(*quadVector, *hopTable) []int64 { return nil }

func (*Searcher[P, S]) searchInVectors([]Search[P]) bool { return false }
