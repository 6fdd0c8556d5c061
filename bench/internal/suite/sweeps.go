package suite

import (
	"slices"

	"github.com/seqindex/seqindex/bench/internal/compare"
	"github.com/seqindex/seqindex/bench/internal/corpus"
)

// sweeps varies one thing at a time, for the plots. Its rows have names of their
// own, so that they never mix with those that targets are judged by.
func (p Plan) sweeps() []compare.Case {
	dna := p.Chromosome.WithoutN()
	var cases []compare.Case
	add := func(sweep string, swept []compare.Case) {
		for _, c := range swept {
			for i := range c.Steps {
				c.Steps[i].Name = sweep + c.Steps[i].Name
			}
			cases = append(cases, c)
		}
	}
	add("Length", slices.Concat(p.arraysByLength(dna), p.treesByLength(), p.indexesByLength(dna)))
	add("Size", p.indexesBySize(dna))
	return cases
}

func (p Plan) arraysByLength(dna corpus.Text) []compare.Case {
	var cases []compare.Case
	for _, n := range []int{100e3, 500e3, 2e6, 5e6, 20e6} {
		t := dna.Prefix(n)
		cases = append(cases, p.suffixArray(t), p.lcpFromBWT(t))
	}
	return cases
}

// treesByLength runs the balanced tree on RRR vectors, packed and unpacked,
// beside the Huffman-shaped one.
func (p Plan) treesByLength() []compare.Case {
	var cases []compare.Case
	for _, size := range []int{4, 15, 26} {
		for n := 100; n <= 1e6; n *= 10 {
			c := p.tree(corpus.Letters(size, p.length(n)), "rrr", p.count(10_000), p.count(10_000))
			c.Variants = []compare.Variant{
				standard,
				variant("packed", "shape=balanced"),
				variant("unpacked", "shape=balanced", "unpacked=true"),
				variant("plain", "kind=default"),
			}
			cases = append(cases, c)
		}
	}
	return cases
}

func (p Plan) indexesByLength(dna corpus.Text) []compare.Case {
	var cases []compare.Case
	for _, t := range []corpus.Text{dna, p.Language, p.Proteins} {
		for _, n := range []int{1e6, 3e6, 9e6, 25e6} {
			if n <= len(t.Symbols) || n == 1e6 {
				cases = append(cases, p.index(t.Prefix(n), p.count(5000), standard, lz78Default))
			}
		}
	}
	return cases
}

// indexesBySize trades size for speed, from the compressed FM-index to whole suffix arrays.
func (p Plan) indexesBySize(dna corpus.Text) []compare.Case {
	var cases []compare.Case
	for _, t := range []corpus.Text{dna.Prefix(9e6), p.Language.Prefix(9e6)} {
		c := p.index(t, p.count(5000), standard, atRate(2), atRate(8), atRate(128), variant("compressed", "compressed=true"), lz78Default)
		c.Steps[0].Once, c.Without = true, nil
		cases = append(cases, c)
	}
	return cases
}
