package fmi

import (
	"cmp"
	"math"
	"slices"

	"github.com/seqindex/seqindex/internal/mem"
	"github.com/seqindex/seqindex/internal/packed"
	"github.com/seqindex/seqindex/internal/progress"
	"github.com/seqindex/seqindex/wavelet"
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

// tabulateKmers gives m the most useful table that fits into room bytes. Its tree
// holds codes below codeCount.
func (m *matrix) tabulateKmers(codeCount, room int, report progress.Func) error {
	if codeCount > mostKmerCodes {
		return nil
	}
	width := kmerEntryWidth(m.rows)
	common, k := m.chooseKmers(codeCount, mostKmers(m.rows, room))
	if k == 0 {
		return nil
	}
	count := kmerCount(len(common), k, m.rows)
	table := kmerTable{k, len(common), slices.Repeat([]uint8{rareDigit}, codeCount), packed.New(count+1, width)}
	for digit, code := range common {
		table.digits[code] = uint8(digit)
	}

	stage := progress.NewStage(report, "k-mer table", 2*count)
	// Each level holds the rows of the strings of one length, as pairs of bounds.
	shorter, release := []int{0, m.rows}, func() {}
	defer func() { release() }()
	for range k - 1 {
		longer, releaseLonger := mem.Scratch[int](len(shorter) * len(common))
		longer = longer[:0]
		err := m.stepAll(shorter, common, stage, func(lo, hi int) { longer = append(longer, lo, hi) })
		release()
		if shorter, release = longer, releaseLonger; err != nil {
			return err
		}
	}
	key, end := 0, 0
	err := m.stepAll(shorter, common, stage, func(lo, hi int) {
		gap := 0
		if lo < hi {
			gap, end = min(lo-end, wideGap), hi
		}
		key++
		table.entries.Set(key, uint64(end)<<gapBits|uint64(gap))
	})
	if err != nil {
		return err
	}
	m.kmers = table
	return stage.Finish()
}

// mostKmers returns how many entries fit into room bytes. More than one a row
// would be mostly empty.
func mostKmers(rows, room int) int {
	return int(min(int64(room/kmerEntryWidth(rows))*8, int64(rows)))
}

// stepAll visits the rows of each code followed by each pair of bounds, in that order.
func (m *matrix) stepAll(bounds []int, codes []uint32, stage *progress.Stage, visit func(lo, hi int)) error {
	const grain = 8 * lanes
	steps := make([]interval, min(len(bounds)/2, grain))
	for _, code := range codes {
		for chunk := range slices.Chunk(bounds, 2*grain) {
			steps := steps[:len(chunk)/2]
			for j := range steps {
				steps[j] = interval{Symbol: code, Lo: chunk[2*j], Hi: chunk[2*j+1]}
			}
			m.tree.LFRangeBatch(steps)
			for _, step := range steps {
				visit(step.Lo, step.Hi)
			}
			if err := stage.Add(len(steps)); err != nil {
				return err
			}
		}
	}
	return nil
}

// chooseKmers returns the codes, ascending, and the k for a table of at most most
// entries that saves a search the most steps on average. k is 0 if none is of use.
func (m *matrix) chooseKmers(codeCount, most int) (common []uint32, k int) {
	candidates, total := m.commonCodes(codeCount)
	var covered, base int
	var mostSaved float64
	for i, candidate := range candidates {
		covered += candidate.Count
		share := float64(covered) / float64(total)
		hitRate := share
		for length := shortestKmer; length <= longestKmer && kmerCount(i+1, length, most) > 0; length++ {
			hitRate *= share
			if saved := hitRate * float64(length); saved > mostSaved {
				mostSaved, base, k = saved, i+1, length
			}
		}
	}
	for _, candidate := range candidates[:base] {
		common = append(common, candidate.Symbol)
	}
	slices.Sort(common)
	return common, k
}

// commonCodes returns the codes that start a fair share of the text's runs, those
// with the most first, and the number of all runs. Counting runs, not symbols, keeps
// out the N of a genome: it is frequent, but only where nobody searches.
func (m *matrix) commonCodes(codeCount int) (common []wavelet.Count[uint32], total int) {
	const leastShare = rareDigit // so that every common code gets a digit
	isRare := func(c wavelet.Count[uint32]) bool { return c.Count <= total/leastShare }
	for code := uint32(firstCode); code < uint32(codeCount); code++ {
		lo, hi := m.tree.LFRange(code, 0, m.rows)
		pairsLo, pairsHi := m.tree.LFRange(code, lo, hi)
		runs := wavelet.Count[uint32]{Symbol: code, Count: (hi - lo) - (pairsHi - pairsLo)}
		if total += runs.Count; !isRare(runs) {
			common = append(common, runs)
		}
	}
	common = slices.DeleteFunc(common, isRare)
	slices.SortStableFunc(common, func(a, b wavelet.Count[uint32]) int { return cmp.Compare(b.Count, a.Count) })
	return common, total
}
