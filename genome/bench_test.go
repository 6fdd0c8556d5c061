package genome

import (
	"bytes"
	"fmt"
	"testing"

	"github.com/seqindex/seqindex/internal/assert"
	"github.com/seqindex/seqindex/internal/testtext"
)

func benchmarkText() []byte {
	if testing.Short() {
		return testtext.Genome(1, 16<<10)
	}
	return testtext.Genome(1, 4<<20)
}

func BenchmarkNew(b *testing.B) {
	fasta := fastaOf(benchmarkText())
	b.SetBytes(int64(len(fasta)))
	b.ReportAllocs()
	for b.Loop() {
		assert.Must(New(bytes.NewReader(fasta), &Options{Workers: 1}))
	}
}

func BenchmarkQueries(b *testing.B) {
	const queries = 1000
	text := benchmarkText()
	x := indexOf(string(fastaOf(text)))
	run := func(name string, length int, op func(queries [][]byte)) {
		batch := someQueries(1, [][]byte{text}, queries, length, length, testtext.DNA)
		b.Run(fmt.Sprintf("%s/length=%d", name, length), func(b *testing.B) {
			b.ReportAllocs()
			for b.Loop() {
				op(batch)
			}
			b.ReportMetric(float64(b.Elapsed().Nanoseconds())/float64(b.N)/queries, "ns/query")
		})
	}
	var hits []Hit
	var letters []byte
	run("AppendExtract", 150, func(batch [][]byte) {
		for j, query := range batch {
			lo := j * 40_503 % (len(text) - len(query))
			letters = x.AppendExtract(letters[:0], 0, lo, lo+len(query))
		}
	})
	run("AppendLocate", 50, func(batch [][]byte) {
		for _, query := range batch {
			hits = x.AppendLocate(hits[:0], query)
		}
	})
	for _, opts := range []MatchOptions{{}, {MaxErrors: 2}, {MaxErrors: 3}, {MaxErrors: 2, Edits: true}} {
		m := assert.Must(x.NewMatcher(&opts))
		for _, length := range []int{20, 100} {
			run(fmt.Sprintf("Matcher/errors=%d/edits=%t", opts.MaxErrors, opts.Edits), length, func(batch [][]byte) {
				hits = assert.Must(m.AppendLocateBatch(hits[:0], nil, batch))
			})
		}
	}
}
