package fmi

import (
	"math"

	"github.com/seqindex/seqindex/internal/packed"
)

const (
	shortestKmer, longestKmer = 2, 32
	mostKmerCodes             = 1 << 17 // beyond it, the digits rival the table in size

	rareDigit = math.MaxUint8 // of a code that is in no k-mer of the table
	gapBits   = 4
	wideGap   = 1<<gapBits - 1
)

// kmerTable holds the rows of every string of k common symbols. A k-mer's key is its
// symbols read as digits, the first one highest, so keys and rows ascend together.
type kmerTable struct {
	k, base int     // k is 0 if there is no table
	digits  []uint8 // by code
	// Entry key+1 is the end of the k-mer's rows, above gapBits that tell how far its
	// first row lies past the end in the entry before. Only suffixes that hold a rare
	// symbol or end early make gaps; after a wideGap the table has no answer.
	entries packed.Array
}

func (t *kmerTable) sizeInBytes() int { return len(t.digits) + t.entries.SizeInBytes() }

func kmerEntryWidth(rows int) int { return packed.Width(rows) + gapBits }

// kmerCount returns base to the power of k, or -1 if that is more than most.
func kmerCount(base, k, most int) int {
	count := 1
	for range k {
		if count > most/base {
			return -1
		}
		count *= base
	}
	return count
}

// kmerRows returns the rows of the k-mer with the given key, if the table has them.
func (m *matrix) kmerRows(key int) (lo, hi int, known bool) {
	before, entry := m.kmers.entries.At(key), m.kmers.entries.At(key+1)
	// Clamping here spares Open a pass over the table.
	end := min(entry>>gapBits, uint64(m.rows))
	return int(min(before>>gapBits+entry&wideGap, end)), int(end), entry&wideGap != wideGap
}
