package sa

import (
	"sync"

	"golang.org/x/exp/constraints"

	"github.com/seqindex/seqindex/internal/mem"
)

// countSymbols adds one to counts[c-least] for each symbol c of text.
func countSymbols[W word, S constraints.Integer](j *job, counts []W, text []S, least S) {
	j.forward(len(text), func(lo, hi int) {
		for _, c := range text[lo:hi] {
			counts[int(c)-int(least)]++
		}
	})
}

// countInParallel is countSymbols on all workers, if their tables are small.
func countInParallel[W word, C code](j *job, counts []W, text []C) {
	if len(counts) > j.grain/4 || len(text) < 4*len(counts) {
		countSymbols(j, counts, text, 0)
		return
	}
	var mutex sync.Mutex
	tables := make([][]W, j.workers)
	j.spread(len(text), func(worker, lo, hi int) {
		if tables[worker] == nil {
			tables[worker] = mem.Make[W](len(counts))
		}
		own := tables[worker]
		if mem.SizeOf[C]() == 1 {
			countBytes(own, mem.Cast[byte](text[lo:hi]))
		} else {
			for _, c := range text[lo:hi] {
				own[c]++
			}
		}
		mutex.Lock()
		defer mutex.Unlock()
		for c, count := range own {
			counts[c] += count
		}
		clear(own)
	})
}

// countBytes uses several tables, so that equal bytes need not wait for each other.
func countBytes[W word](counts []W, text []byte) {
	var tables [4][byteValues]uint32
	for ; len(text) >= 4; text = text[4:] {
		tables[0][text[0]]++
		tables[1][text[1]]++
		tables[2][text[2]]++
		tables[3][text[3]]++
	}
	for _, c := range text {
		tables[0][c]++
	}
	for c := range counts {
		counts[c] += W(tables[0][c] + tables[1][c] + tables[2][c] + tables[3][c])
	}
}

// accumulate adds to each of counts those before it.
func accumulate[W word](j *job, counts []W) {
	j.forward(len(counts)-1, func(lo, hi int) {
		sum := counts[lo]
		for i := lo + 1; i <= hi; i++ {
			sum += counts[i]
			counts[i] = sum
		}
	})
}
