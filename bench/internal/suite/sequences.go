package suite

import (
	"github.com/seqindex/seqindex/bench/internal/compare"
	"github.com/seqindex/seqindex/bench/internal/corpus"
	"github.com/seqindex/seqindex/bench/internal/protocol"
	"github.com/seqindex/seqindex/bench/internal/workload"
)

// bits compares each kind of bit vector with its counterpart.
func (p Plan) bits() []compare.Case {
	length, count := 64*p.length(1<<28/64), p.count(1e6)
	var cases []compare.Case
	for _, vector := range []struct {
		kind        string
		percentOnes int
	}{{"plain", 50}, {"plain", 5}, {"rrr", 50}, {"rrr", 5}, {"sparse", 5}} {
		b := workload.Bits{Length: length, PercentOnes: vector.percentOnes}
		steps := []compare.Step{
			{Name: "BitBuild", Operation: compare.Build, Once: true},
			{Name: "BitRank", Operation: "rank", Queries: p.Files.BitPositions(b, count)},
			{Name: "BitSelect1", Operation: "select1", Queries: p.Files.BitSelects(b, 1, count)},
		}
		if vector.kind != "sparse" {
			steps = append(steps, compare.Step{Name: "BitSelect0", Operation: "select0", Queries: p.Files.BitSelects(b, 0, count)})
		}
		if vector.kind == "plain" {
			steps = append(steps, compare.Step{Name: "BitRankBatch", Operation: "rank-batch", Queries: p.Files.BitPositions(b, count)})
		}
		c := compare.Case{Job: "bit-vector", Label: b.Label(), Steps: steps, Args: func() (protocol.Args, error) { return p.Files.Bits(b) }}
		cases = append(cases, with(c, "kind", vector.kind))
	}
	return cases
}

func (p Plan) treeBuild(t corpus.Text, kind string) compare.Case {
	return with(building("TreeBuild", "tree", t, p.Files.Text), "kind", kind)
}

func (p Plan) tree(t corpus.Text, kind string, count, selects int) compare.Case {
	c := p.treeBuild(t, kind)
	c.Steps = append(c.Steps,
		compare.Step{Name: "TreeAccess", Operation: "access", Queries: p.Files.Positions(t, count)},
		compare.Step{Name: "TreeRank", Operation: "rank", Queries: p.Files.Ranks(t, count)},
		compare.Step{Name: "TreeSelect", Operation: "select", Queries: p.Files.Selects(t, selects)},
	)
	return c
}

// trees compares the default wavelet tree and the one on RRR vectors.
func (p Plan) trees() []compare.Case {
	var cases []compare.Case
	for _, t := range p.withOwn(p.Proteins, p.Language, p.Chromosome) {
		count := p.count(3e6) // with fewer, a pass would mostly time the first touch of each line
		plain := p.tree(t, "default", count, count/6)
		plain.Steps = append(plain.Steps, compare.Step{Name: "TreeRankBatch", Operation: "rank-batch", Queries: p.Files.Ranks(t, count)})
		compressed := p.tree(t, "rrr", p.count(200_000), p.count(100_000))
		compressed.Steps[0].Once = true
		cases = append(cases, plain, onThreads(p.treeBuild(t, "default"), 2), compressed)
	}
	return cases
}
