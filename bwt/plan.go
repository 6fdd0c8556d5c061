package bwt

import (
	"math"
	"slices"

	"golang.org/x/exp/constraints"

	"github.com/seqindex/seqindex"
	"github.com/seqindex/seqindex/internal/alphabet"
	"github.com/seqindex/seqindex/internal/mem"
	"github.com/seqindex/seqindex/internal/parallel"
)

// A plan says how a transform is built within Options.MemoryLimit. It rests on upper
// bounds, in bytes, of what each step holds.
type plan[S constraints.Integer] struct {
	Options // Workers is as many as there is memory for
	letters alphabet.Alphabet[S]
	// blockSize is nil if the suffix array fits. Otherwise it returns the size of the
	// block that ends at a position, given that of the tree of what follows.
	blockSize func(end, treeBytes int) int
	// The symbols in a piece of a search, and the rows in a window of a merge.
	piece, window int
}

const (
	// grain is the number of symbols that a worker takes at a time.
	grain = 1 << 17

	// The least limit leaves room for blocks of this fraction of the text, which
	// bounds the passes over the transform.
	mostBlocks = 64
	// Below this length of the tail, trees are too small to be worth a collection.
	leastCollectedTail = 1 << 15
	mostBlockLetters   = math.MaxUint16 + 1 - extraCodes

	bytesPerWorker, bytesPerLetter = 1 << 20, 64
	// A wavelet tree takes this much more for a letter, while it is built.
	treeBytesPerLetter = 600
	hugePage           = 2 << 20
)

// sizes is what the bounds follow from.
type sizes struct {
	n, letters  int64
	symbol, row int64 // the bytes of one
	samples     int64 // the bytes of all
	// buckets is the size of the tables that a suffix sorter indexes by symbol.
	buckets int64
	tree    int64 // the most that the wavelet tree of a tail holds while it is built
}

func newPlan[S constraints.Integer](text []S, sampleBytes int, o Options) (plan[S], error) {
	// An odd piece keeps the lanes of a search out of each other's cache sets.
	p := plan[S]{Options: o, piece: 4<<10 + 81, window: grain}
	z, err := p.measure(text, sampleBytes)
	if err != nil {
		return p, err
	}
	limit, least := int64(o.MemoryLimit), z.whole()
	inBlocks := limit < least && z.letters <= mostBlockLetters
	if inBlocks {
		least = min(least, z.leastInBlocks())
	}
	if limit < least {
		return p, &seqindex.MemoryLimitError{Limit: o.MemoryLimit, Least: int(min(least, math.MaxInt))}
	}
	// Further workers may take a quarter of what is to spare.
	perWorker := bytesPerWorker + bytesPerLetter*z.letters
	p.Workers = int(min(int64(o.Workers), 1+(limit-least)/4/perWorker))
	if limit -= int64(p.Workers-1) * perWorker; inBlocks {
		p.blockSize = func(end, treeBytes int) int { return int(z.blockSize(limit, int64(end), int64(treeBytes))) }
	}
	return p, nil
}

// measure also sets p.letters.
func (p *plan[S]) measure(text []S, sampleBytes int) (z sizes, err error) {
	n := len(text)
	stage := p.stage("planning memory", n)
	if p.letters, err = alphabet.Of(p.Workers, stage, text); err != nil {
		return z, err
	}
	z = sizes{n: int64(n), letters: int64(p.letters.Len()), symbol: int64(mem.SizeOf[S]()), row: 4, samples: int64(sampleBytes)}
	if needsWideRows(n) {
		z.row = 8
	}
	if z.buckets = z.letters; n > 0 {
		if greatest := p.letters.Symbols()[z.letters-1]; uint64(greatest) < uint64(n/2) {
			z.buckets = max(z.letters, int64(greatest))
		}
	}
	if z.letters > mostBlockLetters {
		return z, nil
	}
	p.letters = p.letters.ForEncoding(min(n, bytesPerWorker/4))
	counts, err := p.count(text)
	z.tree = treeBytes(counts, z.n)
	return z, err
}

// count returns how often each letter occurs, in ascending order. It returns nil for
// an alphabet whose tree has a single node whatever the counts.
func (p *plan[S]) count(text []S) ([]int64, error) {
	const run = 1 << 11
	letters := p.letters.Len()
	if letters <= treeArity {
		return nil, nil
	}
	workers := max(1, min(p.Workers, len(text)/(grain+bytesPerLetter*letters)))
	counts := make([][]int64, workers)
	stage := p.stage("counting symbols", len(text))
	err := parallel.For(workers, len(text), grain, func(worker, lo, hi int) error {
		if counts[worker] == nil {
			counts[worker] = mem.Make[int64](letters)
		}
		var codes [run]uint16
		for from, own := lo, counts[worker]; from < hi; from += run {
			part := text[from:min(from+run, hi)]
			alphabet.Encode(&p.letters, codes[:len(part)], part, 0)
			for _, code := range codes[:len(part)] {
				own[code]++
			}
		}
		return stage.Add(hi - lo)
	})
	total := make([]int64, letters)
	for _, own := range counts {
		for code, count := range own {
			total[code] += count
		}
	}
	slices.Sort(total)
	return total, err
}

// whole bounds a build through the suffix array of the whole text.
func (z *sizes) whole() int64 {
	const tablesPerBucket = 4
	return z.fixed() + z.n*(z.row+z.symbol) + z.n/2 + z.samples + tablesPerBucket*z.row*z.buckets
}

func (z *sizes) fixed() int64 { return min(2*bytesPerWorker, 64<<10+16*z.n) + bytesPerLetter*z.letters }

// held bounds what a build in blocks holds throughout, once it has got to position end.
func (z *sizes) held(end int64) int64 {
	tail, all := z.n-end, z.n*z.symbol+z.samples
	grown := tail*z.symbol + int64(float64(z.samples)*float64(tail)/float64(z.n)) + 4*hugePage
	return z.fixed() + min(all, grown)
}

// perBlockSymbol bounds what a block takes for each symbol, after its search. First the
// ranks and the suffix array are there, with the codes and the sorter's half a byte.
// Then come the block's symbols and samples, and then its rows in the result.
func (z *sizes) perBlockSymbol() float64 {
	code := 1.5
	if z.letters+extraCodes > math.MaxUint8+1 {
		code = 2.5
	}
	row, symbol := float64(z.row), float64(z.symbol)
	return row + max(row+code, row+symbol, 2*symbol) + float64(z.samples)/float64(z.n)
}

func (z *sizes) leastInBlocks() int64 {
	if z.n == 0 {
		return math.MaxInt64
	}
	block := z.n/mostBlocks + 1
	return z.held(0) + max(z.tree+z.row*block, z.merging()+int64(z.perBlockSymbol()*float64(block+1)))
}

// merging is the size of the counts with which moveRows finds its way.
func (z *sizes) merging() int64 { return z.row * (z.n/rowsPerCount + 2) }

func (z *sizes) blockSize(limit, end, treeBytes int64) int64 {
	free := limit - z.held(end)
	size := min((free-treeBytes)/z.row, int64(float64(free-z.merging())/z.perBlockSymbol())-1)
	return min(max(size, z.n/mostBlocks+1), end)
}

const treeArity = 4

// treeBytes bounds what it takes to build a wavelet tree of the Wide shape over any
// part of n symbols with the given ascending counts.
func treeBytes(counts []int64, n int64) int64 {
	ofDigits := func(digits int64) int64 { return digits * 27 / 80 }
	size := ofDigits(n)
	if len(counts) > treeArity {
		// If all but four letters are set aside, they are marked in a plane of bits, of
		// which up to a quarter is then copied to a growing slice.
		rare := counts[:len(counts)-treeArity]
		size = max(ofDigits(huffmanDigits(counts)), ofDigits(n+huffmanDigits(rare))+n/8+n/16)
	}
	return size + treeBytesPerLetter*int64(max(len(counts), treeArity))
}

// huffmanDigits returns the total length of the optimal code of treeArity digits for
// symbols with the given ascending counts.
func huffmanDigits(counts []int64) (digits int64) {
	var merged []int64 // ascending too
	for take := (len(counts)+treeArity-3)%(treeArity-1) + 2; len(counts)+len(merged) > 1; take = treeArity {
		var sum int64
		for range take {
			if len(merged) == 0 || len(counts) > 0 && counts[0] <= merged[0] {
				sum, counts = sum+counts[0], counts[1:]
			} else {
				sum, merged = sum+merged[0], merged[1:]
			}
		}
		merged, digits = append(merged, sum), digits+sum
	}
	return digits
}
