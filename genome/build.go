package genome

import (
	"cmp"
	"io"

	"github.com/seqindex/seqindex/fmi"
	"github.com/seqindex/seqindex/genome/fastx"
	"github.com/seqindex/seqindex/internal/mem"
	"github.com/seqindex/seqindex/internal/progress"
)

// Nearly every search of a reference ends in locating its hits, so the defaults spend
// more memory on speed than those of package fmi.
const (
	defaultSampleRate       = 8
	largestDefaultKmerTable = 512 << 20
)

// Options tunes the building of an index. Nil and zero values give the defaults.
type Options struct {
	// SampleRate is the distance between the positions that the index stores. The
	// time to locate a hit grows with it. The default, 8, takes about 10 bits a base; 32 takes 4.
	SampleRate int
	// KmerTableBytes is the room for a table that replaces the first steps of each
	// search. The default is a byte a base, up to 512 MiB. A negative value leaves the
	// table out.
	KmerTableBytes int
	// MemoryLimit is the most bytes that the build may use, the result included; 0 is
	// no limit. The result does not depend on it. A limit that is too small gives a
	// *seqindex.MemoryLimitError, which names the least that would do. That is known
	// once the input is read, which takes under a byte a base and four for each of the
	// longest record. With a limit, the build runs the garbage collector.
	MemoryLimit int
	// Workers is the number of goroutines to use; 0 means GOMAXPROCS.
	Workers int
	// Progress, if set, is told how each stage advances. Its error stops the build and
	// is returned. While a stream of unknown length is read, done and total are 0.
	Progress func(stage string, done, total int) error
	// Input sets the limits of the FASTA reader.
	Input fastx.Options
}

// New returns the index of the records in fasta, which may be in any form that package
// [fastx] reads. An error in a record is a [*fastx.Error], with the line of its header.
func New(fasta io.Reader, opts *Options) (*Index, error) { return build(fasta, 0, opts) }

// build is New for size bytes of input, or 0 if that is not known.
func build(fasta io.Reader, size int, opts *Options) (*Index, error) {
	opts = cmp.Or(opts, &Options{})
	forStrands := fmi.Options{SampleRate: cmp.Or(opts.SampleRate, defaultSampleRate), MemoryLimit: min(opts.MemoryLimit, 0), Workers: opts.Workers}
	// An index of nothing refuses bad options before a long file is read.
	if _, err := fmi.NewMirrored(nil, complement, &forStrands); err != nil {
		return nil, err
	}
	ref, err := parse(fasta, size, opts)
	if err != nil {
		return nil, err
	}
	forStrands.KmerTableBytes = cmp.Or(opts.KmerTableBytes, min(ref.sequence.length, largestDefaultKmerTable))
	forStrands.MemoryLimit, forStrands.Progress = opts.MemoryLimit, opts.Progress
	strands, err := ref.indexStrands(forStrands)
	if err != nil {
		return nil, err
	}
	return &Index{reference: ref, strands: strands}, nil
}

func (r *reference) indexStrands(opts fmi.Options) (*fmi.Bidirectional[byte], error) {
	total := r.stretches.bases()
	if err := r.limitMemory(&opts, total); err != nil {
		return nil, err
	}
	letters, release := mem.Scratch[byte](total)
	defer release()
	texts, err := r.unpackStretches(letters, opts.Progress)
	if err != nil {
		return nil, err
	}
	return fmi.NewMirrored(texts, complement, &opts)
}

// unpackStretches returns the bases of each stretch, as parts of letters.
func (r *reference) unpackStretches(letters []byte, report progress.Func) ([][]byte, error) {
	const grain = 1 << 20
	stage := progress.NewStage(report, "unpacking", len(letters))
	texts, reported := make([][]byte, r.stretches.count()), len(letters)
	for j := range texts {
		s := r.stretches.at(j)
		texts[j] = letters[:s.end-s.start]
		for at := s.start; at < s.end; at += grain {
			part := letters[:min(grain, s.end-at)]
			r.sequence.readBases(part, int(r.records.starts[s.record])+at)
			if letters = letters[len(part):]; reported-len(letters) >= grain {
				if err := stage.Add(reported - len(letters)); err != nil {
					return nil, err
				}
				reported = len(letters)
			}
		}
	}
	return texts, stage.Finish()
}
