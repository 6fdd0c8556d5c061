package wavelet

import "fmt"

// leastBatch is the number of queries below which a loop is faster.
const leastBatch = 6

// RankBatch sets ranks[j] to Rank(symbols[j], positions[j]). ranks may be
// positions itself. It panics if the three differ in length.
//
// Like all Batch methods it does best with a hundred queries or more, and gains
// most in the Wide shape.
func (t *Tree[S]) RankBatch(ranks []int, symbols []S, positions []int) {
	t.checkRange("RankBatch", 0, 0)
	checkLengths("RankBatch", len(ranks), len(positions))
	checkLengths("RankBatch", len(symbols), len(positions))
	switch {
	case len(positions) < leastBatch || t.Len() == 0:
		for j, i := range positions {
			t.checkRange("RankBatch", 0, i)
			ranks[j] = t.Rank(symbols[j], i)
		}
	case t.layout.shape == Matrix:
		t.rankBatchInMatrix(ranks, symbols, positions)
	default:
		t.rankBatch(ranks, symbols, positions)
	}
}

// A symbol that does not occur has the rank that any symbol has at position 0.

func (t *Tree[S]) rankBatch(ranks []int, symbols []S, positions []int) {
	var b batch
	var starts [batchLanes]int
	table, paths, less := t.coder.table, t.layout.paths, t.layout.less
	for done := 0; done < len(positions); done += batchLanes {
		positions := positions[done:min(done+batchLanes, len(positions))]
		for j, c := range symbols[done:][:len(positions)] {
			i, code := positions[j], table.code(uint64(c))
			t.checkRange("RankBatch", 0, i)
			if code < 0 {
				if code = t.coder.code(c); code < 0 {
					i, code = 0, 0
				}
			}
			b.lanes[uint8(j)].start(i, 0, paths[code])
			starts[uint8(j)] = less[code]
		}
		t.layout.run(&b, len(positions), rankStep)
		ranks := ranks[done:][:len(positions)]
		for j := range ranks {
			ranks[j] = b.lanes[uint8(j)].lo - starts[uint8(j)]
		}
	}
}

// rankBatchInMatrix takes position 0 along, whose place is the start of the leaf.
func (t *Tree[S]) rankBatchInMatrix(ranks []int, symbols []S, positions []int) {
	var b batch
	for done := 0; done < len(positions); done += batchLanes {
		positions := positions[done:min(done+batchLanes, len(positions))]
		for j, i := range positions {
			t.checkRange("RankBatch", 0, i)
			code := t.coder.code(symbols[done+j])
			if code < 0 {
				i, code = 0, 0
			}
			b.lanes[j].start(0, i, t.layout.matrixPath(code))
		}
		t.layout.run(&b, len(positions), rangeStep)
		for j := range positions {
			ranks[done+j] = b.lanes[j].hi - b.lanes[j].lo
		}
	}
}

// LFBatch replaces each of positions by its [Tree.LF]. Unless symbols is nil,
// symbols[j] becomes the symbol that stood there; it panics if the two differ in length.
func (t *Tree[S]) LFBatch(symbols []S, positions []int) {
	t.checkRange("LFBatch", 0, 0)
	if symbols != nil {
		checkLengths("LFBatch", len(symbols), len(positions))
	}
	if len(positions) >= leastBatch && t.layout.shape != Matrix {
		t.lfBatch(symbols, positions)
		return
	}
	for j, i := range positions {
		t.checkIndex("LFBatch", i)
		var c S
		if c, positions[j] = t.LF(i); symbols != nil {
			symbols[j] = c
		}
	}
}

func (t *Tree[S]) lfBatch(symbols []S, positions []int) {
	var b batch
	alphabet := t.coder.alphabet.Symbols()
	for done := 0; done < len(positions); done += batchLanes {
		positions := positions[done:min(done+batchLanes, len(positions))]
		for j, i := range positions {
			t.checkIndex("LFBatch", i)
			b.lanes[uint8(j)].start(i, 0, 0)
		}
		t.layout.run(&b, len(positions), accessStep)
		for j := range positions {
			positions[j] = b.lanes[uint8(j)].lo
		}
		if symbols != nil {
			symbols := symbols[done:][:len(positions)]
			for j := range symbols {
				symbols[j] = alphabet[b.lanes[uint8(j)].path]
			}
		}
	}
}

// LFRangeBatch replaces the range of each interval by its [Tree.LFRange] for the
// interval's symbol: one step of backward search for many patterns.
func (t *Tree[S]) LFRangeBatch(intervals []Interval[S]) {
	t.checkRange("LFRangeBatch", 0, 0)
	if len(intervals) >= leastBatch && t.layout.shape != Matrix && t.Len() > 0 {
		t.lfRangeBatch(intervals)
		return
	}
	for j := range intervals {
		q := &intervals[j]
		t.checkRange("LFRangeBatch", q.Lo, q.Hi)
		q.Lo, q.Hi = t.LFRange(q.Symbol, q.Lo, q.Hi)
	}
}

func (t *Tree[S]) lfRangeBatch(intervals []Interval[S]) {
	var b batch
	table, paths := t.coder.table, t.layout.paths
	for done := 0; done < len(intervals); done += batchLanes {
		intervals := intervals[done:min(done+batchLanes, len(intervals))]
		for j := range intervals {
			q := &intervals[j]
			t.checkRange("LFRangeBatch", q.Lo, q.Hi)
			if code := table.code(uint64(q.Symbol)); code >= 0 {
				b.lanes[uint8(j)].start(q.Lo, q.Hi, paths[code])
			} else {
				t.startUnlisted(&b.lanes[uint8(j)], q)
			}
		}
		t.layout.run(&b, len(intervals), rangeStep)
		for j := range intervals {
			intervals[j].Lo, intervals[j].Hi = b.lanes[uint8(j)].lo, b.lanes[uint8(j)].hi
		}
	}
}

// startUnlisted starts the lane of a symbol that is not in the coder's table. If it
// does not occur, its empty range lies where its successor's leaf starts, or else
// where the last leaf ends.
func (t *Tree[S]) startUnlisted(a *lane, q *Interval[S]) {
	l := &t.layout
	switch below := t.coder.below(q.Symbol); {
	case below == l.codes:
		a.start(l.n, l.n, l.paths[below-1])
	case t.coder.symbol(below) != q.Symbol:
		a.start(0, 0, l.paths[below])
	default:
		a.start(q.Lo, q.Hi, l.paths[below])
	}
}

func checkLengths(method string, a, b int) {
	if a != b {
		panic(fmt.Sprintf("wavelet.Tree.%s: slices of different lengths, %d and %d", method, a, b))
	}
}
