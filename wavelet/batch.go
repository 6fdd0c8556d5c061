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
	l := &t.layout
	var b batch
	var starts [batchLanes]int
	for done := 0; done < len(positions); done += batchLanes {
		positions := positions[done:min(done+batchLanes, len(positions))]
		active := 0
		for j, c := range symbols[done:][:len(positions)] {
			i := positions[j]
			t.checkRange("RankBatch", 0, i)
			switch code := t.coder.code(c); {
			case code < 0:
				b.lanes[uint8(j)], starts[uint8(j)] = lane{}, 0
				continue
			case l.shape == Matrix: // the leaf's start is the place of position 0
				b.lanes[uint8(j)] = lane{lo: 0, hi: i, path: l.matrixPath(code)}
			default:
				b.lanes[uint8(j)], starts[uint8(j)] = lane{lo: i, path: l.paths[code]}, l.less[code]
			}
			b.active[uint8(active)] = uint8(j)
			active++
		}
		ranks := ranks[done:][:len(positions)]
		if l.shape == Matrix {
			l.run(&b, active, rangeStep)
			for j := range ranks {
				ranks[j] = b.lanes[uint8(j)].hi - b.lanes[uint8(j)].lo
			}
			continue
		}
		l.run(&b, active, rankStep)
		for j := range ranks {
			ranks[j] = b.lanes[uint8(j)].lo - starts[uint8(j)]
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
			b.lanes[uint8(j)], b.active[uint8(j)] = lane{lo: i}, uint8(j)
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
	if len(intervals) >= leastBatch && t.layout.shape != Matrix {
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
	for done := 0; done < len(intervals); done += batchLanes {
		intervals := intervals[done:min(done+batchLanes, len(intervals))]
		active := 0
		for j := range intervals {
			q := &intervals[j]
			t.checkRange("LFRangeBatch", q.Lo, q.Hi)
			code := t.coder.code(q.Symbol)
			if code < 0 {
				less := t.CountLess(q.Symbol)
				b.lanes[uint8(j)] = lane{lo: less, hi: less}
				continue
			}
			b.lanes[uint8(j)] = lane{lo: q.Lo, hi: q.Hi, path: t.layout.paths[code]}
			b.active[uint8(active)] = uint8(j)
			active++
		}
		t.layout.run(&b, active, rangeStep)
		for j := range intervals {
			intervals[j].Lo, intervals[j].Hi = b.lanes[uint8(j)].lo, b.lanes[uint8(j)].hi
		}
	}
}

func checkLengths(method string, a, b int) {
	if a != b {
		panic(fmt.Sprintf("wavelet.Tree.%s: slices of different lengths, %d and %d", method, a, b))
	}
}
