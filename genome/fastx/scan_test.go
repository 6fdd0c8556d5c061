package fastx

import (
	"bytes"
	"testing"

	"github.com/seqindex/seqindex/internal/testtext"
)

func TestSpansStopAtEveryWrongByte(t *testing.T) {
	for name, span := range map[string]func([]byte, uint64, uint64, uint64) int{"spanBetween": spanBetween, "wordsBetween": wordsBetween} {
		for _, n := range []int{1, 8, 15, 16, 17, 32, 37} {
			for at := range n {
				for c := range 256 {
					text := bytes.Repeat([]byte("G"), n+16)[:n] // a load past the end would find more letters
					text[at] = byte(c)
					check := func(got int, isFit bool) {
						want := at
						if isFit {
							want = n
						}
						if got > want || got < want-15 {
							t.Fatalf("%s(%q) = %d, want up to 15 less than %d", name, text, got, want)
						}
					}
					check(span(text, lowerCase, 'a', 'z'), 'a' <= c && c <= 'z' || 'A' <= c && c <= 'Z')
					check(span(text, 0, '!', '~'), '!' <= c && c <= '~')
				}
			}
		}
	}
}

func TestJoinLinesTakesTheTidyOnes(t *testing.T) {
	for name, join := range map[string]func(dst, text []byte) (int, int){"joinLines": joinLines, "joinLinesByWords": joinLinesByWords} {
		for seed := range uint64(2000) {
			random := testtext.Rand(seed)
			whole := testtext.Random(seed, 120, "AZazCGTACGTACGT\n")
			whole[random.IntN(len(whole))] = byte(seed)
			text := whole[:random.IntN(len(whole))]
			dst := make([]byte, len(text)+16)
			letters, lines := join(dst[:len(text)], text)

			tidy := text[:len(text)-len(bytes.TrimLeft(text, "\nABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz"))]
			least := bytes.Count(tidy[:max(0, min(len(tidy), len(text)-16))], []byte("\n"))
			all := bytes.Split(tidy, []byte("\n"))
			if lines < least || lines >= len(all) || !bytes.Equal(dst[:letters], bytes.Join(all[:lines], nil)) || !bytes.Equal(dst[len(text):], make([]byte, 16)) {
				t.Fatalf("%s(%q) = %d, %d, and wrote %q", name, text, letters, lines, dst)
			}
		}
	}
}
