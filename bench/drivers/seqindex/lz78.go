package main

import (
	"github.com/seqindex/seqindex/bench/internal/driver"
	"github.com/seqindex/seqindex/bench/internal/protocol"
	"github.com/seqindex/seqindex/fmi"
	"github.com/seqindex/seqindex/lz78"
)

func lz78Index(text []byte, args protocol.Args) driver.Operations {
	opts := &lz78.Options{Stride: args.Int("lz78"), Workers: args.Int("threads")}
	if args["lz78"] == "loglog" {
		opts.Stride = lz78.LogLogStride
	}
	var x *lz78.Index[byte]
	return driver.Operations{
		"build": driver.Builds(func() (size int, err error) {
			if x, err = lz78.New(text, opts); err != nil {
				return 0, err
			}
			return x.SizeInBytes(), nil
		}),
		"drop": driver.Drops(&x),
		"count": driver.Counts(text, func(counts []int, patterns [][]byte) {
			for i, pattern := range patterns {
				counts[i] = x.Count(pattern)
			}
		}),
		"locate": driver.Locates(text, func(dst []int, pattern []byte) []int { return x.AppendLocate(dst, pattern) }),
	}
}

// rateOfEqualSize returns the sample rate at which the FM-index of text is nearest
// in size to its LZ78 index.
func rateOfEqualSize(text []byte) (int, error) {
	rival, err := lz78.New(text, nil)
	if err != nil {
		return 0, err
	}
	for rate, lastExcess := 1, 0; ; rate++ {
		x, err := fmi.New(text, &fmi.Options{SampleRate: rate})
		if err != nil {
			return 0, err
		}
		excess := x.SizeInBytes() - rival.SizeInBytes()
		switch {
		case excess > 0: // ends, since the LZ78 index holds an FM-index itself
			lastExcess = excess
		case rate > 1 && lastExcess < -excess:
			return rate - 1, nil
		default:
			return rate, nil
		}
	}
}
