package fmi

import (
	"context"
	"io"
	"testing"

	"golang.org/x/exp/constraints"

	"github.com/seqindex/seqindex/internal/assert"
	"github.com/seqindex/seqindex/internal/container/containertest"
	"github.com/seqindex/seqindex/internal/testtext"
)

func FuzzRead(f *testing.F) {
	var seeds [][]byte
	add := func(x io.WriterTo, err error) { seeds = append(seeds, containertest.Bytes(f, assert.Must(x, err))) }
	texts, wide := asBytes("NGATTACACCGTAGGTGATTAGTTGACATTAG", "", "TTGACCAGATTACA"), [][]int32{{'A', -7, 'T', 'T', 'A', 1 << 30}, {'G', 'A'}}
	for _, opts := range storedOptions {
		add(New(texts[0], opts))
		add(NewCollection(texts, opts))
		add(NewBidirectional(texts, opts))
		add(NewMirrored(texts, complementBase, opts))
	}
	add(New([]byte{}, nil))
	add(NewBidirectional[byte](nil, nil))
	add(New(wide[0], &Options{SampleRate: 1}))
	add(NewBidirectional(wide, &Options{SampleRate: 2}))
	containertest.FuzzKinds(f, seeds,
		containertest.NewLoader(Read[byte], queryIndex),
		containertest.NewLoader(ReadCollection[byte], collectionKind.query),
		containertest.NewLoader(ReadBidirectional[byte], queryBidirectional),
		containertest.NewLoader(Read[int32], queryIndex),
		containertest.NewLoader(ReadBidirectional[int32], queryBidirectional))
}

// mostQueried bounds the work on a forged index that claims to be long.
const mostQueried = 100

func patternsOf[S constraints.Integer]() [][]S {
	patterns := make([][]S, len(storedPatterns))
	for j, pattern := range storedPatterns {
		patterns[j] = testtext.Convert[S](pattern)
	}
	return patterns
}

// queryCore makes the queries that every index has. It returns some rows, and reports whether
// the index can locate every occurrence of a pattern in little time.
func queryCore[S constraints.Integer](x *core[S], patterns [][]S) (rows Range, canLocate bool) {
	ranges := make([]Range, len(patterns))
	x.CountBatch(make([]int, len(patterns)), patterns)
	x.LongestSuffixBatch(ranges, patterns, nil)
	x.StepBatch(ranges, make([]S, len(patterns)))
	for _, pattern := range patterns {
		x.Step(x.Find(pattern), 'A')
	}
	x.AppendSuffixRangesAfter(nil, 'T', patterns[6])
	all := x.Find(nil)
	return Range{Hi: min(all.Hi, mostQueried)}, x.SampleRate() > 0 && all.Hi <= 100*mostQueried
}

func queryIndex[S constraints.Integer](x *Index[S]) {
	patterns := patternsOf[S]()
	rows, canLocate := queryCore(&x.core, patterns)
	for row := 1; row < rows.Hi; row += 3 {
		x.Psi(row)
	}
	if x.SizeInBytes(); !canLocate {
		return
	}
	x.AppendLocateRanges(nil, rows)
	x.AppendLocateRanges(nil, Range{Hi: 1})
	x.AppendLocateBatch(x.Locate(patterns[3]), nil, patterns[4:])
	for range x.Hits(patterns[3]) {
	}
	x.AppendExtractBatch(x.Extract(0, rows.Hi-1), []Span{{x.Len() / 2, x.Len()}})
	x.Row(x.Len() / 2)
	x.AppendRows(nil, max(x.Len()-10, 0), x.Len()+1)
}

func queryCollection[S constraints.Integer](x *collection[S]) (patterns [][]S, canLocate bool) {
	patterns = patternsOf[S]()
	rows, canLocate := queryCore(&x.core, patterns)
	if x.Len(); !canLocate {
		return patterns, false
	}
	x.AppendLocateRanges(nil, rows)
	x.AppendLocateBatch(x.Locate(patterns[3]), nil, patterns[4:])
	x.AppendTexts(nil, patterns[4])
	for range x.Hits(patterns[3]) {
	}
	var spans []TextSpan
	for text := range min(x.Texts(), mostQueried) {
		x.Extract(text, 0, min(x.TextLen(text), mostQueried))
		spans = append(spans, TextSpan{Text: text, Lo: max(x.TextLen(text)-mostQueried, 0), Hi: x.TextLen(text)})
	}
	x.AppendExtractBatch(nil, spans)
	return patterns, true
}

func queryBidirectional[S constraints.Integer](x *Bidirectional[S]) {
	patterns, canLocate := queryCollection(&x.collection)
	x.SizeInBytes()
	periodic := testtext.Convert[S](testtext.Periodic(90, "GATTACACCGTAGGT"))
	x.AppendMatchingStatisticsBatch(x.AppendMatchingStatistics(nil, periodic), patterns)
	x.LongestPrefixBatch(make([]Range, len(patterns)), patterns, nil)
	x.AppendSMEMs(nil, SMEMQuery[S]{Pattern: patterns[6], MinLength: 2, MinCount: 2})
	x.AppendSMEMsBatch(nil, nil, []SMEMQuery[S]{{Pattern: periodic}, {Pattern: patterns[6], Overlap: Span{3, 5}}})
	cursor := x.Cursor()
	for i, c := range testtext.Convert[S]([]byte("TATTCAAG")) {
		cursor.AppendExtensions(nil, Side(i%2))
		cursor = cursor.Extend(Side(i%2), c)
		x.Step(cursor.Range(), c)
	}
	if !canLocate {
		return
	}
	for _, opts := range []MatchOptions[S]{{MaxErrors: 1, Classes: map[S][]S{'T': {'C', 'T'}}}, {MaxErrors: 1, Edits: true, MaxHits: 3}} {
		m := assert.Must(x.NewMatcher(&opts))
		m.limits.trialSteps = 20 // so that the estimate runs too
		assert.Must(0, m.LocateFunc(context.Background(), patterns[6:8], func(_ int, _ []Match, err error) error { return err }))
	}
}
