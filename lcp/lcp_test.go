package lcp

import (
	"bytes"
	"errors"
	"fmt"
	"math"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"golang.org/x/exp/constraints"
	"pgregory.net/rapid"

	"github.com/seqindex/seqindex/bwt"
	"github.com/seqindex/seqindex/internal/naive"
	"github.com/seqindex/seqindex/internal/testtext"
	"github.com/seqindex/seqindex/sa"
)

// failer is what testing.T and rapid.T share.
type failer interface {
	Helper()
	Fatalf(format string, args ...any)
}

// same is cmp.Diff behind a comparison that is quick on long slices.
func same[T comparable](t failer, what string, want, got []T) {
	t.Helper()
	if !slices.Equal(want, got) {
		t.Fatalf("%s (-want +got):\n%s", what, cmp.Diff(want, got))
	}
}

// must returns value, for calls that a test has no reason to see fail.
func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// checkBuilders runs every builder on text.
func checkBuilders[P sa.Position, S constraints.Integer](t failer, text []S, lengths []int, opts *Options) {
	t.Helper()
	want, original := testtext.Convert[P](lengths), slices.Clone(text)
	suffixes, transform := must(sa.Build[P](text, nil)), must(bwt.New(text, nil))
	same(t, "FromBWT", want, must(FromBWT[P](transform, opts)))
	same(t, "FromSuffixArray", want, must(FromSuffixArray(text, suffixes, opts)))
	permuted := make([]P, len(text))
	for i, suffix := range suffixes {
		permuted[suffix] = want[i]
	}
	same(t, "Permuted", permuted, must(Permuted(text, suffixes, opts)))
	compact := must(CompactFromBWT(transform, opts))
	checkCompact(t, compact, lengths)
	same(t, "the bytes of NewCompact", stored(compact), stored(must(NewCompact(want, opts))))
	same(t, "the text afterwards", original, text)
}

func TestWorkedExamples(t *testing.T) {
	for text, want := range map[string][]int{
		"":            {},
		"banana":      {0, 1, 3, 0, 0, 2},
		"mississippi": {0, 1, 1, 4, 0, 0, 1, 0, 2, 1, 3},
		"abrakadabra": {0, 1, 4, 1, 1, 0, 3, 0, 0, 0, 2},
		"ococonut":    {0, 2, 0, 0, 3, 1, 0, 0},
	} {
		checkBuilders[int32](t, []byte(text), want, nil)
	}
}

func TestEveryShortString(t *testing.T) {
	for letters, maxLen := range map[string]int{"ab": 9, "\x00$\xff": 6} {
		for text := range testtext.All(letters, maxLen) {
			checkBuilders[int32](t, text, naive.LCP(text), nil)
		}
	}
}

func TestHardTexts(t *testing.T) {
	for _, hard := range testtext.Hard(3000) {
		t.Run(hard.Name, func(t *testing.T) {
			want := naive.LCP(hard.Text)
			checkBuilders[uint32](t, hard.Text, want, nil)
			checkBuilders[int64](t, hard.Text, want, &Options{Compressed: true})
		})
	}
}

// spread maps bytes to symbols in another order, negative ones included.
func spread[S constraints.Integer](text []byte, factor S) []S {
	symbols := make([]S, len(text))
	for i, c := range text {
		symbols[i] = (S(c) - 2) * factor
	}
	return symbols
}

func checkAgainstNaive[P sa.Position, S constraints.Integer](t failer, text []S, opts *Options) {
	t.Helper()
	checkBuilders[P](t, text, naive.LCP(text), opts)
}

func TestRandomTexts(t *testing.T) {
	testtext.Check(t, func(t *rapid.T) {
		text, opts := testtext.Texts(600).Draw(t, "text"), &Options{Compressed: rapid.Bool().Draw(t, "compressed")}
		checkAgainstNaive[int32](t, text, opts)
		checkAgainstNaive[int64](t, spread[int8](text, 37), opts)
		checkAgainstNaive[uint32](t, spread[uint16](text, 256), opts)
		checkAgainstNaive[int32](t, spread[int64](text, math.MaxInt64/200), opts)
	})
}

func TestLargeAlphabet(t *testing.T) {
	random := testtext.Rand(1)
	text := make([]int32, 6000)
	for i := range text {
		text[i] = random.Int32N(4000) - 2000
	}
	checkAgainstNaive[int32](t, append(text, text[100:900]...), nil)
}

// longText is long enough to be shared among workers.
func longText() []byte {
	if testing.Short() {
		return testtext.Genome(1, 140_000)
	}
	return testtext.Genome(1, 600_000)
}

func TestWorkersDoNotChangeResults(t *testing.T) {
	text := longText()
	suffixes := must(sa.Build[int32](text, nil))
	want := make([]int, len(text))
	for i := 1; i < len(text); i++ {
		want[i] = naive.CommonPrefix(text[suffixes[i-1]:], text[suffixes[i]:])
	}
	for _, workers := range []int{1, 7} {
		checkBuilders[int32](t, text, want, &Options{Workers: workers})
	}
}

func TestConformance(t *testing.T) {
	for _, path := range testtext.Conformance(t, "lcp/*.in") {
		t.Run(filepath.Base(path), func(t *testing.T) {
			_, body, _ := bytes.Cut(testtext.ReadFile(t, path), []byte("\n"))
			text := strings.NewReplacer("\n", "", "\r", "").Replace(string(body)) + "$"
			answer := string(testtext.ReadFile(t, strings.TrimSuffix(path, ".in")+".out"))
			var want []int
			for _, field := range strings.FieldsFunc(answer, func(r rune) bool { return strings.ContainsRune("[], \r\n", r) }) {
				want = append(want, max(must(strconv.Atoi(field)), 0))
			}
			checkBuilders[int32](t, []byte(text), want[:len(want)-1], nil)
		})
	}
}

func TestFromBWTAcceptsOnlyTransforms(t *testing.T) {
	const letters, maxLen = "abc", 5
	valid := map[string]bool{}
	for text := range testtext.All(letters, maxLen) {
		valid[fmt.Sprint(naive.BWT(text))] = true
	}
	for symbols := range testtext.All(letters, maxLen) {
		for primary := -1; primary <= len(symbols)+1; primary++ {
			_, err := FromBWT[int32](bwt.Transform[byte]{Symbols: symbols, Primary: primary}, nil)
			if want := valid[fmt.Sprint(symbols, primary)]; want && err != nil || !want && !errors.Is(err, bwt.ErrInvalid) {
				t.Fatalf("FromBWT(%q, %d): %v; valid: %t", symbols, primary, err, want)
			}
		}
	}
}
