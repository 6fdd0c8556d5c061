package sa

import (
	"errors"
	"fmt"

	"golang.org/x/exp/constraints"

	"github.com/seqindex/seqindex/internal/alphabet"
)

// ErrNotSuffixArray reports an array that is not the suffix array it was given as.
var ErrNotSuffixArray = errors.New("not a suffix array")

// Check returns nil if suffixes is the suffix array of text, and otherwise an error
// that wraps [ErrNotSuffixArray], unless an option is invalid or Progress stops it.
//
// It takes linear time, and memory only for a few words for each distinct symbol
// and some 300 KiB for each worker.
func Check[P Position, S constraints.Integer](text []S, suffixes []P, opts *Options) error {
	j, err := newJob(opts, "checking suffix array", 3*int64(len(text)))
	if err != nil {
		return err
	}
	check(j, text, suffixes)
	return j.finish()
}

// check relies on this: going through the suffixes in order, the empty one first,
// the suffix that is one symbol longer must be the next in that symbol's bucket.
// If so, each position from the last to the first is present, and all are in order.
func check[P Position, S constraints.Integer](j *job, text []S, suffixes []P) {
	n := len(text)
	if len(suffixes) != n {
		j.stop(fmt.Errorf("sa: %w: %d entries for a text of %d symbols", ErrNotSuffixArray, len(suffixes), n))
		return
	}
	symbols, err := alphabet.Of(j.workers, j.stage, text)
	if j.stop(err); err != nil || n == 0 {
		return
	}
	c := &checker[P, S]{
		relay:    relay{job: j},
		text:     text,
		suffixes: suffixes,
		symbols:  symbols.ForEncoding(n),
		next:     make([]int, symbols.Len()+1),
		spaces:   make([]checkSpace[S], j.workers),
	}
	c.run(j.workers, n, func(worker, lo, hi int) { c.claim(c.space(worker), lo, hi, text[lo:hi]) })
	start := 0
	for code, count := range c.next {
		c.next[code], start = start, start+count
	}
	c.bounds = append(c.bounds, c.next...)

	last := c.symbols.Code(text[n-1])
	if !j.stopped() && c.expect(c.next[last], last, P(n-1)) {
		c.next[last]++
		c.run(j.workers, n, c.verify)
	}
}

type checker[P Position, S constraints.Integer] struct {
	relay
	text         []S
	suffixes     []P
	symbols      alphabet.Alphabet[S]
	bounds, next []int // by code: where the bucket starts, and its first unclaimed slot
	spaces       []checkSpace[S]
}

// checkSpace is the memory of one worker.
type checkSpace[S constraints.Integer] struct {
	preceding    []S
	codes, slots []int
	next         []int // like the checker's; nil for a large alphabet
}

func (c *checker[P, S]) space(worker int) *checkSpace[S] {
	s := &c.spaces[worker]
	if s.codes == nil {
		size := min(c.job.relayPiece, len(c.text))
		s.preceding, s.codes, s.slots = make([]S, size), make([]int, size), make([]int, size)
		if len(c.next) <= size/8 {
			s.next = make([]int, len(c.next))
		}
	}
	return s
}

// claim sets s.codes to the codes of symbols, and s.slots to the next slots of
// their buckets. It reports false if the job has stopped.
func (c *checker[P, S]) claim(s *checkSpace[S], lo, hi int, symbols []S) bool {
	codes, slots := s.codes[:len(symbols)], s.slots[:len(symbols)]
	alphabet.Encode(&c.symbols, codes, symbols, 0)
	take := func(next []int) {
		for i, code := range codes {
			slots[i] = next[code]
			next[code]++
		}
	}
	if s.next == nil {
		return c.inTurn(lo, hi, func() { take(c.next) })
	}
	// With few buckets, only the totals need to wait their turn.
	clear(s.next)
	take(s.next)
	claimed := c.inTurn(lo, hi, func() {
		for code, count := range s.next {
			s.next[code], c.next[code] = c.next[code], c.next[code]+count
		}
	})
	for i, code := range codes {
		slots[i] += s.next[code]
	}
	return claimed
}

func (c *checker[P, S]) verify(worker, lo, hi int) {
	s, entries := c.space(worker), c.suffixes[lo:hi]
	text, preceding := c.text, s.preceding[:0]
	for i, p := range entries {
		if i%lookAhead == 0 {
			prefetchEach(text, ahead(entries, i))
		}
		if uint64(p) >= uint64(len(text)) {
			c.job.stop(outOfRange(lo+i, p, len(text)))
			return
		}
		if p > 0 {
			preceding = append(preceding, text[p-1])
		}
	}
	if !c.claim(s, lo, hi, preceding) {
		return
	}
	k := 0
	for _, p := range entries {
		if p > 0 {
			if !c.expect(s.slots[k], s.codes[k], p-1) {
				return
			}
			k++
		}
	}
}

// expect stops the job unless slot lies in the bucket of code and holds suffix p.
func (c *checker[P, S]) expect(slot, code int, p P) bool {
	if slot < c.bounds[code+1] && c.suffixes[slot] == p {
		return true
	}
	c.job.stop(fmt.Errorf("sa: %w: the place of suffix %d does not fit that of suffix %d", ErrNotSuffixArray, p, p+1))
	return false
}

func outOfRange[P Position](i int, p P, n int) error {
	return fmt.Errorf("sa: %w: entry %d is %d, want 0 to %d", ErrNotSuffixArray, i, p, n-1)
}
