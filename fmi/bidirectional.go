package fmi

import (
	"golang.org/x/exp/constraints"
)

// Bidirectional is a [Collection] in which a string can also grow to the right, as in
// the index of Lam et al. That is what approximate search and maximal matches need.
// To index one text, make it a collection of one.
type Bidirectional[S constraints.Integer] struct {
	collection[S]
	right direction[S]
}

// NewBidirectional returns the bidirectional index of texts, which it neither changes
// nor keeps. It is a Collection and a count-only index of the texts reversed: about
// 1.6 times the size, built in twice the time.
func NewBidirectional[S constraints.Integer](texts [][]S, opts *Options) (*Bidirectional[S], error) {
	b, err := newBuilder(texts, 1, opts)
	if err != nil {
		return nil, err
	}
	c, reversed, err := b.indexCollection("Bidirectional", bothWays)
	if err != nil {
		return nil, err
	}
	return &Bidirectional[S]{c, newDirection(reversed, Right, b.alphabet, nil)}, nil
}

// NewMirrored returns the bidirectional index of texts and their mirror images: text
// 2i of the index is texts[i], and text 2i+1 is the same reversed, with mirror applied
// to each symbol. With the complement as mirror, those are the two strands of DNA, and
// the result is Li's FMD-index.
//
// Such a collection is its own reverse, so one BWT serves both sides: the index costs
// no more than a Collection of all the texts. Unless mirror(mirror(c)) is c for every
// symbol of texts, the error wraps [seqindex.ErrOption].
func NewMirrored[S constraints.Integer](texts [][]S, mirror func(S) S, opts *Options) (*Bidirectional[S], error) {
	b, err := newBuilder(texts, 2, opts)
	if err != nil {
		return nil, err
	}
	if err := b.addMirrorImages(mirror); err != nil {
		return nil, err
	}
	c, _, err := b.indexCollection("Bidirectional", oneWay)
	if err != nil {
		return nil, err
	}
	return &Bidirectional[S]{c, newDirection(c.left.matrix, Right, b.alphabet, b.mirror)}, nil
}

// SizeInBytes returns the memory that the index holds or maps.
func (x *Bidirectional[S]) SizeInBytes() int {
	size := x.sizeInBytes() + 4*(len(x.right.codes)+len(x.right.mirror))
	if x.right.mirror == nil {
		size += x.right.sizeInBytes()
	}
	return size
}

// LongestPrefixBatch is LongestSuffixBatch for prefixes. It takes twice as long: one
// pass finds the lengths, and another the rows.
func (x *Bidirectional[S]) LongestPrefixBatch(ranges []Range, patterns [][]S, minCounts []int) {
	x.checkLongest("LongestPrefixBatch", ranges, patterns, minCounts)
	x.right.growBatch(ranges, patterns, orOnce(minCounts))
	var prefixes [4 * lanes][]S
	for from := 0; from < len(ranges); from += len(prefixes) {
		group := ranges[from:min(from+len(prefixes), len(ranges))]
		for j, r := range group {
			prefixes[j] = patterns[from+j][:r.Length]
		}
		x.left.growBatch(group, prefixes[:len(group)], nil)
	}
}

func (x *Bidirectional[S]) toward(side Side) *direction[S] {
	if side == Left {
		return &x.left
	}
	return &x.right
}

// twin is the rows of one string in the matrices of both sides.
//
// Growing the string at one side is a step in that side's matrix. In the other matrix
// it narrows the rows, which are sorted by the new symbol: the longer string's come
// after those of the smaller symbols.
type twin struct {
	lo    [2]int // by Side
	count int
}

// grown returns the twin that has the rows [lo, hi) at side, and skips some of t's at the other.
func (t twin) grown(side Side, lo, hi, skipped int) twin {
	t.lo[side&1], t.count = lo, hi-lo
	t.lo[^side&1] += skipped
	return t
}

// order returns the place of a code, as the tree of either side holds it, in the
// order of the other side's rows.
func (x *Bidirectional[S]) order(code uint32) uint32 {
	if x.right.mirror != nil {
		return x.right.mirror[code]
	}
	return code
}

// extend grows the string of t by a code of that side's direction.
func (x *Bidirectional[S]) extend(t twin, side Side, code uint32) twin {
	tree, from, to := x.toward(side).tree, t.lo[side], t.lo[side]+t.count
	lo, hi := tree.LFRange(code, from, to)
	skipped := 0
	switch mirror := x.right.mirror; {
	case lo == hi || hi-lo == t.count:
	case mirror == nil:
		skipped = tree.CountValues(from, to, endCode, code-1)
	default:
		// The rest are fewer to visit: they leave out the end marker and the separator.
		skipped = t.count - (hi - lo)
		for _, later := range mirror[mirror[code]+1:] {
			before, through := tree.RankRange(later, from, to)
			skipped -= through - before
		}
	}
	return t.grown(side, lo, hi, skipped)
}
