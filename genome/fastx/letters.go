package fastx

import (
	"bytes"
	"encoding/binary"
	"strings"
)

func isSpace(c byte) bool { return c == ' ' || c == '\t' || c == '\v' || c == '\f' }

// spaceWidth returns the length of the space that text starts with, or 0. Web
// pages leave no-break and zero-width spaces, and joined files byte-order marks.
func spaceWidth(text []byte) int {
	if isSpace(text[0]) {
		return 1
	}
	for _, space := range [...]string{"\u00a0", "\u200b", "\ufeff"} {
		if bytes.HasPrefix(text, []byte(space)) {
			return len(space)
		}
	}
	return 0
}

const (
	eachByte  = 0x0101010101010101
	topBits   = 0x80 * eachByte
	lowerCase = 'a' - 'A'
)

// outside sets the top bit of the first byte of word that is not in [least, greatest],
// which are ASCII, and no bit below it.
func outside(word, least, greatest uint64) uint64 {
	return (word | (word - least*eachByte) | (word + (0x7f-greatest)*eachByte)) & topBits
}

// wordsBetween returns the length of a prefix of text whose bytes, with the bits
// of fold set, are all in [least, greatest]. It may stop up to 7 bytes early.
func wordsBetween(text []byte, fold, least, greatest uint64) int {
	n := 0
	for ; n+8 <= len(text); n += 8 {
		if outside(binary.LittleEndian.Uint64(text[n:n+8])|fold*eachByte, least, greatest) != 0 {
			break
		}
	}
	return n
}

// sequenceSpan returns the length of the prefix of text that is fit for a sequence.
func sequenceSpan(text []byte) int {
	n := wordsBetween(text, lowerCase, 'a', 'z')
	for n < len(text) && ((text[n]|lowerCase)-'a' <= 'z'-'a' || strings.IndexByte("*-.?=~", text[n]) >= 0) {
		n++
	}
	return n
}

// qualitySpan returns the length of the prefix of text that is fit for qualities.
func qualitySpan(text []byte) int {
	n := wordsBetween(text, 0, '!', '~')
	for n < len(text) && text[n] >= '!' && text[n] <= '~' {
		n++
	}
	return n
}
