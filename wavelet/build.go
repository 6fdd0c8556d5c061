// A build reads the sequence in chunks, on all workers:
//
//  1. One pass finds the alphabet, which decides the shape and the codes.
//  2. Further passes write the digits as bit planes (build_tree.go for the trees,
//     build_matrix.go for the matrix).
//  3. The planes get their rank and select structures, or are compressed
//     (build_planes.go).
//  4. The edges are derived from the digits (tree_edges.go).
//
// The result does not depend on the number of workers.

package wavelet

import (
	"fmt"

	"golang.org/x/exp/constraints"

	"github.com/seqindex/seqindex"
	"github.com/seqindex/seqindex/internal/alphabet"
	"github.com/seqindex/seqindex/internal/mem"
	"github.com/seqindex/seqindex/internal/parallel"
	"github.com/seqindex/seqindex/internal/progress"
)

// chunkSize is the most symbols that are read at once: few enough that a chunk passes
// through all levels of a tree while it is in cache.
const chunkSize = 1 << 13

// releaseSize is the number of symbols that are passed to Options.Release at a time: enough
// to fill many pages.
const releaseSize = 64 * chunkSize

// builder is the part of a build that does not depend on the symbol type.
type builder struct {
	opts    Options
	workers int
	layout  layout
	// encode returns the codes of the positions [lo, hi), at most chunkSize of them, in
	// a buffer that belongs to the worker.
	encode func(worker, lo, hi int) []uint32
	bytes  *byteSequence // nil unless the sequence allows the shortcuts of build_bytes.go
}

// build returns the tree of n symbols. chunk returns those at [lo, hi); it may allocate
// and reuse *buffer, which belongs to the calling worker.
func build[S constraints.Integer](n int, chunk func(buffer *[]S, lo, hi int) []S, opts *Options) (*Tree[S], error) {
	b, err := newBuilder(n, opts)
	if err != nil {
		return nil, fmt.Errorf("wavelet: %w", err)
	}
	buffers := make([][]S, b.workers)
	sets := alphabet.NewSets[S](b.workers, n)
	stage := b.stage("finding the alphabet", n)
	err = parallel.For(b.workers, n, 16*chunkSize, func(worker, lo, hi int) error {
		for from := lo; from < hi; from += chunkSize {
			sets[worker].Add(chunk(&buffers[worker], from, min(from+chunkSize, hi)))
		}
		return stage.Add(hi - lo)
	})
	if err != nil {
		return nil, err
	}
	symbols := alphabet.Union(sets)

	t := &Tree[S]{coder: alphabetCoder(symbols), bound: uint(n) + 1}
	shape := b.opts.shapeFor(n, symbols.Len())
	if shape == Matrix {
		if t.coder = matrixCoder(symbols, n); t.coder.direct {
			mem.Discard(symbols.Symbols())
		}
	}
	if t.coder.size > maxCodes || shape != Matrix && t.coder.size > maxTreeCodes {
		return nil, fmt.Errorf("wavelet: %w: %d distinct symbols are too many for the %v shape", seqindex.ErrTooLong, t.coder.size, shape)
	}
	b.layout = newLayout(n, t.coder.size, shape, shape == Wide || shape == Matrix && !b.opts.compressed())
	b.encode = t.coder.encoder(b.workers, n, func(worker, lo, hi int) []S { return chunk(&buffers[worker], lo, hi) })
	if shape == Matrix {
		err = b.buildMatrix()
	} else {
		if mem.SizeOf[S]() == 1 && symbols.Len() <= maxCountedBytes && useKernels {
			b.bytes = &byteSequence{mem.Cast[byte](symbols.Symbols()), func(worker, lo, hi int) []byte {
				return mem.Cast[byte](chunk(&buffers[worker], lo, hi))
			}}
		}
		err = b.buildTree()
	}
	if err != nil {
		return nil, err
	}
	t.layout = b.layout
	t.tabulateRanks()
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
	b.workers = min(workers, n/chunkSize+1)
	return b, b.opts.check()
}

func (b *builder) stage(name string, total int) *progress.Stage {
	return progress.NewStage(b.opts.Progress, name, total)
}

// release tells the caller that the positions [lo, hi) will not be read again.
func (b *builder) release(lo, hi int) {
	if b.opts.Release != nil {
		b.opts.Release(lo, hi)
	}
}

// encoder returns the function for builder.encode. chunk reads the n symbols.
func (c *coder[S]) encoder(workers, n int, chunk func(worker, lo, hi int) []S) func(worker, lo, hi int) []uint32 {
	fast := c.alphabet.ForEncoding(n)
	buffers := make([]uint32, workers*min(n, chunkSize))
	return func(worker, lo, hi int) []uint32 {
		symbols := chunk(worker, lo, hi)
		codes := buffers[worker*min(n, chunkSize):][:len(symbols)]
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
