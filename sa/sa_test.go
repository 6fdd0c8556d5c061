package sa

import (
	"fmt"
	"math"
	"slices"
	"testing"

	"github.com/google/go-cmp/cmp"
	"golang.org/x/exp/constraints"
	"pgregory.net/rapid"

	"github.com/seqindex/seqindex/internal/naive"
	"github.com/seqindex/seqindex/internal/testtext"
)

// A variant is a way to run the sorters. Between them, the variants take short
// texts down every path that long ones take.
type variant struct {
	name   string
	opts   Options
	tuning tuning
}

var variants = func() []variant {
	small := tuning{grain: 64, leastBlock: 8, fewBuckets: 256, leastBatch: 2, relayPiece: 8, tableShare: 1, longestNarrow: math.MaxInt32, longestHalved: math.MaxInt32}
	manyBuckets, wide, cramped := small, small, small
	manyBuckets.fewBuckets, manyBuckets.leastBlock = 0, 2
	wide.longestNarrow, wide.longestHalved = 0, 0
	wideManyBuckets := wide
	wideManyBuckets.fewBuckets = 0
	cramped.tableShare = math.MaxInt
	return []variant{
		{"default", Options{Workers: 1}, defaultTuning},
		{"in place", Options{InPlace: true}, defaultTuning},
		{"in place, small pieces", Options{InPlace: true}, wide},
		{"parallel", Options{Workers: 3}, small},
		{"many buckets", Options{Workers: 2}, manyBuckets},
		{"wide", Options{Workers: 2}, wide},
		{"wide, many buckets", Options{Workers: 1}, wideManyBuckets},
		{"cramped", Options{Workers: 1}, cramped},
	}
}()

// sortAs is Build under a variant, into memory that holds rubbish.
func sortAs[P Position, S constraints.Integer](v variant, text []S) ([]P, error) {
	j, err := newSortJob(&v.opts, len(text))
	if err != nil {
		return nil, err
	}
	j.tuning = v.tuning
	suffixes := slices.Repeat([]P{^P(0) - 5}, len(text))
	sortInto(j, suffixes, text)
	return suffixes, j.finish()
}

type fataler interface {
	Helper()
	Fatalf(format string, args ...any)
}

func expectOrder[P Position, S constraints.Integer](t fataler, v variant, text []S, want []int) {
	t.Helper()
	suffixes, err := sortAs[P](v, text)
	if err != nil {
		t.Fatalf("%s: %v", v.name, err)
	}
	if got := testtext.Convert[int](suffixes); !slices.Equal(got, want) {
		t.Fatalf("%s, %T positions, %d symbols %v (-want +got):\n%s",
			v.name, P(0), len(text), text[:min(len(text), 80)], cmp.Diff(want, got))
	}
}

// expectSorted compares every variant with the naive sorter.
func expectSorted[S constraints.Integer](t fataler, text []S) {
	t.Helper()
	want := naive.SuffixArray(text)
	for _, v := range variants {
		expectOrder[uint32](t, v, text, want)
		if v.tuning.longestNarrow == 0 || v.tuning == defaultTuning {
			expectOrder[int64](t, v, text, want)
		}
	}
}

// scaled returns full, or short under -short.
func scaled(full, short int) int {
	if testing.Short() {
		return short
	}
	return full
}

func TestWorkedExamples(t *testing.T) {
	for text, want := range map[string][]int32{
		"":                {},
		"banana":          {5, 3, 1, 0, 4, 2},
		"mississippi":     {10, 7, 4, 1, 0, 9, 8, 6, 3, 5, 2},
		"abrakadabra":     {10, 7, 0, 5, 3, 8, 1, 6, 4, 9, 2},
		"ococonut":        {1, 3, 5, 0, 2, 4, 7, 6},
		"CACACACACA":      {9, 7, 5, 3, 1, 8, 6, 4, 2, 0},
		"AAAA":            {3, 2, 1, 0},
		"CAT$":            {3, 1, 0, 2},
		"A\x00C\x00A\x00": {5, 3, 1, 4, 0, 2},
	} {
		for _, opts := range []*Options{nil, {InPlace: true}} {
			got, err := Build[int32]([]byte(text), opts)
			if diff := cmp.Diff(want, got); err != nil || diff != "" {
				t.Errorf("%q with %+v: error %v (-want +got):\n%s", text, opts, err, diff)
			}
		}
	}
}

func TestEveryShortText(t *testing.T) {
	for letters, maxLen := range map[string]int{"\x00\x01": scaled(11, 7), "\x00\x01\x02": scaled(7, 4)} {
		for text := range testtext.All(letters, maxLen) {
			expectSorted(t, testtext.Convert[uint16](text))
		}
	}
}

func TestHardTexts(t *testing.T) {
	for _, n := range []int{2, 63, 64, 65, 128, 129, 513, scaled(3000, 700)} {
		for _, hard := range testtext.Hard(n) {
			t.Run(fmt.Sprint(hard.Name, "/", n), func(t *testing.T) { expectSorted(t, hard.Text) })
		}
	}
}

func TestRandomTexts(t *testing.T) {
	testtext.Check(t, func(t *rapid.T) { expectSorted(t, testtext.Texts(scaled(2000, 200)).Draw(t, "text")) })
}

// Long copies leave many pairs tied side by side with suffixes that differ soon.
func TestLongCopies(t *testing.T) {
	half := testtext.Genome(1, scaled(200_000, 20_000))
	text := slices.Concat(half, half[len(half)/2:], testtext.Genome(2, len(half)))
	want, err := Build[int32](text, &Options{InPlace: true})
	if err != nil {
		t.Fatal(err)
	}
	expectOrder[int32](t, variants[0], text, testtext.Convert[int](want))
}
