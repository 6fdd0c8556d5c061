//go:build !amd64 || purego

package wavelet

func spreadLines(masks *[quadArity][]uint64, lines []line) { spreadLinesGeneric(masks, lines) }

func keepCuts(out, mask, cuts []uint64, fill uint) { keepCutsGeneric(out, mask, cuts, fill) }

func markRanks(out []uint64, v *quadVector, places []int, shifts *digitCounts) {
	markRanksGeneric(out, v, places, shifts)
}
