// Package testtext makes the seeded texts that tests and benchmarks run on.
package testtext

import (
	"bytes"
	"iter"
	"math/rand/v2"
	"slices"

	"golang.org/x/exp/constraints"
)

// Common alphabets.
const (
	DNA     = "ACGT"
	Protein = "ACDEFGHIKLMNPQRSTVWY"
)

// Named is a text with a name fit for a subtest.
type Named struct {
	Name string
	Text []byte
}

// Rand returns a generator that depends on seed alone.
func Rand(seed uint64) *rand.Rand { return rand.New(rand.NewPCG(seed, 0)) }

// Random returns n letters drawn evenly from letters.
func Random(seed uint64, n int, letters string) []byte {
	random := Rand(seed)
	text := make([]byte, n)
	for i := range text {
		text[i] = letters[random.IntN(len(letters))]
	}
	return text
}

// Skewed returns n bytes whose frequencies fall off like those of a language.
func Skewed(seed uint64, n int) []byte {
	zipf := rand.NewZipf(Rand(seed), 2.5, 12, 255)
	text := make([]byte, n)
	for i := range text {
		text[i] = byte(zipf.Uint64() * 37) // so that frequency does not follow order
	}
	return text
}

// Genome returns n random bases with slightly mutated repeats and a few runs of N.
func Genome(seed uint64, n int) []byte {
	text := Random(seed, n, DNA)
	random := Rand(seed + 1)
	for copied := 0; n >= 16 && copied < n/4; {
		length := 1 + random.IntN(min(n/8, 2000))
		repeat := text[random.IntN(n-length):][:length]
		copy(repeat, text[random.IntN(n-length):])
		for range length / 50 {
			repeat[random.IntN(length)] = DNA[random.IntN(len(DNA))]
		}
		copied += length
	}
	for range min(3, n/64) {
		copy(text[random.IntN(n):], bytes.Repeat([]byte{'N'}, n/64))
	}
	return text
}

// Periodic returns the first n bytes of unit repeated.
func Periodic(n int, unit string) []byte {
	return bytes.Repeat([]byte(unit), n/len(unit)+1)[:n]
}

// Fibonacci returns the first n letters of the Fibonacci word, which drives
// recursive suffix sorters to their greatest depth.
func Fibonacci(n int) []byte {
	word := append(make([]byte, 0, max(n, 2)), "ab"...)
	for previous := 1; len(word) < n; {
		word, previous = append(word, word[:min(previous, n-len(word))]...), len(word)
	}
	return word[:n]
}

// Hard returns texts of at most n bytes that tend to break text indexes.
func Hard(n int) []Named {
	var everyByte []byte
	for c := range 256 {
		everyByte = append(everyByte, byte(c))
	}
	descending := Periodic(n, string(everyByte))
	slices.Reverse(descending)
	return []Named{
		{"empty", []byte{}},
		{"one symbol", []byte("a")},
		{"one letter", Periodic(n, "a")},
		{"zeros", make([]byte, n)},
		{"period 2", Periodic(n, "CA")},
		{"period 7", Periodic(n, "GATTACA")},
		{"fibonacci", Fibonacci(n)},
		{"ascending bytes", Periodic(n, string(everyByte))},
		{"descending bytes", descending},
		{"random bytes", Random(1, n, string(everyByte))},
		{"sentinel lookalikes", Random(2, n, "\x00$\xff")},
		{"dna", Random(3, n, DNA)},
		{"genome", Genome(4, n)},
		{"protein", Random(5, n, Protein)},
		{"skewed", Skewed(6, n)},
	}
}

// All yields every string of up to maxLen letters, each in a slice of its own.
func All(letters string, maxLen int) iter.Seq[[]byte] {
	return func(yield func([]byte) bool) {
		for length, count := 0, 1; length <= maxLen; length, count = length+1, count*len(letters) {
			for number := range count {
				text := make([]byte, length)
				for i := range text {
					text[i], number = letters[number%len(letters)], number/len(letters)
				}
				if !yield(text) {
					return
				}
			}
		}
	}
}

// Convert returns values as another integer type.
func Convert[To, From constraints.Integer](values []From) []To {
	converted := make([]To, len(values))
	for i, value := range values {
		converted[i] = To(value)
	}
	return converted
}
