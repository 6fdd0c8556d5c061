package packed

import (
	"testing"

	"github.com/seqindex/seqindex/internal/testtext"
)

func TestEveryWidthKeepsItsValues(t *testing.T) {
	const n = 130
	random := testtext.Rand(1)
	for width := range 65 {
		array, want := New(n, width), make([]uint64, n)
		for range 4 * n { // most values are overwritten, beside neighbours that are set
			i := random.IntN(n)
			want[i] = random.Uint64() >> (64 - width)
			array.Set(i, want[i])
		}
		view, ok := View(array.Words(), n, width)
		for i := range want {
			if !ok || view.At(i) != want[i] {
				t.Fatalf("width %d: value %d is wrong, or the view was refused", width, i)
			}
		}
	}
}

func TestViewRefusesWordsThatDoNotFit(t *testing.T) {
	array := New(100, 7)
	for _, c := range []struct{ n, width int }{{200, 7}, {10, 7}, {-1, 7}, {100, -7}, {10, 70}} {
		if _, ok := View(array.Words(), c.n, c.width); ok {
			t.Errorf("accepted %+v", c)
		}
	}
}
