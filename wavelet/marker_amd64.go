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

//go:noescape
func spreadLinesBMI(zeros, ones, twos, threes *uint64, lines []line)

//go:noescape
func keepCutsBMI(out *uint64, mask []uint64, cuts *uint64, fill uint)
