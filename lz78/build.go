package lz78

import (
	"golang.org/x/exp/constraints"

	"github.com/seqindex/seqindex/fmi"
	"github.com/seqindex/seqindex/internal/alphabet"
	"github.com/seqindex/seqindex/internal/progress"
)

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
	return b.inParallel("finding the rows", len(b.text), func(lo, hi int) { b.findRows(x.forward, lo, hi) })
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

// lanes is the number of independent steps that a build takes at once.
const lanes = 256

// findRows fills rows[lo:hi]. It cuts that part of the text into pieces, and walks
// back through all of them side by side.
func (b *builder[S]) findRows(forward *fmi.Index[S], lo, hi int) {
	const pieceLength = chunkSize / lanes
	var (
		ranges  [lanes]fmi.Range
		symbols [lanes]S
	)
	pieces := (hi - lo + pieceLength - 1) / pieceLength
	for j := range pieces {
		row := forward.Row(min(lo+(j+1)*pieceLength, hi))
		ranges[j] = fmi.Range{Lo: row, Hi: row + 1}
	}
	for first := min(lo+pieceLength, hi) - 1; first >= lo; first-- {
		active := (hi - first + pieceLength - 1) / pieceLength // a short last piece starts late
		for j := range active {
			symbols[j] = b.text[first+j*pieceLength]
		}
		forward.StepBatch(ranges[:active], symbols[:active])
		for j, r := range ranges[:active] {
			b.rows[first+j*pieceLength] = uint32(r.Lo)
		}
	}
}
