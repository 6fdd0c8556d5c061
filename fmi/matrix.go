package fmi

import (
	"math"

	"github.com/seqindex/seqindex/wavelet"
)

// The wavelet tree holds codes, not symbols. The end marker and the separator of
// texts have codes of their own, so a step is one query of the tree with no
// correction, and no pattern can match across them.
const (
	endCode       = 0
	separatorCode = 1
	firstCode     = 2 // of the smallest symbol
	absentCode    = math.MaxUint32
)

// lanes is the number of searches that a batch advances in each round: enough to
// hide the cache misses, few enough that their lines stay in the first-level cache.
const lanes = 256

// interval is a range of rows with the code to step it by.
type interval = wavelet.Interval[uint32]

// matrix stands for the sorted suffixes of a text.
type matrix struct {
	tree  *wavelet.Tree[uint32] // the code before each suffix: the BWT
	rows  int                   // one more than the text has symbols
	kmers kmerTable
}

func (m *matrix) sizeInBytes() int { return m.tree.SizeInBytes() + m.kmers.sizeInBytes() }

// Range stands for the occurrences of a string: rows Lo to Hi-1 of the text's
// sorted suffixes start with it. Row 0 is the empty suffix. An empty range has
// Lo == Hi, at no promised place. To locate only some of the occurrences, narrow it.
type Range struct {
	Lo, Hi int
	Length int // of the string
}

// Count returns the number of rows.
func (r Range) Count() int { return r.Hi - r.Lo }

// occurrences returns r, or no rows if its string is empty and so occurs nowhere.
func (r Range) occurrences() Range {
	if r.Length == 0 {
		return Range{}
	}
	return r
}
