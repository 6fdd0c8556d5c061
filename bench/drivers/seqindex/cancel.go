package main

import (
	"cmp"
	"errors"
	"time"

	"github.com/seqindex/seqindex/bench/internal/driver"
	"github.com/seqindex/seqindex/bench/internal/protocol"
	"github.com/seqindex/seqindex/bwt"
	"github.com/seqindex/seqindex/fmi"
	"github.com/seqindex/seqindex/lcp"
	"github.com/seqindex/seqindex/lz78"
	"github.com/seqindex/seqindex/sa"
	"github.com/seqindex/seqindex/wavelet"
)

type progress = func(stage string, done, total int) error

// cancel measures the worst wait of a caller who wants a builder to stop: its
// longest time without a call of Progress, plus its time to return an error.
func cancel(text []byte, args protocol.Args) (driver.Operations, error) {
	suffixes, errSuffixes := driver.Load[int32](args, "suffixes")
	symbols, errSymbols := driver.Load[byte](args, "bwt")
	t, w := bwt.Transform[byte]{Symbols: symbols, Primary: args.Int("primary")}, args.Int("threads")
	build := map[string]func(progress) error{
		"sa":         func(p progress) error { return errorOf(sa.Build[int32](text, &sa.Options{Workers: w, Progress: p})) },
		"sa-inplace": func(p progress) error { return errorOf(sa.Build[int32](text, &sa.Options{InPlace: true, Progress: p})) },
		"bwt":        func(p progress) error { return errorOf(bwt.New(text, &bwt.Options{Workers: w, Progress: p})) },
		"inverse":    func(p progress) error { return errorOf(bwt.Inverse(t, &bwt.Options{Workers: w, Progress: p})) },
		"lcp-sa": func(p progress) error {
			return errorOf(lcp.FromSuffixArray(text, suffixes, &lcp.Options{Workers: w, Progress: p}))
		},
		"lcp-bwt": func(p progress) error { return errorOf(lcp.FromBWT[int32](t, &lcp.Options{Workers: w, Progress: p})) },
		"wavelet": func(p progress) error { return errorOf(wavelet.New(text, &wavelet.Options{Workers: w, Progress: p})) },
		"fmi":     func(p progress) error { return errorOf(fmi.New(text, &fmi.Options{Workers: w, Progress: p})) },
		"lz78":    func(p progress) error { return errorOf(lz78.New(text, &lz78.Options{Workers: w, Progress: p})) },
	}[args["builder"]]
	if build == nil {
		return nil, driver.Skip("no builder is called " + args["builder"])
	}
	return driver.Operations{"build": func(string) (protocol.Reply, error) {
		silence, calls, err := longestSilence(build)
		if err != nil {
			return protocol.Reply{}, err
		}
		delay, err := timeToStop(build, calls/4)
		return protocol.Reply{Nanoseconds: (silence + delay).Nanoseconds()}, err
	}}, errors.Join(errSuffixes, errSymbols)
}

func errorOf[T any](_ T, err error) error { return err }

func longestSilence(build func(progress) error) (longest time.Duration, calls int, err error) {
	last := time.Now()
	err = build(func(string, int, int) error {
		longest, last = max(longest, time.Since(last)), time.Now()
		calls++
		return nil
	})
	return max(longest, time.Since(last)), calls, err
}

var errStop = errors.New("stop")

// timeToStop lets the given number of calls pass, and fails the next.
func timeToStop(build func(progress) error, calls int) (time.Duration, error) {
	var asked time.Time
	err := build(func(string, int, int) error {
		if calls--; calls != -1 {
			return nil
		}
		asked = time.Now()
		return errStop
	})
	if !errors.Is(err, errStop) {
		return 0, cmp.Or(err, errors.New("the builder ignored the error of Progress"))
	}
	return time.Since(asked), nil
}
