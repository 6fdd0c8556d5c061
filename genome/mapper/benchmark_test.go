package mapper_test

import (
	"io"
	"testing"

	"github.com/seqindex/seqindex/genome"
	"github.com/seqindex/seqindex/genome/fastx"
	"github.com/seqindex/seqindex/genome/mapper"
)

const benchmarkLength = 150

func benchmarkInput(b *testing.B) (*genome.Index, library) {
	size, pairs := 2_000_000, 5000
	if testing.Short() {
		size, pairs = 20_000, 50
	}
	reference := repetitive(1, size)
	b.ReportAllocs()
	return indexOf(b, reference), simulate(1, reference, pairs, benchmarkLength, 0.01)
}

func BenchmarkMap(b *testing.B) {
	index, l := benchmarkInput(b)
	for _, finder := range finders {
		b.Run(finder.String(), func(b *testing.B) {
			m := mapperOf(b, index, &mapper.Options{Finder: finder})
			b.ReportAllocs()
			b.SetBytes(benchmarkLength)
			var place mapper.Mapping
			for i := 0; b.Loop(); i = (i + 1) % len(l.reads) {
				m.Map(&place, l.reads[i])
			}
		})
	}
}

func BenchmarkMapPair(b *testing.B) {
	index, l := benchmarkInput(b)
	m := mapperOf(b, index, nil)
	b.SetBytes(2 * benchmarkLength)
	var first, last mapper.Mapping
	for i := 0; b.Loop(); i = (i + 1) % len(l.reads) {
		m.MapPair(&first, &last, l.reads[i], l.mates[i])
	}
}

func BenchmarkWriteSAM(b *testing.B) {
	index, l := benchmarkInput(b)
	m, reads, mates := mapperOf(b, index, nil), fastq(l.reads...), fastq(l.mates...)
	for i, name := range []string{"single", "paired"} {
		b.Run(name, func(b *testing.B) {
			b.ReportAllocs()
			b.SetBytes(int64((i + 1) * benchmarkLength * len(l.reads)))
			for b.Loop() {
				mateReader := []*fastx.Reader{nil, readerOf(b, mates)}[i]
				if _, err := m.WriteSAM(b.Context(), io.Discard, readerOf(b, reads), mateReader, nil); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
