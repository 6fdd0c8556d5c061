package wavelet

import (
	"errors"
	"slices"
	"testing"

	"github.com/seqindex/seqindex"
	"github.com/seqindex/seqindex/internal/testtext"
)

func TestMarker(t *testing.T) {
	random := testtext.Rand(1)
	withRare := testtext.Random(1, 3000, testtext.DNA)
	copy(withRare[700:], "NNNNNRYNNKNNNMNNW")
	for _, named := range append(testtext.Hard(1500), testtext.Named{Name: "rare", Text: withRare}) {
		seq, tree := named.Text, mustNew(t, named.Text, Options{})
		marker, err := NewMarker(tree)
		if err != nil {
			t.Fatal(err)
		}
		letters := slices.Compact(slices.Sorted(slices.Values(seq)))
		for _, gap := range []int{1, 3, 40, 200, 300, 700} {
			words := len(seq)/64 + 1
			from := 64 * random.IntN(words/2+1)
			want, got, cuts := make([]uint64, words), make([]uint64, words), make([]uint64, words)
			for i := random.IntN(gap); from+i <= len(seq); i += 1 + random.IntN(gap) {
				cuts[i/64] |= 1 << (i % 64)
				for _, c := range letters {
					sorted := tree.CountLess(c) + tree.Rank(c, from+i)
					want[sorted/64] |= 1 << (sorted % 64)
				}
			}
			if marker.Mark(got, cuts, from); !slices.Equal(got, want) {
				t.Fatalf("%s, cuts up to %d apart from %d: got %x, want %x", named.Name, gap, from, got, want)
			}
		}
	}
}

func TestProjectCutsMatchesPlainGo(t *testing.T) {
	random := testtext.Rand(1)
	for fill := range uint(64) {
		mask, cuts := make([]uint64, 9), make([]uint64, 9)
		for w := range mask {
			mask[w] = [...]uint64{0, ^uint64(0), random.Uint64(), 1 << random.IntN(64)}[random.IntN(4)]
			cuts[w] = [...]uint64{0, random.Uint64(), 1 << random.IntN(64)}[random.IntN(3)]
		}
		want, got := make([]uint64, 11), make([]uint64, 11)
		projectCutsGeneric(want, mask, cuts, fill)
		projectCuts(got, mask, cuts, fill)
		expect(t, "projectCuts agrees", slices.Equal(want, got), true)
	}
}

func TestMarkerMisuse(t *testing.T) {
	seq := testtext.Periodic(100, "ab")
	if _, err := NewMarker(mustNew(t, seq, Options{Shape: Huffman})); !errors.Is(err, seqindex.ErrOption) {
		t.Errorf("on the Huffman shape: got %v, want ErrOption", err)
	}
	tree := mustNew(t, seq, Options{})
	marker, _ := NewMarker(tree)
	dst := make([]uint64, 2)
	testtext.Panics(t, func() { marker.Mark(dst, []uint64{1}, 3) }, "wavelet.Marker.Mark", "from 3")
	testtext.Panics(t, func() { marker.Mark(dst, []uint64{1 << 37}, 64) }, "wavelet.Marker.Mark", "up to 37")
	testtext.Panics(t, func() { marker.Mark(dst[:1], []uint64{1}, 0) }, "wavelet.Marker.Mark", "1 words")
	expect(t, "Close", tree.Close(), nil)
	testtext.Panics(t, func() { marker.Mark(dst, []uint64{1}, 0) }, "wavelet.Marker.Mark", "closed")
}
