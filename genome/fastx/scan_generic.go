//go:build !amd64 || purego

package fastx

func spanBetween(text []byte, fold, least, greatest uint64) int {
	return wordsBetween(text, fold, least, greatest)
}

func joinLines(dst, text []byte) (letters, lines int) { return joinLinesByWords(dst, text) }
