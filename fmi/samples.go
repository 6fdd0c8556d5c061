package fmi

import (
	"io"

	"golang.org/x/exp/constraints"

	"github.com/seqindex/seqindex/internal/mem"
	"github.com/seqindex/seqindex/internal/packed"
	"github.com/seqindex/seqindex/internal/parallel"
	"github.com/seqindex/seqindex/internal/progress"
	"github.com/seqindex/seqindex/rank"
)

// samplesPerAnchor trades the start of each extraction against a quarter of the
// space that the row of every sample would take.
const samplesPerAnchor = 4

// samples ties rows to text positions, at every multiple of rate below the text's length.
type samples struct {
	rate      int // 0 if there are none
	marks     marks
	positions packed.Array // of the marked rows in order, divided by rate
	anchors   packed.Array // the rows of the multiples of anchorGap
}

func (s *samples) anchorGap() int { return samplesPerAnchor * s.rate }

func (s *samples) sizeInBytes() int {
	if s.rate == 0 {
		return 0
	}
	return s.marks.vector().SizeInBytes() + s.positions.SizeInBytes() + s.anchors.SizeInBytes()
}

// multiplesBelow returns the number of multiples of step in [0, n).
func multiplesBelow(n, step int) int { return n/step + min(n%step, 1) }

// marks tells which rows are sampled. One of its vectors is nil.
type marks struct {
	plain  *rank.Plain
	sparse *rank.Sparse
}

// bitVector is for the calls that are too rare for the dispatch to matter.
type bitVector interface {
	io.WriterTo
	Len() int
	Ones() int
	SizeInBytes() int
}

func (m marks) vector() bitVector {
	if m.plain != nil {
		return m.plain
	}
	return m.sparse
}

func (m marks) has(row int) bool {
	if m.plain != nil {
		return m.plain.Bit(row)
	}
	return m.sparse.Bit(row)
}

func (m marks) hasBatch(marked []bool, rows []int) {
	if m.plain != nil {
		m.plain.BitBatch(marked, rows)
		return
	}
	for j, row := range rows {
		marked[j] = m.sparse.Bit(row)
	}
}

func (m marks) before(row int) int {
	if m.plain != nil {
		return m.plain.Rank1(row)
	}
	return m.sparse.Rank1(row)
}

// beforeBatch replaces each of rows by the number of marks before it.
func (m marks) beforeBatch(rows []int) {
	if m.plain != nil {
		m.plain.Rank1Batch(rows, rows)
		return
	}
	for j, row := range rows {
		rows[j] = m.sparse.Rank1(row)
	}
}

// newSamples returns the samples of a matrix in which position j*SampleRate has the
// row sampled[j]. It overwrites sampled.
func newSamples[P constraints.Integer](sampled []P, rows int, opts *Options) (s samples, err error) {
	const grain = 1 << 12
	stage := progress.NewStage(opts.Progress, "sampling", 3*len(sampled))
	s.rate = opts.SampleRate
	s.anchors = packed.New(multiplesBelow(len(sampled), samplesPerAnchor), packed.Width(rows))
	for j := range s.anchors.Len() {
		s.anchors.Set(j, uint64(sampled[j*samplesPerAnchor]))
	}

	words, release := mem.Scratch[uint64](rows/64 + 1)
	defer release()
	err = parallel.For(1, len(sampled), grain, func(_, lo, hi int) error {
		for _, row := range sampled[lo:hi] {
			words[row/64] |= 1 << (row % 64)
		}
		return stage.Add(hi - lo)
	})
	if err != nil {
		return s, err
	}
	if opts.Compressed {
		s.marks.sparse = rank.NewSparse(words, rows)
	} else {
		s.marks.plain = rank.NewPlain(words, rows)
	}
	release()

	err = parallel.For(opts.Workers, len(sampled), grain, func(_, lo, hi int) error {
		var ranks [grain]int
		for j, row := range sampled[lo:hi] {
			ranks[j] = int(row)
		}
		s.marks.beforeBatch(ranks[:hi-lo])
		for j, rank := range ranks[:hi-lo] {
			sampled[lo+j] = P(rank)
		}
		return stage.Add(hi - lo)
	})
	if err != nil {
		return s, err
	}
	s.positions = packed.New(len(sampled), packed.Width(len(sampled)))
	err = parallel.For(1, len(sampled), grain, func(_, lo, hi int) error {
		for j := lo; j < hi; j++ {
			s.positions.Set(int(sampled[j]), uint64(j))
		}
		return stage.Add(hi - lo)
	})
	if err != nil {
		return s, err
	}
	return s, stage.Finish()
}
