package lz78

import (
	"errors"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"golang.org/x/exp/constraints"
	"pgregory.net/rapid"

	"github.com/seqindex/seqindex"
	"github.com/seqindex/seqindex/internal/assert"
	"github.com/seqindex/seqindex/internal/naive"
	"github.com/seqindex/seqindex/internal/testtext"
)

func checkParse[S constraints.Integer](t assert.Failer, text []S) {
	t.Helper()
	spelled := [][]S{nil}
	phrases := assert.Must(Parse(text, nil))
	for _, phrase := range phrases {
		spelled = append(spelled, append(slices.Clone(spelled[phrase.Prefix]), phrase.Symbol))
	}
	if want := naive.LZ78(text); !slices.EqualFunc(spelled[1:], want, slices.Equal) {
		t.Fatalf("Parse(%v) spells %v, want %v", text, spelled[1:], want)
	}
	if got := assert.Must(Decode(phrases)); !slices.Equal(got, text) {
		t.Fatalf("Decode(Parse(%v)) = %v", text, got)
	}
}

func TestParseOfWorkedExamples(t *testing.T) {
	for text, want := range map[string][]Phrase[byte]{
		"":        {},
		"aabaab":  {{0, 'a'}, {1, 'b'}, {1, 'a'}, {0, 'b'}},
		"abaaaba": {{0, 'a'}, {0, 'b'}, {1, 'a'}, {1, 'b'}, {0, 'a'}},
	} {
		if diff := cmp.Diff(want, assert.Must(Parse([]byte(text), nil))); diff != "" {
			t.Errorf("%q: %s", text, diff)
		}
	}
}

func TestParse(t *testing.T) {
	for text := range testtext.All("abc", testtext.Sized(7, 4)) {
		checkParse(t, text)
	}
	for _, hard := range testtext.Hard(testtext.Sized(2000, 200)) {
		checkParse(t, hard.Text)
	}
	testtext.Check(t, func(rt *rapid.T) {
		symbols := rapid.SampledFrom([]int64{math.MinInt64, -1, 0, 1 << 32, math.MaxInt64})
		checkParse(rt, rapid.SliceOfN(symbols, 0, 200).Draw(rt, "text"))
	})
}

func TestDecodeRefusesBadPhrases(t *testing.T) {
	for _, prefix := range []int{-1, 2, math.MaxInt} {
		_, err := Decode([]Phrase[byte]{{0, 'a'}, {prefix, 'b'}})
		if !errors.Is(err, seqindex.ErrOption) || !strings.Contains(err.Error(), "phrases[1]") {
			t.Errorf("prefix %d: got %v", prefix, err)
		}
	}
	chain := make([]Phrase[byte], 100_000)
	for j := range chain {
		chain[j].Prefix = j
	}
	if _, err := Decode(chain); !errors.Is(err, seqindex.ErrTooLong) {
		t.Errorf("five billion symbols: got %v", err)
	}
}
