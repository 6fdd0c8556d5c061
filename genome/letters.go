package genome

import (
	"encoding/binary"
	"strings"
)

// bases are the letters that the FM-index holds. A base's code is its place here.
const bases = "ACGT"

// Codes of the letters that are not bases.
const (
	ambiguousCode = 4 // an IUPAC code, the X of masked sequence, or a gap
	proteinCode   = 8
)

var (
	// normalLetter is the upper case of a letter, and T for U.
	normalLetter = tabulate(func(letter byte) byte {
		if 'a' <= letter && letter <= 'z' {
			letter -= 'a' - 'A'
		}
		if letter == 'U' {
			return 'T'
		}
		return letter
	})
	letterCode = tabulate(func(letter byte) byte {
		if code := strings.IndexByte(bases, normalLetter[letter]); code >= 0 {
			return byte(code)
		}
		if strings.IndexByte("EFIJLOPQZ*", normalLetter[letter]) >= 0 {
			return proteinCode
		}
		return ambiguousCode
	})
)

func tabulate[T any](of func(byte) T) (table [256]T) {
	for b := range table {
		table[b] = of(byte(b))
	}
	return table
}

func complement(base byte) byte { return bases[len(bases)-1-int(letterCode[base])] }

// isNormal reports whether query surely needs no appendNormal.
func isNormal(query []byte) bool {
	const ones, caseBit = 0x0101010101010101, 'a' - 'A'
	var suspect uint64
	for ; len(query) >= 8; query = query[8:] {
		word := binary.LittleEndian.Uint64(query)
		zeroAtU := word ^ 'U'*ones
		suspect |= word&(caseBit*ones) | (zeroAtU-ones)&^zeroAtU&(0x80*ones)
	}
	for _, letter := range query {
		suspect |= uint64(letter ^ normalLetter[letter])
	}
	return suspect == 0
}

func appendNormal(dst, query []byte) []byte {
	dst = append(dst, query...)
	letters := dst[len(dst)-len(query):]
	for i, letter := range letters {
		letters[i] = normalLetter[letter]
	}
	return dst
}

// iupacClasses returns the bases that each ambiguity code stands for.
func iupacClasses() map[byte][]byte {
	classes := map[byte][]byte{}
	for _, class := range strings.Fields("R:AG Y:CT S:CG W:AT K:GT M:AC B:CGT D:AGT H:ACT V:ACG N:ACGT") {
		classes[class[0]] = []byte(class[2:])
	}
	return classes
}
