//go:build (amd64 || arm64) && !purego

package prefetch

import "unsafe"

//go:noescape
func one(base unsafe.Pointer, offset uintptr)

//go:noescape
func each32(base, indexes unsafe.Pointer, n, shift int)

//go:noescape
func each64(base, indexes unsafe.Pointer, n, shift int)
