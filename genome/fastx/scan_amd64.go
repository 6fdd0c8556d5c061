//go:build !purego

package fastx

// The kernels use only SSE2, which every amd64 processor has.

// spanBetween is wordsBetween, but may stop up to 15 bytes early.
func spanBetween(text []byte, fold, least, greatest uint64) int {
	return vectorsBetween(text, fold*eachByte, least*eachByte, (greatest-least)*eachByte)
}

// vectorsBetween takes its bounds repeated in each byte, and width as greatest-least.
//
//go:noescape
func vectorsBetween(text []byte, fold, least, width uint64) int

// joinLines is joinLinesByWords, but may leave lines in the last 16 bytes.
//
//go:noescape
func joinLines(dst, text []byte) (letters, lines int)
