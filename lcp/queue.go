package lcp

import (
	"math/bits"
	"sync/atomic"

	"github.com/seqindex/seqindex/internal/mem"
)

// A queue holds two levels of Beller's algorithm: the one being visited and the next.
//
// A short level is a list, so that its cost follows its length. A long one, which may
// have an interval for every third suffix, is a bit at the end of each. The start
// needs no storing: it is the settled entry before the end. Such a level also comes
// out in ascending order, which turns its visit into a few scans of memory.
type queue struct {
	depth   int    // the length of the strings being visited
	settled bitmap // the entries of the LCP array below depth, and the one past the last

	list   []interval // the current level, unless that is in marks
	marks  bitmap
	marked bool

	pushed    []pushed // by worker
	nextMarks bitmap   // what did not fit into the workers' lists
	listLimit int
}

// pushed is one worker's part of the next level.
type pushed struct {
	list    []interval
	spilled bool
	_       [2 * mem.LineSize]byte // against false sharing
}

const (
	// A level is listed up to one interval for this many suffixes.
	suffixesPerListed = 384
	leastListed       = 8
	// A level of up to this many intervals gains nothing from a batch.
	shortLevel = 5
	// The intervals of a list, and the words of marks, that a worker takes at a time.
	listGrain, marksGrain = 8 * visitBatch, 1 << 11
)

// mostVisitors returns the number of workers that a text of n symbols can keep busy.
func mostVisitors(n int) int { return n/64/marksGrain + 1 }

// newQueue returns an empty queue for a text of n symbols, and a function that frees it.
func newQueue(n, workers int) (*queue, func()) {
	words := n/64 + 1
	workers = min(workers, mostVisitors(n))
	all, release := mem.Scratch[uint64](3 * words)
	q := &queue{
		settled: all[:words], marks: all[words : 2*words], nextMarks: all[2*words:],
		pushed: make([]pushed, workers), listLimit: n/suffixesPerListed/workers + leastListed,
	}
	q.settled.set(n)
	// Lists that grew by appending would leave several times their size to the collector.
	q.list = make([]interval, 0, workers*q.listLimit)
	q.pushed[0].list = make([]interval, 0, workers*q.listLimit)
	for worker := 1; worker < workers; worker++ {
		q.pushed[worker].list = make([]interval, 0, q.listLimit)
	}
	return q, release
}

func (q *queue) workers() int { return len(q.pushed) }

// push adds intervals to the next level.
func (q *queue) push(worker int, intervals []interval) {
	p := &q.pushed[worker]
	if len(p.list)+len(intervals) <= q.listLimit {
		p.list = append(p.list, intervals...)
		return
	}
	p.spilled = true
	if next := q.nextMarks; q.workers() == 1 {
		next.setEnds(intervals)
	} else {
		for _, in := range intervals {
			atomic.OrUint64(&next[uint(in.Hi)/64], 1<<(uint(in.Hi)%64))
		}
	}
}

// nextLevel makes what was pushed the current level, and reports whether there is any.
func (q *queue) nextLevel() bool {
	q.depth++
	first := &q.pushed[0]
	q.list, first.list = first.list, q.list[:0]
	q.marked, first.spilled = first.spilled, false
	for worker := 1; worker < len(q.pushed); worker++ {
		if p := &q.pushed[worker]; len(p.list) > 0 || p.spilled {
			q.list, q.marked = append(q.list, p.list...), q.marked || p.spilled
			p.list, p.spilled = p.list[:0], false
		}
	}
	if !q.marked {
		q.settled.setEnds(q.list)
		return len(q.list) > 0
	}
	q.marks, q.nextMarks = q.nextMarks, q.marks
	q.marks.setEnds(q.list)
	settled := q.settled[:len(q.marks)]
	for w, word := range q.marks {
		settled[w] |= word
	}
	return true
}

func (q *queue) isShort() bool { return !q.marked && len(q.list) <= shortLevel }

// extent returns the size of the current level in the units of each, and how many of
// them are worth handing to a worker.
func (q *queue) extent() (size, grain int) {
	if q.marked {
		return len(q.marks), marksGrain
	}
	return len(q.list), listGrain
}

// each removes the part [lo, hi) of the current level, and visits it in batches.
func (q *queue) each(lo, hi int, buffer *batch, visit func([]interval) error) error {
	for lo < hi {
		var intervals []interval
		if q.marked {
			intervals, lo = q.takeMarked(buffer, lo, hi)
		} else {
			intervals = q.list[lo:min(lo+visitBatch, hi)]
			lo += len(intervals)
		}
		if err := visit(intervals); err != nil {
			return err
		}
	}
	return nil
}

// takeMarked empties words of marks from w on into buffer, while that is sure to have
// room. It returns the first word that is left.
func (q *queue) takeMarked(buffer *batch, w, end int) ([]interval, int) {
	marks, count := q.marks[:end], uint(0)
	for ; w < len(marks) && count <= visitBatch-64; w++ {
		word := marks[w]
		if word == 0 {
			continue
		}
		marks[w] = 0
		settled := q.settled[w]
		for ; word != 0; word &= word - 1 {
			in := interval{Hi: 64*w + bits.TrailingZeros64(word)}
			if before := settled & (word - 1) &^ word; before != 0 {
				in.Lo = 64*w + bits.Len64(before) - 1
			} else {
				in.Lo = q.settled[:w].last()
			}
			buffer[count%visitBatch] = in
			count++
		}
	}
	return buffer[:count], w
}

type bitmap []uint64

func (b bitmap) bit(i int) int { return int(b[uint(i)/64] >> (uint(i) % 64) & 1) }

func (b bitmap) set(i int) { b[uint(i)/64] |= 1 << (uint(i) % 64) }

func (b bitmap) setEnds(intervals []interval) {
	for _, in := range intervals {
		b.set(in.Hi)
	}
}

// last returns the position of the last one, or -1.
func (b bitmap) last() int {
	for w := len(b) - 1; w >= 0; w-- {
		if b[w] != 0 {
			return 64*w + bits.Len64(b[w]) - 1
		}
	}
	return -1
}
