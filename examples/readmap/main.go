// Readmap places reads on a reference and writes SAM.
//
//	readmap [-t N] REF READS [MATES]
package main

import (
	"context"
	"os"
	"strings"

	"github.com/seqindex/seqindex/examples/internal/cli"
	"github.com/seqindex/seqindex/genome"
	"github.com/seqindex/seqindex/genome/fastx"
	"github.com/seqindex/seqindex/genome/mapper"
)

var program = &cli.Program{
	Name:     "readmap",
	Operands: "REF READS [MATES]",
	Summary: `Places FASTQ or FASTA reads, alone or in pairs, on a reference and writes SAM.
REF is FASTA or a saved index. Files may be compressed; "-" is standard input.`,
	Run: run,
}

func main() { program.Main() }

func run(c *cli.Call) error {
	var opts mapper.Options
	sam := mapper.SAMOptions{CommandLine: strings.Join(os.Args, " "), Progress: c.Progress}
	c.Flags.IntVar(&opts.Workers, "t", 0, "use `N` threads (default: one for each processor)")
	c.Flags.TextVar(&opts.Finder, "finder", mapper.Seeds, "find candidate places by `METHOD`: seeds, plain or recursive")
	c.Flags.Float64Var(&opts.Split.EndShare, "k", 0, "the `SHARE` of a read that each end takes (default 0.3 for plain, 0.2 for recursive)")
	c.Flags.Float64Var(&opts.Split.SlackShare, "e", 0, "the `SHARE` of a read by which the distance of its ends may be off, for plain and recursive; negative for none (default 0.07)")
	c.Flags.IntVar(&opts.MinScore, "score", 0, "leave reads that score less than `N` unmapped (default 30)")
	c.Flags.IntVar(&opts.InsertSize.Mean, "insert", 0, "the mean insert size, `N`; needs -deviation (default: learnt from the pairs)")
	c.Flags.IntVar(&opts.InsertSize.Deviation, "deviation", 0, "the standard deviation of the insert size, `N`")
	c.Flags.StringVar(&sam.ReadGroup.ID, "group", "", "put the reads into the read group `ID`")
	c.Flags.StringVar(&sam.ReadGroup.Sample, "sample", "", "the `NAME` of the read group's sample")
	if err := c.Parse(); err != nil {
		return err
	}

	// The reads are opened first, so that a wrong name does not wait for an index.
	var files [2]*fastx.Reader
	for i, path := range c.Flags.Args()[1:] {
		file, err := fastx.Open(path, nil)
		if err != nil {
			return err
		}
		defer file.Close()
		files[i] = file
	}
	index, err := genome.Load(c.Flags.Arg(0), &genome.Options{Workers: opts.Workers, Progress: c.Progress})
	if err != nil {
		return err
	}
	defer index.Close()
	m, err := mapper.New(index, &opts)
	if err != nil {
		return err
	}
	c.Flush()
	_, err = m.WriteSAM(context.Background(), c.Out, files[0], files[1], &sam)
	return err
}
