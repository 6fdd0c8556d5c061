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
