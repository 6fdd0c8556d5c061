//go:build !amd64 || purego

package wavelet

type route struct{}

func newRoute(*layout, int, func(byte) int) *route { return nil }

func (s *Searcher[P, S]) searchFast([]Search[P]) bool { return false }
