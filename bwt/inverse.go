package bwt

import (
	"golang.org/x/exp/constraints"

	"github.com/seqindex/seqindex/internal/lfwalk"
	"github.com/seqindex/seqindex/internal/mem"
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
	if err := lfwalk.CheckPrimary(len(t.Symbols), t.Primary, ErrInvalid); err != nil {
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
	table, err := lfwalk.NewTable(places, t.Symbols, o.Workers, o.Progress)
	if err != nil {
		return nil, err
	}
	mapping := lfwalk.Mapping[S]{Len: n, Primary: t.Primary, Invalid: ErrInvalid, Step: table.Step, Prefetch: table.Prefetch}
	return mapping.Spell(o.Workers, o.stage("inverting", n), release)
}
