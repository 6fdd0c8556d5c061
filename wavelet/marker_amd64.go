//go:build !purego

package wavelet

func spreadLines(masks *[quadArity][]uint64, lines []line) {
	if useKernels {
		spreadLinesBMI(&masks[0][0], &masks[1][0], &masks[2][0], &masks[3][0], lines)
	} else {
		spreadLinesGeneric(masks, lines)
	}
}

func keepCuts(out, mask, cuts []uint64, fill uint) {
	if useKernels {
		keepCutsBMI(&out[0], mask, &cuts[:len(mask)][0], fill)
	} else {
		keepCutsGeneric(out, mask, cuts, fill)
	}
}

func markRanks(out []uint64, v *quadVector, places []int, shifts *digitCounts) {
	if useKernels {
		places = places[:markRanksAVX2(&out[0], v, places, shifts)]
	}
	markRanksGeneric(out, v, places, shifts)
}

// markRanksAVX2 leaves the places in lines with the rare digit at the front, and counts them.
//
//go:noescape
func markRanksAVX2(out *uint64, v *quadVector, places []int, shifts *digitCounts) (left int)

//go:noescape
func spreadLinesBMI(zeros, ones, twos, threes *uint64, lines []line)

//go:noescape
func keepCutsBMI(out *uint64, mask []uint64, cuts *uint64, fill uint)
