package rank

import (
	"testing"

	"pgregory.net/rapid"

	"github.com/seqindex/seqindex/internal/assert"
	"github.com/seqindex/seqindex/internal/naive"
	"github.com/seqindex/seqindex/internal/testtext"
)

func TestBuilder(t *testing.T) {
	testtext.Check(t, func(rt *rapid.T) {
		want := make(naive.Bits, rapid.IntRange(0, 130).Draw(rt, "n"))
		builder := NewBuilder(len(want))
		for range rapid.IntRange(0, 12).Draw(rt, "steps") {
			word, width, bit := rapid.Uint64().Draw(rt, "word"), rapid.IntRange(0, 64).Draw(rt, "width"), rapid.Bool().Draw(rt, "bit")
			builder.AppendWord(word, width)
			for i := range width {
				want = append(want, word>>i&1 != 0)
			}
			builder.Append(bit)
			want = append(want, bit)
			i := rapid.IntRange(0, builder.Len()-1).Draw(rt, "i")
			want[i] = !want[i]
			builder.Set(i, want[i])
		}
		vectors := []vector{builder.Plain(), builder.Sparse(), assert.Must(builder.RRR(nil))}
		builder.Append(true)
		builder.Set(0, len(want) == 0 || !want[0])
		for _, v := range vectors {
			if fault := mismatch(v, want); fault != "" {
				rt.Fatalf("%T: %s", v, fault)
			}
		}
	})
}

func TestBuilderMisusePanics(t *testing.T) {
	testtext.Panics(t, func() { NewBuilder(-1) }, "rank.NewBuilder")
	testtext.Panics(t, func() { NewBuilder(3).Set(3, true) }, "rank.Builder.Set", "out of range")
	testtext.Panics(t, func() { new(Builder).AppendWord(0, 65) }, "rank.Builder.AppendWord", "65")
}
