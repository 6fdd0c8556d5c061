package fmi

import (
	"cmp"
	"slices"

	"github.com/seqindex/seqindex/internal/mem"
	"github.com/seqindex/seqindex/internal/packed"
	"github.com/seqindex/seqindex/internal/parallel"
	"github.com/seqindex/seqindex/internal/progress"
	"github.com/seqindex/seqindex/wavelet"
)

// kmerGrain is a multiple of 64, so that no two workers share a word of the table.
const kmerGrain = 4 * lanes

// tabulateKmers gives m the most useful table for which opts leave room. Its tree
// holds codes below codeCount.
func (m *matrix) tabulateKmers(codeCount int, opts *Options) error {
	if codeCount > mostKmerCodes {
		return nil
	}
	common, k := m.chooseKmers(codeCount, mostKmers(m.rows, opts.kmerTableBytes(m.rows-1)))
	if k == 0 {
		return nil
	}
	count := kmerCount(len(common), k, m.rows)
	table := kmerTable{k, len(common), slices.Repeat([]uint8{rareDigit}, codeCount), packed.New(count+1, kmerEntryWidth(m.rows))}
	for digit, code := range common {
		table.digits[code] = uint8(digit)
	}

	stage := progress.NewStage(opts.Progress, "k-mer table", 2*count+longestKmer)
	// Each level holds the rows of the strings of one length, as pairs of bounds.
	shorter, release := []int{0, m.rows}, func() {}
	defer func() { release() }()
	for range k - 1 {
		longer, releaseLonger := mem.Scratch[int](len(shorter) * len(common))
		err := parallel.For(opts.Workers, len(longer)/2, kmerGrain, func(_, lo, hi int) error {
			var steps [kmerGrain]interval
			for j, rows := range m.stepKeys(steps[:hi-lo], lo, common, shorter) {
				longer[2*(lo+j)], longer[2*(lo+j)+1] = rows.Lo, rows.Hi
			}
			return stage.Add(hi - lo)
		})
		release()
		if shorter, release = longer, releaseLonger; err != nil {
			return err
		}
	}
	err := parallel.For(opts.Workers, count+1, kmerGrain, func(_, lo, hi int) error {
		var steps [kmerGrain + 1]interval
		// Entry lo is that of key lo-1, and its gap needs the end of the key before.
		first, end := max(lo-2, 0), 0
		for j, rows := range m.stepKeys(steps[:hi-1-first], first, common, shorter) {
			if entry := first + j + 1; entry >= lo {
				table.entries.Set(entry, uint64(rows.Hi)<<gapBits|uint64(min(rows.Lo-end, wideGap)))
			}
			end = rows.Hi
		}
		return stage.Add(hi - lo)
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

// stepKeys fills steps with the rows of the strings from the given key on, and returns
// them. The strings are each of codes before each shorter one, whose bounds are given.
func (m *matrix) stepKeys(steps []interval, key int, codes []uint32, shorter []int) []interval {
	digit, at := 2*key/len(shorter), 2*key%len(shorter)
	for j := range steps {
		steps[j].Symbol, steps[j].Lo, steps[j].Hi = codes[digit], shorter[at], shorter[at+1]
		if at += 2; at == len(shorter) {
			digit, at = digit+1, 0
		}
	}
	m.tree.LFRangeBatch(steps)
	return steps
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
