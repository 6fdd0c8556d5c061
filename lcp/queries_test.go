package lcp

import (
	"bytes"
	"maps"
	"slices"
	"sort"
	"testing"

	"github.com/google/go-cmp/cmp"
	"pgregory.net/rapid"

	"github.com/seqindex/seqindex/internal/naive"
	"github.com/seqindex/seqindex/internal/testtext"
	"github.com/seqindex/seqindex/sa"
)

func arraysOf(text []byte) (suffixes, lengths []int32) {
	suffixes = must(sa.Build[int32](text, nil))
	return suffixes, must(FromSuffixArray(text, suffixes, nil))
}

func searcherOf(text []byte) *Searcher[int32, byte] {
	suffixes, lengths := arraysOf(text)
	return must(NewSearcher(text, suffixes, lengths, nil))
}

func prefixesOf(text []byte) *CommonPrefixes[int32] {
	suffixes, lengths := arraysOf(text)
	return must(NewCommonPrefixes(suffixes, lengths, nil))
}

func checkSearch(t failer, s *Searcher[int32, byte], pattern []byte) {
	t.Helper()
	want := naive.Locate(s.text, pattern)
	same(t, "Locate of "+string(pattern), want, s.Locate(pattern))
	first := sort.Search(s.Len(), func(i int) bool { return bytes.Compare(s.text[s.suffixes[i]:], pattern) >= 0 })
	lo, hi := s.Range(pattern)
	same(t, "Range and Count of "+string(pattern), []int{first, first + len(want), len(want)}, []int{lo, hi, s.Count(pattern)})
}

func checkRepeats(t failer, text []byte, minLength int) {
	t.Helper()
	want := naive.MaximalRepeats(text)
	maps.DeleteFunc(want, func(s string, _ []int) bool { return len(s) < minLength })
	suffixes, lengths := arraysOf(text)
	got, last := map[string][]int{}, Repeat{}
	for r := range must(MaximalRepeats(text, suffixes, lengths, minLength)) {
		if r.Hi < last.Hi || r.Hi == last.Hi && r.Length >= last.Length {
			t.Fatalf("%v follows %v", r, last)
		}
		starts := testtext.Convert[int](suffixes[r.Lo:r.Hi])
		slices.Sort(starts)
		got[string(text[starts[0]:][:r.Length])], last = starts, r
	}
	if !maps.EqualFunc(want, got, slices.Equal) {
		t.Fatalf("maximal repeats of %q (-want +got):\n%s", text, cmp.Diff(want, got))
	}
}

func checkCollection(t failer, texts ...[]byte) {
	t.Helper()
	g := must(sa.BuildGeneralized[int64](texts, nil))
	same(t, "Generalized", naive.GeneralizedLCP(texts), testtext.Convert[int](must(Generalized(texts, g, nil))))
	if len(texts) >= 2 {
		a, b := texts[0], texts[1]
		want, got := naive.LongestCommonSubstring(a, b), must(LongestCommonSubstring(a, b, nil))
		same(t, "the longest common substring in a", want, a[got.InA:][:got.Length])
		same(t, "the longest common substring in b", want, b[got.InB:][:got.Length])
	}
}

func TestQueriesOnEveryShortString(t *testing.T) {
	for letters, maxLen := range map[string]int{"ab": sized(8, 5), "abc": sized(5, 3)} {
		for text := range testtext.All(letters, maxLen) {
			s, prefixes := searcherOf(text), prefixesOf(text)
			for pattern := range testtext.All("abc", 3) {
				checkSearch(t, s, pattern)
			}
			for p := range len(text) + 1 {
				for q := range len(text) + 1 {
					if got, want := prefixes.Length(p, q), naive.CommonPrefix(text[p:], text[q:]); got != want {
						t.Fatalf("%q: Length(%d, %d) = %d, want %d", text, p, q, got, want)
					}
				}
			}
			checkRepeats(t, text, 0)
			checkCollection(t, text[:len(text)/2], text[len(text)/2:])
		}
	}
}

func TestQueriesOnHardTexts(t *testing.T) {
	for _, hard := range testtext.Hard(sized(2500, 400)) {
		t.Run(hard.Name, func(t *testing.T) {
			text, random := hard.Text, testtext.Rand(1)
			s, prefixes := searcherOf(text), prefixesOf(text)
			for range 100 {
				p, q := random.IntN(len(text)+1), random.IntN(len(text)+1)
				same(t, "Length", []int{naive.CommonPrefix(text[p:], text[q:])}, []int{prefixes.Length(p, q)})
				pattern := text[p:min(p+1<<random.IntN(9), len(text))]
				checkSearch(t, s, pattern)
				checkSearch(t, s, slices.Concat(pattern, text[q:min(q+2, len(text))]))
			}
			head := text[:min(len(text), 300)]
			checkCollection(t, head, head[len(head)/3:], nil, text, head)
		})
	}
}

func TestRandomRepeatsAndCollections(t *testing.T) {
	testtext.Check(t, func(t *rapid.T) {
		checkRepeats(t, testtext.Texts(sized(80, 20)).Draw(t, "text"), rapid.IntRange(-1, 6).Draw(t, "minLength"))
		texts := rapid.SliceOfN(testtext.Texts(sized(150, 40)), 0, 5).Draw(t, "texts")
		checkCollection(t, texts...)
		checkCollection(t, append(texts, texts...)...)
	})
}

func TestKnownFaultsOfSearch(t *testing.T) {
	for _, c := range []struct {
		text, pattern string
		want          []int
	}{
		{"A\x00C\x00A\x00", "A\x00", []int{0, 4}}, {"A\x00C\x00A\x00", "\x00\x00", nil},
		{"GATTACA", "TTAC", []int{2}}, {"GATTACA", "CTAC", nil},
		{"AAAA", "AA", []int{0, 1, 2}}, {"AAAA", "C", nil}, {"ATATATA", "ATA", []int{0, 2, 4}},
	} {
		same(t, c.text, c.want, searcherOf([]byte(c.text)).Locate([]byte(c.pattern)))
	}
}

func TestMaximalRepeatsStopEarly(t *testing.T) {
	text := []byte("aaaaa")
	suffixes, lengths := arraysOf(text)
	repeats := must(MaximalRepeats(text, suffixes, lengths, 1))
	for range 2 {
		for r := range repeats {
			same(t, "the first repeat", []Repeat{{4, 3, 5}}, []Repeat{r})
			break
		}
	}
}

func TestQueriesDoNotAllocate(t *testing.T) {
	s, prefixes, compact := searcherOf(storedText), prefixesOf(storedText), compactOf(storedText)
	dst := make([]int, 0, len(storedText))
	allocations := testing.AllocsPerRun(3, func() {
		s.Count(storedText[:9])
		s.AppendLocate(dst, storedText[:9])
		prefixes.Length(1, 312)
		compact.AppendRange(dst, 0, compact.Len())
		for i := range compact.Len() {
			compact.At(i)
		}
	})
	if allocations != 0 {
		t.Errorf("%v allocations, want none", allocations)
	}
}

func TestSizes(t *testing.T) {
	const n = 1 << 12
	text := testtext.Random(1, n, testtext.DNA)
	s, prefixes := searcherOf(text), prefixesOf(text)
	const minimaBytes = 4 * (64 + 63 + 61 + 57 + 49 + 33 + 1)
	same(t, "Len and SizeInBytes", []int{n, minimaBytes, n, 4*n + minimaBytes},
		[]int{s.Len(), s.SizeInBytes(), prefixes.Len(), prefixes.SizeInBytes()})
}
