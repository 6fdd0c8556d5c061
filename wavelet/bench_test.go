package wavelet

import (
	"testing"

	"github.com/seqindex/seqindex/internal/testtext"
)

// Queries come in rounds of this many, which is what one operation is.
const benchRound = 256

func forEachBenchmark(b *testing.B, run func(b *testing.B, seq []byte, opts Options)) {
	for _, text := range testtext.Benchmarks(b) {
		for _, v := range []variant{{"default", Options{}}, {"matrix", Options{Shape: Matrix}}, {"compressed", Options{Compressed: true}}} {
			v.opts.Workers = 1
			b.Run("text="+text.Name+"/tree="+v.name, func(b *testing.B) { run(b, text.Text, v.opts) })
		}
	}
}

func BenchmarkNew(b *testing.B) {
	forEachBenchmark(b, func(b *testing.B, seq []byte, opts Options) {
		b.SetBytes(int64(len(seq)))
		b.ReportAllocs()
		var tree *Tree[byte]
		for b.Loop() {
			tree = mustNew(b, seq, opts)
		}
		b.ReportMetric(8*float64(tree.SizeInBytes())/float64(len(seq)), "bits/symbol")
	})
}

// round is random queries: a position, the symbol of another, and that symbol's rank there.
type round struct {
	positions, ranks [benchRound]int
	symbols          [benchRound]byte
}

func BenchmarkQuery(b *testing.B) {
	forEachBenchmark(b, func(b *testing.B, seq []byte, opts Options) {
		tree := mustNew(b, seq, opts)
		rounds := make([]round, min(len(seq)/benchRound, 2048)+1)
		random := testtext.Rand(1)
		for r := range rounds {
			for j := range benchRound {
				rounds[r].positions[j] = random.IntN(len(seq))
				rounds[r].symbols[j], rounds[r].ranks[j] = tree.AtRank(random.IntN(len(seq)))
			}
		}
		for _, q := range benchQueries(tree) {
			b.Run("query="+q.name, func(b *testing.B) {
				b.ReportAllocs()
				for i := 0; b.Loop(); i++ {
					q.run(&rounds[i%len(rounds)])
				}
				b.ReportMetric(float64(b.Elapsed().Nanoseconds())/float64(b.N)/benchRound, "ns/query")
			})
		}
	})
}

type benchQuery struct {
	name string
	run  func(*round)
}

func benchQueries(tree *Tree[byte]) []benchQuery {
	var results [benchRound]int
	var symbols [benchRound]byte
	var ranges [benchRound]Range
	intervals := make([]Interval[byte], 8*benchRound)
	return []benchQuery{
		{"At", func(r *round) {
			for j, i := range &r.positions {
				symbols[j] = tree.At(i)
			}
		}},
		{"Rank", func(r *round) {
			for j, i := range &r.positions {
				results[j] = tree.Rank(r.symbols[j], i)
			}
		}},
		{"Select", func(r *round) {
			for j, k := range &r.ranks {
				results[j] = tree.Select(r.symbols[j], k)
			}
		}},
		{"RankBatch", func(r *round) { tree.RankBatch(results[:], r.symbols[:], r.positions[:]) }},
		{"LFBatch", func(r *round) {
			results = r.positions
			tree.LFBatch(symbols[:], results[:])
		}},
		{"LFRangeBatch", func(r *round) {
			for j, i := range &r.positions {
				intervals[j] = Interval[byte]{r.symbols[j], i, i + 1}
			}
			tree.LFRangeBatch(intervals[:benchRound])
		}},
		{"AppendIntervalsBatch", func(r *round) {
			for j, i := range &r.positions {
				ranges[j] = Range{i, min(i+4, tree.Len())}
			}
			tree.AppendIntervalsBatch(intervals[:0], results[:], ranges[:])
		}},
	}
}
