package bwt

import (
	"math/bits"

	"golang.org/x/exp/constraints"

	"github.com/seqindex/seqindex/internal/alphabet"
	"github.com/seqindex/seqindex/internal/lfwalk"
	"github.com/seqindex/seqindex/internal/mem"
	"github.com/seqindex/seqindex/internal/parallel"
	"github.com/seqindex/seqindex/internal/prefetch"
	"github.com/seqindex/seqindex/sa"
)

// Inverse returns the text whose transform is t, or an error that wraps
// [ErrInvalid] if there is none. It costs one cache miss a symbol, and overlaps
// hundreds of them.
func Inverse[S constraints.Integer](t Transform[S], opts *Options) ([]S, error) {
	o, err := opts.resolve()
	if err != nil {
		return nil, err
	}
	if err := lfwalk.CheckPrimary(len(t.Symbols), t.Primary); err != nil {
		return nil, err
	}
	if needsWideRows(len(t.Symbols)) {
		return invert[int64](t, o)
	}
	return invert[uint32](t, o)
}

func invert[W sa.Position, S constraints.Integer](t Transform[S], o Options) ([]S, error) {
	n := len(t.Symbols)
	places, release := mem.Scratch[W](n)
	defer release()
	table := &lfTable[W, S]{places: places}
	if err := table.fill(t.Symbols, o); err != nil {
		return nil, err
	}
	mapping := lfwalk.Mapping[S]{Len: n, Primary: t.Primary, Step: table.step}
	return mapping.Spell(o.Workers, o.stage("inverting", n), release)
}

// An lfTable holds the LF mapping in full. The symbol at a position follows from
// its place, which saves a second miss.
type lfTable[W sa.Position, S constraints.Integer] struct {
	places  []W // of each position's symbol among the stably sorted ones
	symbols []S // by code
	ends    []W // by code: one past its last place
	// firstCodes[place>>shift] is at most the code at place, and seldom less.
	firstCodes []W
	shift      uint
}

// fill is a counting sort in which each worker has a part and counters of its own.
func (t *lfTable[W, S]) fill(symbols []S, o Options) error {
	const grain = 1 << 18
	n := len(symbols)
	letters, err := alphabet.Of(o.Workers, o.stage("collecting symbols", n), symbols)
	if err != nil || n == 0 {
		return err
	}
	letters = letters.ForEncoding(n)
	sigma := letters.Len()
	next := make([][]W, max(1, min(o.Workers, n/max(grain, 4*sigma))))
	stage := o.stage("counting symbols", n)
	eachPiece := func(work func(next []W, lo, hi int) error) error {
		return parallel.Do(len(next), func(part int) error {
			size := (n-1)/len(next) + 1
			for lo, end := part*size, min(n, (part+1)*size); lo < end; lo += grain {
				if err := work(next[part], lo, lo+min(grain, end-lo)); err != nil {
					return err
				}
			}
			return nil
		})
	}

	for part := range next {
		next[part] = mem.Make[W](sigma)
	}
	err = eachPiece(func(counts []W, lo, hi int) error {
		codes := t.places[lo:hi]
		alphabet.Encode(&letters, codes, symbols[lo:hi], 0)
		for _, code := range codes {
			counts[code]++
		}
		return stage.Add(hi - lo)
	})
	if err != nil {
		return err
	}

	t.symbols, t.ends = letters.Symbols(), make([]W, sigma)
	var place W
	for code := range sigma {
		for _, counts := range next {
			counts[code], place = place, place+counts[code]
		}
		t.ends[code] = place
	}
	t.indexCodes()

	stage = o.stage("sorting symbols", n)
	return eachPiece(func(next []W, lo, hi int) error {
		places := t.places[lo:hi]
		for i, code := range places {
			places[i] = next[code]
			next[code]++
		}
		return stage.Add(hi - lo)
	})
}

// indexCodes makes about as many slots as codes or more, so that looking up every
// place takes linear time in all.
func (t *lfTable[W, S]) indexCodes() {
	const leastSlots = 1 << 12
	n := len(t.places)
	t.shift = uint(bits.Len(uint(n / max(leastSlots, len(t.ends)))))
	t.firstCodes = make([]W, (n-1)>>t.shift+1)
	var code W
	for slot := range t.firstCodes {
		for int(t.ends[code]) <= slot<<t.shift {
			code++
		}
		t.firstCodes[slot] = code
	}
}

func (t *lfTable[W, S]) step(symbols []S, positions []int) {
	places, ends, firstCodes, shift := t.places, t.ends, t.firstCodes, t.shift&63
	prefetch.Each(places, positions)
	symbols = symbols[:len(positions)]
	for j, position := range positions {
		place := places[position]
		code := firstCodes[place>>shift]
		for ends[code] <= place {
			code++
		}
		positions[j], symbols[j] = int(place), t.symbols[code]
	}
}
