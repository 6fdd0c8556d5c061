package fmi

import (
	"math/rand/v2"
	"slices"

	"golang.org/x/exp/constraints"
	"pgregory.net/rapid"

	"github.com/seqindex/seqindex/internal/assert"
	"github.com/seqindex/seqindex/internal/naive"
	"github.com/seqindex/seqindex/internal/testtext"
)

func equal[E comparable](t assert.Failer, got, want E, what ...any) {
	if got != want {
		t.Helper()
		t.Fatalf("%v = %v, want %v", what, got, want)
	}
}

func asBytes(texts ...string) [][]byte {
	converted := make([][]byte, len(texts))
	for i, text := range texts {
		converted[i] = []byte(text)
	}
	return converted
}

// somePatterns returns parts of the texts joined, some with a symbol changed, and the empty pattern.
func somePatterns[S constraints.Integer](random *rand.Rand, texts [][]S, count, maxLen int) [][]S {
	all := append(slices.Concat(texts...), 7)
	patterns := [][]S{nil}
	for len(patterns) < count {
		lo := random.IntN(len(all))
		pattern := slices.Clone(all[lo:min(lo+1+random.IntN(maxLen), len(all))])
		for random.IntN(3) == 0 {
			pattern[random.IntN(len(pattern))] = all[random.IntN(len(all))] + S(random.IntN(8)/7)
		}
		patterns = append(patterns, pattern)
	}
	return patterns
}

func naiveHits[S constraints.Integer](texts [][]S, pattern []S) []Hit {
	var hits []Hit
	for _, hit := range naive.LocateAll(texts, pattern) {
		hits = append(hits, Hit{hit[0], hit[1]})
	}
	return hits
}

func drawOptions(t *rapid.T) *Options {
	return &Options{
		SampleRate:     rapid.SampledFrom([]int{0, 1, 2, 3, 7, 1000}).Draw(t, "rate"),
		KmerTableBytes: rapid.SampledFrom([]int{0, -1, 30, 1 << 20}).Draw(t, "table"),
		Compressed:     rapid.IntRange(0, 3).Draw(t, "compressed") == 3,
	}
}

// drawTexts cuts one text into several, some empty, so that they share their repeats.
func drawTexts(t *rapid.T, maxLen int) [][]byte {
	var texts [][]byte
	rest := testtext.Texts(maxLen).Draw(t, "text")
	for range rapid.IntRange(0, 5).Draw(t, "cuts") {
		cut := rapid.IntRange(0, len(rest)).Draw(t, "cut")
		texts, rest = append(texts, rest[:cut]), rest[cut:]
	}
	return append(texts, rest)
}

func complementBase(c byte) byte {
	if i := slices.Index([]byte("ACGT"), c); i >= 0 {
		return "TGCA"[i]
	}
	return c
}

// withImages returns the texts of a mirrored index.
func withImages[S constraints.Integer](texts [][]S, mirror func(S) S) [][]S {
	var all [][]S
	for _, text := range texts {
		image := make([]S, len(text))
		for i, c := range text {
			image[len(text)-1-i] = mirror(c)
		}
		all = append(all, text, image)
	}
	return all
}
