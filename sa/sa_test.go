package sa

import (
	"errors"
	"fmt"
	"math"
	"math/bits"
	"slices"
	"testing"

	"github.com/google/go-cmp/cmp"
	"golang.org/x/exp/constraints"
	"pgregory.net/rapid"

	"github.com/seqindex/seqindex/internal/assert"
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
	small := tuning{
		grain: 64, leastBlock: 8, mostBlock: 100, fewBuckets: 256, leastBatch: 4, relayPiece: 8,
		extraAllowance: 1 << 19, longestNarrow: math.MaxInt32, longestHalved: math.MaxInt32,
	}
	manyBuckets, unflagged, cramped := small, small, small
	manyBuckets.fewBuckets, manyBuckets.leastBlock, manyBuckets.mostBlock = 0, 2, 2
	unflagged.longestNarrow, unflagged.relayPiece = 0, 80
	wide := small
	wide.longestNarrow, wide.longestHalved = 0, 0
	wideManyBuckets := wide
	wideManyBuckets.fewBuckets = 0
	cramped.extraAllowance = math.MinInt32 / 2
	return []variant{
		{"default", Options{Workers: 1}, defaultTuning},
		{"in place", Options{InPlace: true}, defaultTuning},
		{"in place, small pieces", Options{InPlace: true}, wide},
		{"parallel", Options{Workers: 3}, small},
		{"many buckets", Options{Workers: 2}, manyBuckets},
		{"no bit to spare", Options{Workers: 2}, unflagged},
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

func expectOrder[P Position, S constraints.Integer](t assert.Failer, v variant, text []S, want []int) {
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
func expectSorted[S constraints.Integer](t assert.Failer, text []S) {
	t.Helper()
	want := naive.SuffixArray(text)
	for _, v := range variants {
		expectOrder[uint32](t, v, text, want)
		if v.tuning.longestNarrow == 0 || v.tuning == defaultTuning {
			expectOrder[int64](t, v, text, want)
		}
	}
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
	for letters, maxLen := range map[string]int{"\x00\x01": testtext.Sized(11, 7), "\x00\x01\x02": testtext.Sized(7, 4)} {
		for text := range testtext.All(letters, maxLen) {
			expectSorted(t, testtext.Convert[uint16](text))
		}
	}
}

func TestHardTexts(t *testing.T) {
	for _, n := range []int{2, 63, 64, 65, 128, 129, 513, testtext.Sized(3000, 700)} {
		for _, hard := range testtext.Hard(n) {
			t.Run(fmt.Sprint(hard.Name, "/", n), func(t *testing.T) { expectSorted(t, hard.Text) })
		}
	}
}

func TestRandomTexts(t *testing.T) {
	testtext.Check(t, func(t *rapid.T) { expectSorted(t, testtext.Texts(testtext.Sized(2000, 200)).Draw(t, "text")) })
}

// A text too long for the naive sorter is compared with the check and with SACA-K.
func TestLongTexts(t *testing.T) {
	n := testtext.Sized(300_000, 12_000)
	half := testtext.Genome(1, n/2)
	texts := []testtext.Named{
		// Copies leave many pairs tied, side by side with suffixes that differ soon.
		{Name: "copies", Text: slices.Concat(half, half[n/4:], testtext.Genome(2, n/4))},
		{Name: "family", Text: family(n)},
		{Name: "skewed", Text: testtext.Skewed(3, n)},
		{Name: "fibonacci", Text: testtext.Fibonacci(n)},
		{Name: "ruler", Text: ruler(n)},
		{Name: "zigzag", Text: zigzag(n)},
		{Name: "runs", Text: runs(n)},
	}
	crowded, unflagged := defaultTuning, defaultTuning
	crowded.grain, crowded.relayPiece, crowded.leastBlock, crowded.extraAllowance = 1<<10, 1<<8, 1<<8, 0
	unflagged.longestNarrow = 0
	for _, named := range texts {
		t.Run(named.Name, func(t *testing.T) {
			suffixes, err := Build[int32](named.Text, &Options{InPlace: true})
			if err := errors.Join(err, Check(named.Text, suffixes, nil)); err != nil {
				t.Fatal(err)
			}
			want := testtext.Convert[int](suffixes)
			expectOrder[int32](t, variants[0], named.Text, want)
			expectOrder[int32](t, variant{"crowded", Options{Workers: 5}, crowded}, named.Text, want)
			expectOrder[uint32](t, variant{"no bit to spare", Options{Workers: 2}, unflagged}, named.Text, want)
		})
	}
}

// family returns copies of one gene, each a mutant of the last.
func family(n int) (text []byte) {
	random, gene := testtext.Rand(1), testtext.Random(1, 500, testtext.DNA)
	for len(text) < n {
		gene[random.IntN(len(gene))] = testtext.DNA[random.IntN(4)]
		text = append(text, gene...)
	}
	return text[:n]
}

// ruler returns abacabad…, in which every second suffix is LMS at every level.
func ruler(n int) []byte {
	text := make([]byte, n)
	for i := range text {
		text[i] = byte(bits.TrailingZeros(uint(i + 1)))
	}
	return text
}

// zigzag returns low and high bytes in turn, twice over. Its reduced text is as
// long as can be and has many names, which leaves no idle memory.
func zigzag(n int) []byte {
	random, half := testtext.Rand(2), make([]byte, n/4*2)
	for i := range half {
		half[i] = byte(i%2*128 + random.IntN(128))
	}
	return slices.Repeat(half, 2)
}

// runs returns runs of three letters whose lengths vary widely.
func runs(n int) (text []byte) {
	for random := testtext.Rand(3); len(text) < n; {
		text = append(text, slices.Repeat([]byte{byte(random.IntN(3))}, 1+random.IntN(1<<random.IntN(12)))...)
	}
	return text[:n]
}

func expectAlphabet[S constraints.Integer](t *testing.T, symbols ...S) {
	t.Run(fmt.Sprintf("%T/%d from %d", symbols[0], len(symbols), symbols[0]), func(t *testing.T) {
		random, text := testtext.Rand(4), slices.Clone(symbols)
		for range 200 {
			text = append(text, symbols[random.IntN(len(symbols))])
		}
		random.Shuffle(len(text), func(i, k int) { text[i], text[k] = text[k], text[i] })
		text = append(text, text[len(text)-150:]...)
		before := slices.Clone(text)
		if len(text) < 10_000 {
			expectSorted(t, text)
		} else {
			want := naive.SuffixArray(text)
			expectOrder[int32](t, variants[0], text, want)
			expectOrder[int32](t, variants[1], text, want)
		}
		if !slices.Equal(text, before) {
			t.Error("the text has changed")
		}
	})
}

func spaced[S constraints.Integer](first, step S, count int) []S {
	symbols := make([]S, count)
	for i := range symbols {
		symbols[i] = first + S(i)*step
	}
	return symbols
}

func TestAlphabets(t *testing.T) {
	type token int16
	expectAlphabet[int8](t, math.MinInt8, -1, 0, math.MaxInt8)
	expectAlphabet[int8](t, 1, 2, 3)
	expectAlphabet[token](t, -3, -2, 5)
	expectAlphabet[uint16](t, 0, math.MaxUint16)
	expectAlphabet(t, 'a', 'é', '語', '🧬')
	expectAlphabet[uint32](t, 7, 1<<31, math.MaxUint32)
	expectAlphabet[int64](t, math.MinInt64, 0, math.MaxInt64)
	expectAlphabet[uint64](t, math.MaxUint64-1, math.MaxUint64)
	expectAlphabet[uintptr](t, 0, 1, 2)
	expectAlphabet(t, spaced[int](0, 1, 200)...)
	expectAlphabet(t, spaced[int32](-1000, 1000, 256)...)
	expectAlphabet(t, spaced[int32](-1000, 1000, 257)...)
	expectAlphabet(t, spaced[uint16](0, 1, 2500)...)
	if !testing.Short() {
		expectAlphabet(t, spaced[int64](-5, 1<<30, 1<<16)...)
		expectAlphabet(t, spaced[int64](-5, 1<<30, 1<<16+1)...)
	}
}

func TestConformanceTexts(t *testing.T) {
	for _, path := range testtext.Conformance(t, "lcp/*.in") {
		text := testtext.ReadFile(t, path)
		suffixes, err := Build[int32](text, nil)
		if err := errors.Join(err, Check(text, suffixes, nil)); err != nil {
			t.Errorf("%s: %v", path, err)
		}
	}
}

func FuzzBuild(f *testing.F) {
	for _, hard := range testtext.Hard(200) {
		f.Add(hard.Text, uint8(2))
	}
	f.Fuzz(func(t *testing.T, unit []byte, copies uint8) {
		expectSorted(t, slices.Repeat(unit[:min(len(unit), 500)], 1+int(copies%4)))
	})
}
