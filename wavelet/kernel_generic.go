//go:build !amd64 || purego

package wavelet

func (l *layout) moveFast(b *batch, s step) {
	if b.next == 0 && l.digits.quads != nil {
		l.prefetchRound(b, s)
	}
}

func (l *layout) forkFast(f *forest) {
	if f.next == 0 {
		l.prefetchForest(f)
	}
}

func (*layout) hasKernels() bool { return false }

func accessQuads(*layout, int) (code, place int) { return 0, -1 }

func codeInQuads(*layout, int) (code int) { return -1 }

func descendQuads(*layout, uint64, int) (place int) { return -1 }

func descendQuadsRange(*layout, uint64, int, int) (placeLo, placeHi int) { return -1, -1 }

func selectInWindow(*quadVector, int, int) (place int) { return -1 }
