// Locate prints every hit of each query on both strands of a reference, as BED6:
// record, start, end, query, errors, strand.
//
//	locate [-k N] [-edits] REF QUERIES
package main

import (
	"bufio"
	"bytes"
	"cmp"
	"fmt"
	"strconv"

	"github.com/seqindex/seqindex/examples/internal/cli"
	"github.com/seqindex/seqindex/genome"
	"github.com/seqindex/seqindex/genome/fastx"
)

var program = &cli.Program{
	Name:     "locate",
	Operands: "REF QUERIES",
	Summary: `Prints every hit of each query on both strands as BED6: record, start, end, query, errors, strand.
REF is FASTA or a saved index, QUERIES is FASTA or FASTQ. Sequences may be compressed; "-" is standard input.`,
	Run: run,
}

func main() { program.Main() }

func run(c *cli.Call) error {
	var opts genome.MatchOptions
	c.Flags.IntVar(&opts.MaxErrors, "k", 0, "allow up to `N` mismatches")
	c.Flags.BoolVar(&opts.Edits, "edits", false, "count insertions and deletions among the errors")
	c.Flags.BoolVar(&opts.Best, "best", false, "print only a query's hits with its fewest errors")
	c.Flags.BoolVar(&opts.IUPAC, "iupac", false, "let ambiguity codes in a query match their bases")
	if err := c.Parse(); err != nil {
		return err
	}
	queries, err := fastx.Open(c.Flags.Arg(1), nil)
	if err != nil {
		return err
	}
	defer queries.Close()
	index, err := genome.Load(c.Flags.Arg(0), &genome.Options{Progress: c.Progress})
	if err != nil {
		return err
	}
	defer index.Close()
	c.Flush()
	b := batch{index: index, out: c.Out, size: 1}
	if b.matcher, err = index.NewMatcher(&opts); err != nil {
		return err
	}

	for query, err := range queries.All() {
		if n := len(query.Sequence); err == nil && n > 0 && n <= opts.MaxErrors {
			err = fmt.Errorf("query %q on line %d has only %d bases, so with -k %d it would match everywhere", query.Name, query.Line, n, opts.MaxErrors)
		}
		if err != nil {
			return cmp.Or(b.print(), err)
		}
		b.names, b.sequences = append(b.names, bytes.Clone(query.Name)), append(b.sequences, bytes.Clone(query.Sequence))
		if len(b.names) == b.size {
			if err := b.print(); err != nil {
				return err
			}
			_ = c.ProgressWhileWriting("queries", b.done, 0)
		}
	}
	return b.print()
}

// batch holds queries that are searched together, so that their cache misses overlap.
type batch struct {
	index   *genome.Index
	matcher *genome.Matcher
	out     *bufio.Writer

	size, done       int
	names, sequences [][]byte
	hits             []genome.Hit
}

// print searches the queries, writes their hits and empties the batch.
func (b *batch) print() (err error) {
	ends := make([]int, len(b.names))
	if b.hits, err = b.matcher.AppendLocateBatch(b.hits[:0], ends, b.sequences); err != nil {
		return err
	}
	from := 0
	for j, name := range b.names {
		for _, hit := range b.hits[from:ends[j]] {
			if _, err := b.out.Write(appendLine(b.out.AvailableBuffer(), b.index.Record(hit.Record).Name, name, hit)); err != nil {
				return err
			}
		}
		from = ends[j]
	}
	// Batches grow only while their hits take little memory.
	const mostQueries, mostHits = 2048, 1 << 20
	if b.size = min(2*b.size, mostQueries); len(b.hits) > mostHits {
		b.size = max(b.size/4, 1)
	}
	b.done, b.names, b.sequences = b.done+len(b.names), b.names[:0], b.sequences[:0]
	return nil
}

func appendLine(line []byte, record string, query []byte, hit genome.Hit) []byte {
	if len(query) == 0 {
		query = []byte(".") // BED has no empty fields
	}
	line = append(append(line, record...), '\t')
	line = append(strconv.AppendInt(line, int64(hit.Start), 10), '\t')
	line = append(strconv.AppendInt(line, int64(hit.End), 10), '\t')
	line = append(append(line, query...), '\t')
	line = append(strconv.AppendInt(line, int64(hit.Errors), 10), '\t')
	return append(append(line, hit.Strand.String()...), '\n')
}
