package main

import (
	"github.com/seqindex/seqindex/bench/internal/driver"
	"github.com/seqindex/seqindex/bench/internal/protocol"
	"github.com/seqindex/seqindex/bwt"
	"github.com/seqindex/seqindex/lcp"
)

func lcpFromSuffixArray(text []byte, args protocol.Args) (driver.Operations, error) {
	suffixes, err := driver.Load[int32](args, "suffixes")
	opts := &lcp.Options{Workers: args.Int("threads")}
	return driver.BuildsArray(func() ([]int32, error) { return lcp.FromSuffixArray(text, suffixes, opts) }), err
}

func lcpFromBWT(t bwt.Transform[byte], args protocol.Args) driver.Operations {
	opts := &lcp.Options{Workers: args.Int("threads"), SkipVerification: args["unverified"] == "true"}
	if args["compact"] == "true" {
		return compactLCP(t, opts)
	}
	return driver.BuildsArray(func() ([]int32, error) { return lcp.FromBWT[int32](t, opts) })
}

func compactLCP(t bwt.Transform[byte], opts *lcp.Options) driver.Operations {
	return driver.Operations{"build": func(string) (reply protocol.Reply, err error) {
		var lengths *lcp.Compact
		if reply = driver.Timed(1, func() { lengths, err = lcp.CompactFromBWT(t, opts) }); err != nil {
			return reply, err
		}
		var digest protocol.Digest
		for i := range lengths.Len() {
			digest = digest.Mix(uint64(lengths.At(i)))
		}
		reply.Digest, reply.Size = &digest, int64(lengths.SizeInBytes())
		return reply, nil
	}}
}

func lcpFromText(text []byte, args protocol.Args) (driver.Operations, error) {
	return driver.BuildsArray(func() ([]int32, error) {
		t, err := bwt.New(text, &bwt.Options{Workers: args.Int("threads")})
		if err != nil {
			return nil, err
		}
		return lcp.FromBWT[int32](t, &lcp.Options{Workers: args.Int("threads")})
	}), nil
}
