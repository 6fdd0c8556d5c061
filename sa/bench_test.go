package sa

import (
	"index/suffixarray"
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
