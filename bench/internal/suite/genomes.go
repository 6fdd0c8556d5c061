package suite

import (
	"fmt"
	"strconv"

	"github.com/seqindex/seqindex/bench/internal/compare"
	"github.com/seqindex/seqindex/bench/internal/corpus"
	"github.com/seqindex/seqindex/bench/internal/protocol"
	"github.com/seqindex/seqindex/bench/internal/workload"
)

// onGenome returns a case for programs whose first step indexes t.
func (p Plan) onGenome(name, job string, t corpus.Text, steps ...compare.Step) compare.Case {
	c := building(name, job, t, p.Files.Reference)
	c.Steps[0].Once = true
	c.Steps = append(c.Steps, steps...)
	return c
}

// mismatches finds all hits of reads from a saved index, and of short patterns
// straight from a FASTA file.
func (p Plan) mismatches() []compare.Case {
	reads := p.Files.Substituted(p.Chromosome, workload.Reads{Count: p.count(100_000), Length: 100, PercentErrors: 1})
	indexed := p.onGenome("SearchIndex", "search-index", p.Chromosome, compare.Step{Name: "SearchReads", Operation: "search", Queries: reads})
	indexed.Steps[0].Unreported = true
	cases := []compare.Case{with(indexed, "mismatches", "2")}

	patterns := p.Files.Substituted(p.Bacterium, workload.Reads{Count: p.count(100), Length: 20, PercentErrors: 3})
	for mismatches := range 4 {
		c := building("SearchFASTA", "search-fasta", p.Bacterium, p.Files.Reference)
		c.Steps[0].Operation, c.Steps[0].Queries = "search", patterns
		cases = append(cases, with(c, "mismatches", strconv.Itoa(mismatches)))
	}
	return cases
}

// mapStep maps reads from wgsim, one end of each fragment or both.
func (p Plan) mapStep(name string, t corpus.Text, count, length, ends int) compare.Step {
	reads := workload.Reads{Count: p.count(count), Length: length, PercentErrors: 1}
	if length < 100 {
		reads.PercentErrors = 2
	}
	return compare.Step{
		Name: name, Label: fmt.Sprintf("length=%d/ends=%d", length, ends),
		Operation: []string{1: "map", 2: "map-pairs"}[ends],
		Queries:   p.Files.Simulated(t, reads, p.Log),
		Judge:     p.judge(t, judgeSimulated),
	}
}

const mappedReads = 100_000

func (p Plan) mapping() []compare.Case {
	simulated := p.onGenome("GenomeIndex", "map", p.Chromosome)
	for _, ends := range []int{1, 2} {
		for _, length := range []int{70, 150} {
			simulated.Steps = append(simulated.Steps, p.mapStep("Map", p.Chromosome, mappedReads, length, ends))
		}
	}
	cases := []compare.Case{onThreads(simulated, 2)}
	if p.VirusReads != "" {
		sequenced := p.onGenome("GenomeIndex", "map", p.Virus,
			compare.Step{Name: "MapReal", Operation: "map", Queries: workload.Existing(p.VirusReads), Judge: p.judge(p.Virus, judgeReal)})
		sequenced.Steps[0].Unreported = true
		cases = append(cases, onThreads(sequenced, 2))
	}
	return cases
}

// finders maps with the two simpler candidate finders too: on the chromosome, and
// on the 10,000 bases that they were designed for.
func (p Plan) finders() []compare.Case {
	piece := p.Chromosome.WithoutN().Middle(10_000)
	whole := alone(p.onGenome("FindersIndex", "map", p.Chromosome, p.mapStep("Finders", p.Chromosome, 10_000, 70, 1)))
	cases := []compare.Case{whole, p.onGenome("FindersIndex", "map", piece, p.mapStep("Finders", piece, 10_000, 70, 1))}
	for i, c := range cases {
		c.Steps[0].Unreported = true
		c.Variants = []compare.Variant{standard, variant("plain", "finder=plain"), variant("recursive", "finder=recursive")}
		cases[i] = onThreads(c, 2)
	}
	return cases
}

// reading parses one long record, many short ones, FASTQ, and FASTQ in gzip.
func (p Plan) reading() []compare.Case {
	fasta := func(t corpus.Text) workload.Queries { return func() (string, error) { return p.Files.FASTA(t) } }
	fastq := p.Files.Substituted(p.Chromosome, workload.Reads{Count: p.count(300_000), Length: 150, PercentErrors: 1})
	read := func(label string, file workload.Queries) compare.Case {
		return compare.Case{
			Job: "read", Label: label,
			Args: func() (protocol.Args, error) { return nil, nil },
			Steps: []compare.Step{
				{Name: "ReadRecords", Operation: "read", Queries: file},
				{Name: "ReadRecordsAgain", Operation: "read-again", Queries: file},
			},
		}
	}
	return []compare.Case{
		read(p.Chromosome.Label()+"/format=fasta", fasta(p.Chromosome)),
		read(p.Proteins.Label()+"/format=fasta", fasta(p.Proteins)),
		read(p.Chromosome.Label()+"/format=fastq", fastq),
		read("text=dwv-reads/format=fastq.gz", workload.Existing(p.VirusReads)),
	}
}
