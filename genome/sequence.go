package genome

import (
	"encoding/binary"
	"slices"
)

const basesPerByte = 4

// sequence holds the letters of all records, joined with nothing between them.
type sequence struct {
	length int
	// codes has two bits a letter, the first letter lowest; 0 for an ambiguous one.
	codes []byte
	// Run j is one ambiguous letter, repeated from runStarts[j] to runEnds[j].
	runStarts, runEnds []uint64
	runLetters         []byte
}

func codeBytes(length int) int { return length/basesPerByte + min(length%basesPerByte, 1) }

func (s *sequence) sizeInBytes() int { return len(s.codes) + (8+8+1)*len(s.runLetters) }

// addBases adds the leading letters that are bases, and returns their number.
func (s *sequence) addBases(letters []byte) (n int) {
	for n < len(letters) {
		if s.length%basesPerByte == 0 {
			if n += s.addQuartets(letters[n:]); n == len(letters) {
				break
			}
		}
		code := letterCode[letters[n]]
		if code >= ambiguousCode {
			break
		}
		s.addCode(code)
		n++
	}
	return n
}

// addQuartets is addBases for whole bytes of codes.
func (s *sequence) addQuartets(letters []byte) (n int) {
	codes := s.codes
	for ; n+basesPerByte <= len(letters); n += basesPerByte {
		four := letters[n : n+basesPerByte]
		a, b, c, d := letterCode[four[0]], letterCode[four[1]], letterCode[four[2]], letterCode[four[3]]
		if a|b|c|d >= ambiguousCode {
			break
		}
		codes = append(codes, a|b<<2|c<<4|d<<6)
	}
	s.codes, s.length = codes, s.length+n
	return n
}

func (s *sequence) addCode(code byte) {
	if s.length%basesPerByte == 0 {
		s.codes = append(s.codes, 0)
	}
	s.codes[len(s.codes)-1] |= code << (s.length % basesPerByte * 2)
	s.length++
}

// addRun adds the leading letters that are the same as the first, an ambiguous one, and
// returns their number.
func (s *sequence) addRun(letters []byte) (n int) {
	for n < len(letters) && letters[n] == letters[0] {
		n++
	}
	letter, at, last := normalLetter[letters[0]], uint64(s.length), len(s.runLetters)-1
	if last >= 0 && s.runEnds[last] == at && s.runLetters[last] == letter {
		s.runEnds[last] += uint64(n)
	} else {
		s.runStarts, s.runEnds, s.runLetters = append(s.runStarts, at), append(s.runEnds, at+uint64(n)), append(s.runLetters, letter)
	}
	s.length += n
	s.codes = append(s.codes, make([]byte, codeBytes(s.length)-len(s.codes))...)
	return n
}

// quartets holds the four bases of each byte of codes, the first one lowest.
var quartets = tabulate(func(codes byte) (letters uint32) {
	for i := range basesPerByte {
		letters |= uint32(bases[codes>>(2*i)&3]) << (8 * i)
	}
	return letters
})

// read fills dst with the letters from a position on.
func (s *sequence) read(dst []byte, from int) {
	s.readBases(dst, from)
	lo, hi := uint64(from), uint64(from+len(dst))
	j, _ := slices.BinarySearch(s.runEnds, lo+1)
	for ; j < len(s.runStarts) && s.runStarts[j] < hi; j++ {
		run := dst[max(s.runStarts[j], lo)-lo : min(s.runEnds[j], hi)-lo]
		for i := range run {
			run[i] = s.runLetters[j]
		}
	}
}

// readBases is read for a part that holds no ambiguous letter.
func (s *sequence) readBases(dst []byte, from int) {
	codes, skip := s.codes[from/basesPerByte:], uint(from)%basesPerByte*2
	for len(dst) >= 16 && len(codes) >= 8 {
		word := binary.LittleEndian.Uint64(codes) >> skip
		binary.LittleEndian.PutUint32(dst, quartets[byte(word)])
		binary.LittleEndian.PutUint32(dst[4:], quartets[byte(word>>8)])
		binary.LittleEndian.PutUint32(dst[8:], quartets[byte(word>>16)])
		binary.LittleEndian.PutUint32(dst[12:], quartets[byte(word>>24)])
		dst, codes = dst[16:], codes[4:]
	}
	for i := range dst {
		bit := skip + 2*uint(i)
		dst[i] = bases[codes[bit/8]>>(bit%8)&3]
	}
}
