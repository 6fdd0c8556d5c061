package main

import (
	"bytes"
	"fmt"
	"slices"

	"github.com/seqindex/seqindex/bench/internal/driver"
	"github.com/seqindex/seqindex/bench/internal/protocol"
	"github.com/seqindex/seqindex/fmi"
	"github.com/seqindex/seqindex/internal/mem"
	"github.com/seqindex/seqindex/internal/testtext"
	"github.com/seqindex/seqindex/sa"
)

// largeText is made in place, since its file would take gigabytes.
func largeText(args protocol.Args) []byte {
	text := mem.Make[byte](args.Int("n"))
	copy(text, testtext.Genome(1, len(text))) // onto huge pages, like every other input
	return text
}

func largeSuffixArray(args protocol.Args) (driver.Operations, error) {
	text, opts := largeText(args), &sa.Options{Workers: args.Int("threads")}
	var suffixes []uint32
	return driver.Operations{
		"build": driver.Builds(func() (size int, err error) {
			suffixes, err = sa.Build[uint32](text, opts)
			return 4 * len(suffixes), err
		}),
		"check": checks(func() error { return sa.Check(text, suffixes, opts) }),
	}, nil
}

func largeIndex(args protocol.Args) (driver.Operations, error) {
	text := largeText(args)
	var x *fmi.Index[byte]
	return driver.Operations{
		"build": driver.Builds(func() (size int, err error) {
			if x, err = fmi.New(text, &fmi.Options{MemoryLimit: args.Int("limit"), Workers: args.Int("threads")}); err != nil {
				return 0, err
			}
			return x.SizeInBytes(), nil
		}),
		"check": checks(func() error { return locateSamples(x, text) }),
	}, nil
}

func checks(check func() error) driver.Operation {
	return func(string) (reply protocol.Reply, err error) {
		reply = driver.Timed(1, func() { err = check() })
		return reply, err
	}
}

// locateSamples locates patterns from all over the text, and those that lie across position 2^31.
func locateSamples(x *fmi.Index[byte], text []byte) error {
	const samples, length = 100_000, 50
	var starts []int
	for i := range int64(samples) {
		starts = append(starts, int(i*int64(len(text)-length)/(samples-1)))
	}
	for start := int64(1<<31 - length); start <= 1<<31 && start+length <= int64(len(text)); start++ {
		starts = append(starts, int(start))
	}
	for _, start := range starts {
		pattern := text[start:][:length]
		if bytes.Contains(pattern, []byte("NN")) {
			continue // it may have millions of hits
		}
		hits := x.Locate(pattern)
		if !slices.Contains(hits, start) {
			return fmt.Errorf("the pattern from %d is found only at %v", start, hits)
		}
		for _, hit := range hits {
			if !bytes.HasPrefix(text[hit:], pattern) {
				return fmt.Errorf("the pattern from %d does not occur at %d", start, hit)
			}
		}
	}
	return nil
}
