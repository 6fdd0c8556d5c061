package main

import (
	"github.com/seqindex/seqindex/bench/internal/driver"
	"github.com/seqindex/seqindex/bench/internal/protocol"
	"github.com/seqindex/seqindex/fmi"
)

func textIndex(text []byte, args protocol.Args) (driver.Operations, error) {
	if args["lz78"] != "" {
		return lz78Index(text, args), nil
	}
	opts := &fmi.Options{
		SampleRate:  args.Int("rate"),
		Compressed:  args["compressed"] == "true",
		MemoryLimit: memoryLimit(args.Int("limit"), len(text)),
		Workers:     args.Int("threads"),
	}
	if args["rate"] == "lz78" {
		var err error
		if opts.SampleRate, err = rateOfEqualSize(text); err != nil {
			return nil, err
		}
	}
	var x *fmi.Index[byte]
	size := func() int { return x.SizeInBytes() }
	operations := driver.Operations{
		"build": driver.Builds(func() (_ int, err error) {
			if x, err = fmi.New(text, opts); err != nil {
				return 0, err
			}
			return size(), nil
		}),
		"drop": driver.Drops(&x),
		"count": driver.Counts(text, func(counts []int, patterns [][]byte) {
			for i, pattern := range patterns {
				counts[i] = x.Count(pattern)
			}
		}),
		"count-stepwise":  driver.Counts(text, func(counts []int, patterns [][]byte) { countStepwise(x, counts, patterns) }),
		"count-batch":     driver.Counts(text, func(counts []int, patterns [][]byte) { x.CountBatch(counts, patterns) }),
		"locate":          driver.Locates(text, func(dst []int, pattern []byte) []int { return x.AppendLocate(dst, pattern) }),
		"locate-batch":    driver.LocatesBatch(text, func(dst, ends []int, patterns [][]byte) []int { return x.AppendLocateBatch(dst, ends, patterns) }),
		"line-prefetched": onLines(size, readPrefetched),
		"line-dependent":  onLines(size, readDependent),
	}
	if args["mapped"] == "true" {
		addStorage(operations, &x, args["scratch"])
	}
	return operations, nil
}

// memoryLimit leaves a short text room for the tables that any build needs.
func memoryLimit(bytesPerSymbol, n int) int { return bytesPerSymbol * max(n, 16<<20) }

// countStepwise is plain backward search, without the table of k-mers.
func countStepwise(x *fmi.Index[byte], counts []int, patterns [][]byte) {
	all := x.Find(nil)
	for i, pattern := range patterns {
		rows := all
		for j := len(pattern) - 1; j >= 0 && rows.Count() > 0; j-- {
			rows = x.Step(rows, pattern[j])
		}
		counts[i] = rows.Count()
	}
}
