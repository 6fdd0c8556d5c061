package alphabet

import (
	"slices"

	"golang.org/x/exp/constraints"

	"github.com/seqindex/seqindex/internal/mem"
	"github.com/seqindex/seqindex/internal/parallel"
	"github.com/seqindex/seqindex/internal/progress"
)

// Of returns the alphabet of texts, adding the number of their symbols to stage.
// Its only errors are those of stage, which may be nil.
func Of[S constraints.Integer](workers int, stage *progress.Stage, texts ...[]S) (Alphabet[S], error) {
	const grain = 1 << 18
	sets := make([]Set[S], workers)
	for _, text := range texts {
		err := parallel.For(workers, len(text), grain, func(worker, lo, hi int) error {
			sets[worker].Add(text[lo:hi])
			return stage.Add(hi - lo)
		})
		if err != nil {
			return Alphabet[S]{}, err
		}
	}
	return Union(sets), nil
}

// Set collects the distinct symbols of a text that comes in pieces.
// The zero value is empty.
type Set[S constraints.Integer] struct {
	small [256]bool // symbols 0 to 255, or every one-byte symbol by its bits
	// Other symbols are in an open-addressing table in which 0, a small symbol,
	// marks a free slot.
	slots []S
	used  int
}

// Add adds the symbols of text.
func (s *Set[S]) Add(text []S) {
	if mem.SizeOf[S]() == 1 {
		for _, c := range text {
			s.small[uint8(c)] = true
		}
		return
	}
	for _, c := range text {
		if uint64(c) < uint64(len(s.small)) {
			s.small[uint8(c)] = true
			continue
		}
		if 2*s.used >= len(s.slots) {
			s.grow()
		}
		s.insert(c)
	}
}

func (s *Set[S]) insert(c S) {
	const goldenRatio = 0x9e3779b97f4a7c15
	hash := uint64(c) * goldenRatio
	hash = (hash ^ hash>>32) * goldenRatio >> 24
	for mask := uint64(len(s.slots) - 1); ; hash++ {
		switch slot := &s.slots[hash&mask]; *slot {
		case c:
			return
		case 0:
			*slot = c
			s.used++
			return
		}
	}
}

func (s *Set[S]) grow() {
	old := s.slots
	s.slots, s.used = make([]S, max(64, 2*len(old))), 0
	for _, c := range old {
		if c != 0 {
			s.insert(c)
		}
	}
}

// Union returns the alphabet of all the symbols in sets.
func Union[S constraints.Integer](sets []Set[S]) Alphabet[S] {
	var symbols []S
	for i := range sets {
		for c, present := range &sets[i].small {
			if present {
				symbols = append(symbols, S(c))
			}
		}
		for _, c := range sets[i].slots {
			if c != 0 {
				symbols = append(symbols, c)
			}
		}
	}
	slices.Sort(symbols)
	return New(slices.Clone(slices.Compact(symbols)))
}
