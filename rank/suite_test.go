package rank

import (
	"bytes"
	"fmt"
	"io"
	"slices"
	"testing"

	"github.com/google/go-cmp/cmp"
	"pgregory.net/rapid"

	"github.com/seqindex/seqindex"
	"github.com/seqindex/seqindex/internal/assert"
	"github.com/seqindex/seqindex/internal/container/containertest"
	"github.com/seqindex/seqindex/internal/naive"
	"github.com/seqindex/seqindex/internal/testtext"
)

// vector is what all kinds of bit vector share.
type vector interface {
	io.WriterTo
	io.Closer
	Len() int
	Ones() int
	Bit(i int) bool
	Rank0(i int) int
	Rank1(i int) int
	BitRank1(i int) (bool, int)
	Select0(k int) int
	Select1(k int) int
	SizeInBytes() int
}

// variant is one way to build and load a vector.
type variant struct {
	name, typeName string
	build          func(words []uint64, n int) vector
	read           func(io.Reader) (vector, error)
	open           func(string, *seqindex.OpenOptions) (vector, error)
}

func rrrVariant(name string, opts *RRROptions) variant {
	return variant{
		name, "RRR",
		func(words []uint64, n int) vector { return assert.Must(NewRRR(words, n, opts)) },
		func(r io.Reader) (vector, error) { return ReadRRR(r) },
		func(path string, opts *seqindex.OpenOptions) (vector, error) { return OpenRRR(path, opts) },
	}
}

var variants = []variant{
	{
		"plain", "Plain",
		func(words []uint64, n int) vector { return NewPlain(words, n) },
		func(r io.Reader) (vector, error) { return ReadPlain(r) },
		func(path string, opts *seqindex.OpenOptions) (vector, error) { return OpenPlain(path, opts) },
	},
	{
		"sparse", "Sparse",
		func(words []uint64, n int) vector { return NewSparse(words, n) },
		func(r io.Reader) (vector, error) { return ReadSparse(r) },
		func(path string, opts *seqindex.OpenOptions) (vector, error) { return OpenSparse(path, opts) },
	},
	rrrVariant("rrr", nil),
	rrrVariant("rrr-unpacked", &RRROptions{Unpacked: true}),
	rrrVariant("rrr-5", &RRROptions{BlockSize: 5, SuperblockSize: 4}),
}

func eachVariant(t *testing.T, test func(*testing.T, variant)) {
	t.Helper()
	for _, v := range variants {
		t.Run(v.name, func(t *testing.T) { test(t, v) })
	}
}

func randomBits(seed uint64, n int, density float64) naive.Bits {
	random := testtext.Rand(seed)
	bits := make(naive.Bits, n)
	for i := range bits {
		bits[i] = random.Float64() < density
	}
	return bits
}

// clusteredBits returns stretches of up to longest bits, each with its own density.
func clusteredBits(seed uint64, n, longest int) naive.Bits {
	random := testtext.Rand(seed)
	var bits naive.Bits
	for len(bits) < n {
		density := []float64{0, 0, 0.002, 0.1, 0.5, 0.9, 0.998, 1}[random.IntN(8)]
		bits = append(bits, randomBits(random.Uint64(), 1+random.IntN(longest), density)...)
	}
	return bits[:n]
}

func parseBits(digits string) naive.Bits {
	var bits naive.Bits
	for _, digit := range digits {
		if digit != ' ' {
			bits = append(bits, digit == '1')
		}
	}
	return bits
}

// mismatch asks got every query and describes the first wrong answer, if any.
func mismatch(got vector, want naive.Bits) string {
	ones, zeros := want.Positions(true), want.Positions(false)
	if got.Len() != len(want) || got.Ones() != len(ones) {
		return fmt.Sprintf("Len, Ones = %d, %d, want %d, %d", got.Len(), got.Ones(), len(want), len(ones))
	}
	ranks := want.Ranks(true)
	for i, wantBit := range want {
		if bit, rank := got.BitRank1(i); bit != wantBit || rank != ranks[i] || got.Bit(i) != wantBit {
			return fmt.Sprintf("at %d: BitRank1 = %t, %d and Bit = %t, want %t, %d", i, bit, rank, got.Bit(i), wantBit, ranks[i])
		}
	}
	for _, query := range []struct {
		name string
		ask  func(int) int
		want []int
	}{
		{"Rank1", got.Rank1, ranks},
		{"Rank0", got.Rank0, want.Ranks(false)},
		{"Select1", got.Select1, append(ones, -1, -1)},
		{"Select0", got.Select0, append(zeros, -1, -1)},
	} {
		answers := make([]int, len(query.want))
		for i := range answers {
			answers[i] = query.ask(i)
		}
		if !slices.Equal(answers, query.want) {
			return query.name + " (-want +got):\n" + cmp.Diff(query.want, answers)
		}
	}
	return ""
}

// check builds from words with dirty padding, stores, loads and compares.
func (v variant) check(tb testing.TB, bits naive.Bits) {
	tb.Helper()
	words := append(slices.Clone(bits), slices.Repeat(naive.Bits{true}, len(bits)%3*50)...).Words()
	original := slices.Clone(words)
	built := v.build(words, len(bits))
	if !slices.Equal(words, original) {
		tb.Fatalf("%d bits: the builder changed its input", len(bits))
	}
	clear(words)
	stored := containertest.Bytes(tb, built)
	if !bytes.Equal(stored, containertest.Bytes(tb, v.build(bits.Words(), len(bits)))) {
		tb.Fatalf("%d bits: the padding shows in the stored vector", len(bits))
	}
	got, err := v.read(bytes.NewReader(stored))
	if err != nil {
		tb.Fatalf("%d bits: %v", len(bits), err)
	}
	if len(bits)%2 == 0 {
		got = built
	}
	if fault := mismatch(got, bits); fault != "" {
		tb.Fatalf("%s of %d bits: %s", v.name, len(bits), fault)
	}
}

func TestEveryShortLength(t *testing.T) {
	eachVariant(t, func(t *testing.T, v variant) {
		for n := range testtext.Sized(1000, 130) {
			v.check(t, randomBits(uint64(n), n, []float64{0.5, 0.05, 0.95}[n/3%3]))
		}
	})
}

func TestEveryShortString(t *testing.T) {
	eachVariant(t, func(t *testing.T, v variant) {
		for digits := range testtext.All("01", testtext.Sized(9, 5)) {
			v.check(t, parseBits(string(digits)))
		}
	})
}

func TestLengthsAtEdges(t *testing.T) {
	edges := []int{63, 64, halfBits, lineBits, 63 * 16, 1280, plainSampleGap, lineBits * linesPerGroup, 63 * 16 * 64}
	eachVariant(t, func(t *testing.T, v variant) {
		for _, edge := range edges[:testtext.Sized(len(edges), 6)] {
			for n := edge - 1; n <= edge+1; n++ {
				for _, density := range []float64{0, 0.5, 1} {
					v.check(t, randomBits(1, n, density))
				}
			}
		}
	})
}

func TestClusteredBits(t *testing.T) {
	eachVariant(t, func(t *testing.T, v variant) {
		n := testtext.Sized(200_000, 20_000)
		v.check(t, clusteredBits(1, n, 300))
		v.check(t, clusteredBits(2, n+1, n/8))
		ends := make(naive.Bits, n)
		ends[0], ends[1], ends[n-1] = true, true, true
		v.check(t, ends)
	})
}

func TestAnyRRROptions(t *testing.T) {
	testtext.Check(t, func(rt *rapid.T) {
		opts := &RRROptions{
			BlockSize:      rapid.IntRange(0, largestBlock).Draw(rt, "block"),
			SuperblockSize: rapid.IntRange(0, 70).Draw(rt, "superblock"),
			Unpacked:       rapid.Bool().Draw(rt, "unpacked"),
		}
		bits := clusteredBits(rapid.Uint64().Draw(rt, "seed"), rapid.IntRange(0, testtext.Sized(6000, 600)).Draw(rt, "n"), 200)
		built := assert.Must(NewRRR(bits.Words(), len(bits), opts))
		if fault := mismatch(assert.Must(ReadRRR(bytes.NewReader(containertest.Bytes(t, built)))), bits); fault != "" {
			rt.Fatal(fault)
		}
	})
}

func TestPaddingIsNotZeros(t *testing.T) {
	eachVariant(t, func(t *testing.T, v variant) {
		got := v.build([]uint64{^uint64(0), 0}, 65)
		if diff := cmp.Diff([]int{64, -1}, []int{got.Select0(0), got.Select0(1)}); diff != "" {
			t.Error(diff)
		}
	})
}

func TestNoSuchBit(t *testing.T) {
	eachVariant(t, func(t *testing.T, v variant) {
		got := v.build([]uint64{0}, 5)
		if diff := cmp.Diff([]int{0, -1, -1, -1}, []int{got.Rank1(5), got.Select1(0), got.Select1(-1), got.Select0(-1)}); diff != "" {
			t.Error(diff)
		}
	})
}

// queriesAt returns each method that takes an argument, called with i.
func queriesAt(v vector, i int) map[string]func() {
	return map[string]func(){
		"Bit":      func() { v.Bit(i) },
		"BitRank1": func() { v.BitRank1(i) },
		"Rank0":    func() { v.Rank0(i) },
		"Rank1":    func() { v.Rank1(i) },
		"Select0":  func() { v.Select0(i) },
		"Select1":  func() { v.Select1(i) },
	}
}

func TestPositionOutOfRangePanics(t *testing.T) {
	eachVariant(t, func(t *testing.T, v variant) {
		got := v.build([]uint64{5}, 10)
		for method, first := range map[string]int{"Bit": 10, "BitRank1": 10, "Rank0": 11, "Rank1": 11} {
			for _, i := range []int{-1, first} {
				testtext.Panics(t, queriesAt(got, i)[method], "rank."+v.typeName+"."+method+":", "out of range")
			}
		}
	})
}

func TestQueriesDoNotAllocate(t *testing.T) {
	eachVariant(t, func(t *testing.T, v variant) {
		for method, query := range queriesAt(v.build(randomBits(1, 5000, 0.5).Words(), 5000), 1234) {
			if allocations := testing.AllocsPerRun(10, query); allocations != 0 {
				t.Errorf("%s allocates %v times", method, allocations)
			}
		}
	})
}
