package naive

// Bits is a bit vector that answers by looking at every bit.
type Bits []bool

// Words packs the bits, the first into the lowest bit of the first word.
func (b Bits) Words() []uint64 {
	words := make([]uint64, (len(b)+63)/64)
	for _, i := range b.Positions(true) {
		words[i/64] |= 1 << (i % 64)
	}
	return words
}

// Positions returns where bit is, ascending: entry k is the select of k.
func (b Bits) Positions(bit bool) []int {
	positions := []int{}
	for i := range b {
		if b[i] == bit {
			positions = append(positions, i)
		}
	}
	return positions
}

// Ranks returns how often bit is in [0, i), for each i up to the length.
func (b Bits) Ranks(bit bool) []int {
	ranks := make([]int, len(b)+1)
	for i := range b {
		if ranks[i+1] = ranks[i]; b[i] == bit {
			ranks[i+1]++
		}
	}
	return ranks
}
