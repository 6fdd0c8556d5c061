package lz78

import (
	"golang.org/x/exp/constraints"

	"github.com/seqindex/seqindex/fmi"
	"github.com/seqindex/seqindex/internal/alphabet"
	"github.com/seqindex/seqindex/internal/parallel"
	"github.com/seqindex/seqindex/internal/progress"
)

// lanes is the number of independent steps that a build takes at once.
const lanes = 256

// builder holds what the parts of an index are made from.
type builder[S constraints.Integer] struct {
	Options
	*parse[S]
	text     []S
	alphabet alphabet.Alphabet[S]
	columns  []uint32 // of each phrase
	rows     []uint32 // of each position
}

// New returns the index of text, which it neither changes nor keeps. More than
// 2^32-2 symbols give [seqindex.ErrTooLong].
func New[S constraints.Integer](text []S, opts *Options) (*Index[S], error) {
	resolved, err := opts.resolve(len(text))
	if err != nil {
		return nil, err
	}
	var held scratch
	defer held.release()
	b, x := &builder[S]{Options: resolved, text: text}, new(Index[S])
	if err := b.buildCore(x, &held); err != nil {
		return nil, err
	}
	if err := b.buildCrossings(x); err != nil {
		return nil, err
	}
	return x, nil
}

// buildCore makes all that does not depend on the stride. What b needs later is in held.
func (b *builder[S]) buildCore(x *Index[S], held *scratch) (err error) {
	if b.parse, err = newParse(b.text, &b.Options, held); err != nil {
		return err
	}
	// Each distinct symbol ends some phrase.
	stage := progress.NewStage(b.Progress, "finding the alphabet of the phrases", b.phrases())
	if x.alphabet, err = alphabet.Of(b.Workers, stage, b.symbols[1:]); err != nil {
		return err
	}
	b.alphabet, b.columns = x.alphabet.ForEncoding(len(b.text)), borrow[uint32](held, b.phrases()+1)
	if x.reversed, err = b.reversedIndex(); err != nil {
		return err
	}
	if x.forward, err = fmi.New(b.text, &fmi.Options{Workers: b.Workers, Progress: b.within("forward text")}); err != nil {
		return err
	}
	if x.trie, err = b.trie(); err != nil {
		return err
	}
	b.rows = borrow[uint32](held, len(b.text)+1)
	return b.findRows(x.forward)
}

// buildCrossings makes the parts that find the occurrences across phrases.
func (b *builder[S]) buildCrossings(x *Index[S]) (err error) {
	x.stride = b.Stride
	if x.grid, err = b.grid(); err != nil {
		return err
	}
	x.table, err = b.table()
	return err
}

// within returns the Progress function for a part whose stages other parts have too.
func (b *builder[S]) within(part string) progress.Func {
	if b.Progress == nil {
		return nil
	}
	return func(stage string, done, total int) error { return b.Progress(part+": "+stage, done, total) }
}

func (b *builder[S]) findRows(forward *fmi.Index[S]) error {
	stage, buffers := progress.NewStage(b.Progress, "finding the rows", len(b.text)), make([][]int, b.Workers)
	return parallel.For(b.Workers, len(b.text), chunkSize, func(worker, lo, hi int) error {
		buffers[worker] = forward.AppendRows(buffers[worker][:0], lo, hi)
		for j, row := range buffers[worker] {
			b.rows[lo+j] = uint32(row)
		}
		return stage.Add(hi - lo)
	})
}
