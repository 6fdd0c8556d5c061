package workload

import (
	"fmt"
	"math/bits"
	"strconv"

	"github.com/seqindex/seqindex/bench/internal/corpus"
	"github.com/seqindex/seqindex/bench/internal/protocol"
	"github.com/seqindex/seqindex/internal/testtext"
)

// Queries writes a file of queries and returns its path, which is empty if the
// input allows none.
type Queries = func() (path string, err error)

const querySeed = 2

func (f Folder) queries(input func() string, kind string, generate func() ([]int, error)) Queries {
	return func() (string, error) {
		path, err := once(f.path(input(), kind), generate)
		if err != nil || isEmpty(path) {
			return "", err
		}
		return path, nil
	}
}

func below(limit, count int) []int {
	random := testtext.Rand(querySeed)
	values := make([]int, count)
	for i := range values {
		values[i] = random.IntN(limit)
	}
	return values
}

// Positions draws positions of t.
func (f Folder) Positions(t corpus.Text, count int) Queries {
	return f.queries(t.ID, fmt.Sprint("positions", count), func() ([]int, error) {
		return below(len(t.Symbols), count), nil
	})
}

// Ranks draws pairs of a symbol, by its frequency in t, and a position.
func (f Folder) Ranks(t corpus.Text, count int) Queries {
	return f.queries(t.ID, fmt.Sprint("ranks", count), func() ([]int, error) {
		pairs := below(len(t.Symbols), 2*count)
		for i := 0; i < len(pairs); i += 2 {
			pairs[i] = int(t.Symbols[pairs[i]])
		}
		return pairs, nil
	})
}

// Selects draws pairs of a symbol, by its frequency in t, and the number of one
// of its occurrences.
func (f Folder) Selects(t corpus.Text, count int) Queries {
	return f.queries(t.ID, fmt.Sprint("selects", count), func() ([]int, error) {
		var frequency [256]int
		for _, symbol := range t.Symbols {
			frequency[symbol]++
		}
		random := testtext.Rand(querySeed)
		var pairs []int
		for range count {
			symbol := t.Symbols[random.IntN(len(t.Symbols))]
			pairs = append(pairs, int(symbol), random.IntN(frequency[symbol]))
		}
		return pairs, nil
	})
}

// Bits describes a vector of independent random bits.
type Bits struct {
	Length      int // a multiple of 64
	PercentOnes int
}

// Label returns the vector's part of a benchmark's name.
func (b Bits) Label() string { return fmt.Sprintf("ones=%d%%/n=%d", b.PercentOnes, b.Length) }

func (b Bits) id() string { return fmt.Sprintf("bits-%d-%d", b.Length, b.PercentOnes) }

// Bits returns the arguments of a job that reads the vector's words.
func (f Folder) Bits(b Bits) (protocol.Args, error) {
	path, err := once(f.path(b.id(), "words"), func() ([]uint64, error) {
		// Each binary digit of the share, from the last, folds in one random word.
		const digits = 16
		share := b.PercentOnes << digits / 100
		random := testtext.Rand(querySeed + 1)
		words := make([]uint64, b.Length/64)
		for i := range words {
			for digit := bits.TrailingZeros(uint(share)); digit < digits; digit++ {
				if share>>digit&1 == 1 {
					words[i] |= random.Uint64()
				} else {
					words[i] &= random.Uint64()
				}
			}
		}
		return words, nil
	})
	return protocol.Args{"words": path, "n": strconv.Itoa(b.Length)}, err
}

// BitPositions draws positions of b.
func (f Folder) BitPositions(b Bits, count int) Queries {
	return f.queries(b.id, fmt.Sprint("positions", count), func() ([]int, error) { return below(b.Length, count), nil })
}

// BitSelects draws numbers of the bits of b that equal bit.
func (f Folder) BitSelects(b Bits, bit, count int) Queries {
	return f.queries(b.id, fmt.Sprint("selects", bit, "x", count), func() ([]int, error) {
		args, err := f.Bits(b)
		if err != nil {
			return nil, err
		}
		words, err := protocol.ReadFile[uint64](args["words"], false)
		if err != nil {
			return nil, err
		}
		ones := 0
		for _, word := range words {
			ones += bits.OnesCount64(word)
		}
		return below([]int{b.Length - ones, ones}[bit], count), nil
	})
}
