// Index builds the genome index of a FASTA file and saves it, for locate and readmap.
//
//	index [-t N] FASTA OUT
package main

import (
	"errors"
	"fmt"
	"math"

	"github.com/seqindex/seqindex"
	"github.com/seqindex/seqindex/examples/internal/cli"
	"github.com/seqindex/seqindex/genome"
)

var program = &cli.Program{
	Name:     "index",
	Operands: "FASTA OUT",
	Summary:  `Builds the index of a DNA reference and saves it to OUT. FASTA may be compressed; "-" is standard input or output.`,
	Run:      run,
}

func main() { program.Main() }

func run(c *cli.Call) error {
	isBuilt := false // Load also opens a saved index, and then reports no progress
	opts := &genome.Options{Progress: func(stage string, done, total int) error {
		isBuilt = true
		return c.Progress(stage, done, total)
	}}
	c.Flags.IntVar(&opts.Workers, "t", 0, "use `N` threads (default: one for each processor)")
	c.Flags.IntVar(&opts.SampleRate, "sample", 0, "store every `N`th position: more is smaller and slower (default 8)")
	mebibytes := c.Flags.Uint("memory", 0, "build in at most `N` MiB (default: no limit)")
	if err := c.Parse(); err != nil {
		return err
	}
	opts.MemoryLimit = int(min(*mebibytes, math.MaxInt>>20)) << 20
	fasta, out := c.Flags.Arg(0), c.Flags.Arg(1)
	if err := cli.CheckOutput(out, fasta); err != nil {
		return err
	}

	index, err := genome.Load(fasta, opts)
	if refusal, ok := errors.AsType[*seqindex.MemoryLimitError](err); ok {
		return fmt.Errorf("%s needs at least -memory %d", fasta, (refusal.Least-1)>>20+1)
	} else if err != nil {
		return err
	}
	defer index.Close()
	if !isBuilt {
		return fmt.Errorf("%s is a saved index already, not FASTA", fasta)
	}
	if out == "-" {
		_, err := index.WriteTo(c.Out)
		return err
	}
	if err := seqindex.Save(out, index); err != nil {
		return err
	}
	fmt.Fprintf(c.Out, "%s: %d records, %d bases, %d bytes\n", out, len(index.Records()), index.Len(), index.SizeInBytes())
	return nil
}
