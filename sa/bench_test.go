package sa

import (
	"index/suffixarray"
	"slices"
	"testing"

	"github.com/seqindex/seqindex/internal/testtext"
)

// eachText runs a benchmark on each text.
func eachText(b *testing.B, run func(b *testing.B, text []byte)) {
	for _, named := range testtext.Benchmarks(b) {
		b.Run(named.Name, func(b *testing.B) {
			b.SetBytes(int64(len(named.Text)))
			b.ReportAllocs()
			run(b, named.Text)
		})
	}
}

func benchmarkBuild[P Position](b *testing.B, opts *Options) {
	eachText(b, func(b *testing.B, text []byte) {
		for b.Loop() {
			if _, err := Build[P](text, opts); err != nil {
				b.Fatal(err)
			}
		}
	})
}

// Use -cpu to vary the number of workers.
func BenchmarkBuild(b *testing.B)        { benchmarkBuild[int32](b, nil) }
func BenchmarkBuildInt64(b *testing.B)   { benchmarkBuild[int64](b, nil) }
func BenchmarkBuildInPlace(b *testing.B) { benchmarkBuild[int32](b, &Options{InPlace: true}) }

func BenchmarkStandardLibrary(b *testing.B) {
	eachText(b, func(b *testing.B, text []byte) {
		for b.Loop() {
			suffixarray.New(text)
		}
	})
}

func benchmarkOnArray(b *testing.B, run func(text []byte, suffixes []int32) error) {
	eachText(b, func(b *testing.B, text []byte) {
		suffixes, err := Build[int32](text, nil)
		for err == nil && b.Loop() {
			err = run(text, suffixes)
		}
		if err != nil {
			b.Fatal(err)
		}
	})
}

func BenchmarkCheck(b *testing.B) {
	benchmarkOnArray(b, func(text []byte, suffixes []int32) error { return Check(text, suffixes, nil) })
}

func BenchmarkInverse(b *testing.B) {
	benchmarkOnArray(b, func(_ []byte, suffixes []int32) error {
		_, err := Inverse(suffixes, nil)
		return err
	})
}

func BenchmarkBuildGeneralized(b *testing.B) {
	eachText(b, func(b *testing.B, text []byte) {
		reads := slices.Collect(slices.Chunk(text, 150))
		for b.Loop() {
			if _, err := BuildGeneralized[int32](reads, nil); err != nil {
				b.Fatal(err)
			}
		}
	})
}
