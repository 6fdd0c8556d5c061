package rank

// bitKind is what a select looks for. XOR with it turns those bits into ones.
type bitKind uint64

const (
	oneBits  bitKind = 0
	zeroBits bitKind = ^oneBits
)

var bitKinds = [2]bitKind{oneBits, zeroBits}

// index returns the place of kind in bitKinds.
func (kind bitKind) index() int { return int(kind & 1) }

// among returns the number of bits of this kind among n that hold so many ones.
func (kind bitKind) among(n, ones int) int { return n&int(kind) + (ones ^ int(kind)) - int(kind) }

func wordCount(n int) int { return int((uint(n) + 63) / 64) }

// lowBits returns a mask of the lowest width bits, for a width under 64.
func lowBits(width uint) uint64 { return 1<<(width%64) - 1 }

// bitsAt returns the 64 bits from position i on. A word must follow that of i.
func bitsAt(words []uint64, i uint) uint64 {
	return words[i/64+1]<<1<<(^i%64) | words[i/64]>>(i%64)
}

// clippedBitsAt is bitsAt for a caller's n bits: all those after them read as zeros.
func clippedBitsAt(words []uint64, n int, i uint) uint64 {
	switch {
	case i+128 <= uint(n):
		return bitsAt(words, i)
	case i >= uint(n):
		return 0
	}
	var pair [2]uint64
	copy(pair[:], words[i/64:])
	return bitsAt(pair[:], i%64) & (1<<(uint(n)-i) - 1)
}

// orBitsAt sets the ones of value from position i on. It writes only the words
// in which they fall.
func orBitsAt(words []uint64, i uint, value uint64) {
	if low := value << (i % 64); low != 0 {
		words[i/64] |= low
	}
	if high := value >> 1 >> (^i % 64); high != 0 {
		words[i/64+1] |= high
	}
}

// fieldsLess compares two words field by field. highest has the highest bit of each
// field; the result keeps those of the fields in which x is less than y.
func fieldsLess(x, y, highest uint64) uint64 {
	restNotLess := (x | highest) - y&^highest
	return (y&^x | ^(x^y)&^restNotLess) & highest
}
