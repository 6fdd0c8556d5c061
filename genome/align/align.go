// Package align finds the best local alignment of two DNA sequences, by the
// algorithm of Smith and Waterman with Gotoh's affine gaps.
//
// [Aligner.Local] takes time in proportion to the product of the two lengths,
// [Aligner.Banded] to the query's length times the band's width. With AVX2, 16
// cells are filled at once, unless a score could pass 16 bits. Small matrices are
// kept whole; of a large one about 3√m rows are, for a query of m bases.
//
//	aligner, err := align.New(nil)
//	...
//	alignment := aligner.Local(read, gene)
//	fmt.Println(alignment.Score, alignment.TargetStart, alignment.Cigar)
//
// Letters may have either case and U is T. Any other byte is ambiguous and
// matches nothing, not even itself.
package align

import (
	"fmt"
	"math"

	"github.com/seqindex/seqindex"
)

// Scoring gives the reward for a match and the penalties, all from 0 to 63.
// A gap of k bases costs GapOpen + k*GapExtend.
type Scoring struct {
	Match     int // at least 1
	Mismatch  int
	Ambiguous int // in place of Mismatch, where either base is not A, C, G or T
	GapOpen   int
	GapExtend int // at least 1
	// Clip is paid for each end of the query that the alignment does not reach.
	// It must be less than a gap of one base, which could otherwise stand in for it.
	Clip int
}

// DefaultScoring returns plain local scores for sequences that are about 95% alike.
func DefaultScoring() Scoring {
	return Scoring{Match: 1, Mismatch: 4, Ambiguous: 1, GapOpen: 6, GapExtend: 1}
}

// Options tunes an [Aligner]. Nil gives the defaults.
type Options struct {
	// Scoring is used as it is, unless it is all zero: that means [DefaultScoring].
	Scoring Scoring
}

// An Alignment pairs query[QueryStart:QueryEnd] with target[TargetStart:TargetEnd].
// The zero Alignment says that nothing scores above 0.
//
// Of several best alignments, the one that ends first in the query, and then in
// the target, is chosen, with its gaps as far to the left as they go.
type Alignment struct {
	Score                  int // clip penalties included
	QueryStart, QueryEnd   int
	TargetStart, TargetEnd int
	// Cigar covers the aligned bases only, so it holds no SoftClip. It belongs to
	// the Aligner, whose next call overwrites it.
	Cigar Cigar
}

// An Aligner holds scores and buffers. Once the buffers have grown, its methods
// do not allocate. It is not safe for concurrent use: make one per goroutine.
type Aligner struct {
	problem
	narrow matrix[int16] // for the vector kernel
	wide   matrix[int64] // for the Go kernel
	vector bool
}

// New returns an Aligner, or an error that wraps [seqindex.ErrOption].
func New(opts *Options) (*Aligner, error) {
	scoring := DefaultScoring()
	if opts != nil && opts.Scoring != (Scoring{}) {
		scoring = opts.Scoring
	}
	if err := scoring.check(); err != nil {
		return nil, err
	}
	return &Aligner{
		problem: problem{scoring: scoring, tables: newTables(scoring), blockCells: defaultBlockCells},
		narrow:  matrix[int16]{kernel: fillVector},
		wide:    matrix[int64]{kernel: fillScalar[int64]},
		vector:  hasVector,
	}, nil
}

const maxScore = 63

func (s Scoring) check() error {
	for _, field := range []struct {
		name               string
		value, least, most int
	}{
		{"Match", s.Match, 1, maxScore},
		{"Mismatch", s.Mismatch, 0, maxScore},
		{"Ambiguous", s.Ambiguous, 0, maxScore},
		{"GapOpen", s.GapOpen, 0, maxScore},
		{"GapExtend", s.GapExtend, 1, maxScore},
		{"Clip", s.Clip, 0, min(maxScore, s.GapOpen+s.GapExtend-1)},
	} {
		if field.value < field.least || field.value > field.most {
			return fmt.Errorf("%w: Scoring.%s is %d, want %d to %d",
				seqindex.ErrOption, field.name, field.value, field.least, field.most)
		}
	}
	return nil
}

// Local returns the best alignment of any part of query with any part of target.
func (a *Aligner) Local(query, target []byte) Alignment {
	// The spare lane stays 0, and is the next row's column before the target.
	return a.align(query, target, layout{first: 1, width: len(target), stride: wholeVectors(len(target) + 1)})
}

// Banded is like [Aligner.Local], but keeps to the diagonals [lo, hi): diagonal d
// pairs query[i] with target[i+d]. The band may reach past the sequences, or be empty.
func (a *Aligner) Banded(query, target []byte, lo, hi int) Alignment {
	lo, hi = max(lo, 1-len(query)), min(hi, len(target))
	if lo >= hi {
		return Alignment{}
	}
	return a.align(query, target, layout{first: lo, shift: 1, width: hi - lo, stride: wholeVectors(hi - lo)})
}

func (a *Aligner) align(query, target []byte, l layout) Alignment {
	if a.scoring.Match == 0 {
		panic("align.Aligner: the zero value has no scores; use New")
	}
	if len(query) == 0 || len(target) == 0 {
		return Alignment{}
	}
	a.set(query, target, l)
	// Beside the matches, a cell holds a clip bonus and, inside the kernel, one
	// extension for each lane.
	const headroom = math.MaxInt16 - (lanes+1)*maxScore
	if a.vector && min(len(query), len(target)) <= headroom/a.scoring.Match {
		return a.narrow.solve(&a.problem)
	}
	return a.wide.solve(&a.problem)
}
