package testtext

import (
	"flag"
	"fmt"
	"strings"
	"testing"

	"pgregory.net/rapid"
)

// Check is rapid.Check with a fixed seed, unless -rapid.seed gives another.
func Check(t *testing.T, property func(*rapid.T)) {
	t.Helper()
	if seed := flag.Lookup("rapid.seed").Value; seed.String() == "0" {
		if err := seed.Set("1"); err != nil {
			t.Fatal(err)
		}
	}
	rapid.Check(t, property)
}

// Texts generates texts of up to maxLen bytes that are rich in repeats.
func Texts(maxLen int) *rapid.Generator[[]byte] {
	return rapid.Custom(func(t *rapid.T) []byte {
		n := rapid.IntRange(0, maxLen).Draw(t, "length")
		letters := rapid.SampledFrom([]int{2, 1, 3, 4, 5, 9, 26, 256}).Draw(t, "letters")
		copyPercent := rapid.SampledFrom([]int{0, 2, 20}).Draw(t, "copyPercent")
		random := Rand(rapid.Uint64().Draw(t, "seed"))
		text := make([]byte, 0, n)
		for len(text) < n {
			if len(text) == 0 || random.IntN(100) >= copyPercent {
				text = append(text, byte(random.IntN(letters)))
				continue
			}
			from := random.IntN(len(text))
			for i := range random.IntN(min(n-len(text), 64) + 1) {
				text = append(text, text[from+i])
			}
		}
		return text
	})
}

// Panics checks that call panics with a message that holds each of words.
func Panics(t *testing.T, call func(), words ...string) {
	t.Helper()
	defer func() {
		t.Helper()
		message := fmt.Sprint(recover())
		for _, word := range words {
			if !strings.Contains(message, word) {
				t.Errorf("panic is %q, want it to hold %q", message, word)
			}
		}
	}()
	call()
}

// Sized returns full, or short under -short.
func Sized(full, short int) int {
	if testing.Short() {
		return short
	}
	return full
}
