package wavelet

import (
	"fmt"

	"golang.org/x/exp/constraints"

	"github.com/seqindex/seqindex"
	"github.com/seqindex/seqindex/internal/alphabet"
	"github.com/seqindex/seqindex/internal/parallel"
	"github.com/seqindex/seqindex/internal/progress"
)

// New returns the wavelet tree of seq, which it neither changes nor keeps.
//
// It takes time in proportion to the size of the tree. A Matrix needs 8 bytes a
// symbol of scratch memory; the other shapes, at most the uncompressed tree.
func New[S constraints.Integer](seq []S, opts *Options) (*Tree[S], error) {
	return build(len(seq), func(_ *[]S, lo, hi int) []S { return seq[lo:hi] }, opts)
}

// NewFunc is [New] for a sequence of n symbols that is not held as a []S, such as
// a packed one. read must fill dst with the symbols from position from on. It is
// called from several goroutines at once, and must give the same symbols each time.
func NewFunc[S constraints.Integer](n int, read func(dst []S, from int), opts *Options) (*Tree[S], error) {
	if n < 0 {
		return nil, fmt.Errorf("wavelet: %w: length %d", seqindex.ErrOption, n)
	}
	return build(n, func(buffer *[]S, lo, hi int) []S {
		if *buffer == nil {
			*buffer = make([]S, min(n, pieceSize))
		}
		read((*buffer)[:hi-lo], lo)
		return (*buffer)[:hi-lo]
	}, opts)
}

// pieceSize is the most symbols that are read at once: few enough that a piece
// passes through all levels of a tree while it is in cache.
const pieceSize = 1 << 13

// builder is the part of a build that does not depend on the symbol type.
type builder struct {
	opts    Options
	workers int
	layout  layout
	// encode returns the codes of [lo, hi), at most pieceSize of them, in a buffer
	// that belongs to the worker.
	encode func(worker, lo, hi int) []uint32
}

// build reads the sequence through piece, which may use or set a worker's buffer.
func build[S constraints.Integer](n int, piece func(buffer *[]S, lo, hi int) []S, opts *Options) (*Tree[S], error) {
	b, err := newBuilder(n, opts)
	if err != nil {
		return nil, fmt.Errorf("wavelet: %w", err)
	}
	buffers := make([][]S, b.workers)
	sets := alphabet.NewSets[S](b.workers, n)
	stage := b.stage("finding the alphabet", n)
	err = parallel.For(b.workers, n, 16*pieceSize, func(worker, lo, hi int) error {
		for from := lo; from < hi; from += pieceSize {
			sets[worker].Add(piece(&buffers[worker], from, min(from+pieceSize, hi)))
		}
		return stage.Add(hi - lo)
	})
	if err != nil {
		return nil, err
	}
	symbols := alphabet.Union(sets)

	t := &Tree[S]{coder: listingCoder(symbols), bound: uint(n) + 1}
	shape := b.opts.shapeFor(n, symbols.Len())
	if shape == Matrix {
		t.coder = matrixCoder(symbols, n)
	}
	if t.coder.size > mostCodes || shape != Matrix && t.coder.size > mostTreeCodes {
		return nil, fmt.Errorf("wavelet: %w: %d distinct symbols are too many for the %v shape", seqindex.ErrTooLong, t.coder.size, shape)
	}
	b.layout = newLayout(n, t.coder.size, shape, shape == Wide || shape == Matrix && !b.opts.compressed())
	b.encode = t.coder.encoder(b.workers, n, func(worker, lo, hi int) []S { return piece(&buffers[worker], lo, hi) })
	if shape == Matrix {
		err = b.buildMatrix()
	} else {
		err = b.buildTree()
	}
	if err != nil {
		return nil, err
	}
	t.layout = b.layout
	return t, nil
}

func newBuilder(n int, opts *Options) (*builder, error) {
	b := &builder{}
	if opts != nil {
		b.opts = *opts
	}
	workers, err := parallel.Workers(b.opts.Workers)
	if err != nil {
		return nil, err
	}
	b.workers = min(workers, n/pieceSize+1)
	return b, b.opts.check()
}

func (b *builder) stage(name string, total int) *progress.Stage {
	return progress.NewStage(b.opts.Progress, name, total)
}

// encoder returns a builder's encode function for the n symbols that piece gives.
func (c *coder[S]) encoder(workers, n int, piece func(worker, lo, hi int) []S) func(worker, lo, hi int) []uint32 {
	fast := c.alphabet.ForEncoding(n)
	buffers := make([]uint32, workers*min(n, pieceSize))
	return func(worker, lo, hi int) []uint32 {
		symbols := piece(worker, lo, hi)
		codes := buffers[worker*min(n, pieceSize):][:len(symbols)]
		if !c.direct {
			alphabet.Encode(&fast, codes, symbols, 0)
			return codes
		}
		first := uint64(c.first)
		for i, symbol := range symbols {
			codes[i] = uint32(uint64(symbol) - first)
		}
		return codes
	}
}
