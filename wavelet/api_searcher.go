package wavelet

import (
	"unsafe"

	"golang.org/x/exp/constraints"
)

// Direction is the order in which a [Searcher] reads a pattern.
type Direction int

// The two directions.
const (
	Backward Direction = iota // from the last symbol to the first
	Forward
)

// Search is a pattern and the progress that a [Searcher] has made with it. To start a
// search over the whole sequence, set Hi to the tree's Len.
type Search[P constraints.Integer] struct {
	Pattern []P
	// Length is the number of symbols of Pattern that have been read, and [Lo, Hi) is
	// the range that they have led to. The whole pattern was found if Length ends up as
	// len(Pattern).
	Lo, Hi, Length int
	// The search stops before a symbol that would leave a range of fewer than MinCount
	// positions. A value below 1 counts as 1.
	MinCount int
}

// Searcher applies [Tree.LFRange] for one symbol of a pattern after another, for many
// patterns at once. It is a low-level tool for building an index; to search a text, use
// package fmi.
//
// On a Burrows-Wheeler transform this is backward search, provided that the tree
// includes the end marker as its smallest symbol. A Searcher cannot allow for the
// Primary of a bwt.Transform, so insert such a symbol into Symbols at index Primary
// before building the tree.
//
// With patterns of single bytes and the Wide shape it is several times as fast as
// rounds of [Tree.LFRangeBatch]. It is immutable and safe for concurrent use.
type Searcher[P, S constraints.Integer] struct {
	tree   *Tree[S]
	symbol func(P) S
	stride int      // from one symbol of a pattern to the next: -1 or 1
	hops   hopTable // empty unless the patterns are bytes and the shape is Wide
	// packedHops is hops in the form of the AVX-512 kernel, or nil if that cannot run.
	packedHops []int64
	gap        *gapRuns // nil unless the tree has the rare digit
}

// NewSearcher returns a Searcher over tree that reads patterns in the given direction.
// symbol translates an element of a pattern to a symbol of the tree. It panics if
// direction is neither Backward nor Forward.
func NewSearcher[P, S constraints.Integer](tree *Tree[S], symbol func(P) S, direction Direction) *Searcher[P, S] {
	if direction != Backward && direction != Forward {
		panic("wavelet.NewSearcher: the direction is neither Backward nor Forward")
	}
	s := &Searcher[P, S]{tree: tree, symbol: symbol, stride: 2*int(direction) - 1, gap: newGapRuns(&tree.layout)}
	if unsafe.Sizeof(P(0)) == 1 && tree.layout.shape == Wide {
		s.tabulateHops()
		s.packedHops = packHops(tree.layout.digits.quads, &s.hops)
	}
	return s
}

// SearchBatch advances each of searches as far as it goes, overlapping their cache
// misses. It panics if a range or a Length is out of range.
func (s *Searcher[P, S]) SearchBatch(searches []Search[P]) {
	if s.tree == nil || s.tree.bound == 0 {
		panic("wavelet.Searcher.SearchBatch: the tree is closed")
	}
	for j := range searches {
		q := &searches[j]
		if uint(q.Hi) >= s.tree.bound || uint(q.Lo) > uint(q.Hi) || uint(q.Length) > uint(len(q.Pattern)) {
			panic("wavelet.Searcher.SearchBatch: a range or a Length is out of range")
		}
	}
	switch {
	case s.searchInVectors(searches):
	case s.hops.hops != nil:
		s.searchInRing(searches)
	case len(searches) >= minBatch:
		s.searchInRounds(searches)
	default:
		for j := range searches {
			for q := &searches[j]; q.unfinished() && s.advance(q); {
			}
		}
	}
}
