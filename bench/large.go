package main

import (
	"context"
	"flag"
	"fmt"
	"io"
	"math"
	"runtime"

	"github.com/seqindex/seqindex/bench/internal/compare"
	"github.com/seqindex/seqindex/bench/internal/peers"
	"github.com/seqindex/seqindex/bench/internal/suite"
)

func largeCommand(flags *flag.FlagSet) action {
	c := comparison{drivers: []string{peers.Library}, runner: compare.Runner{Rounds: 1, HugePages: true}}
	c.declareSharedFlags(flags)
	n := flags.Float64("n", suite.HumanLength, "the number of `bases`; the suffix array needs 5.3 bytes of memory for each")
	threads := flags.Int("threads", runtime.NumCPU(), "the `number` of workers")
	return func(ctx context.Context, _ []string, out, log io.Writer) error {
		const least, most = 1000, min(math.MaxUint32-1, math.MaxInt)
		if !(least <= *n && *n <= most) || *threads < 1 {
			return fmt.Errorf("-n must be from %d to %d, and -threads at least 1", least, most)
		}
		return c.run(ctx, suite.Large(int64(*n), *threads), out, log)
	}
}
