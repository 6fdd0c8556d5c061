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
	opts := &lcp.Options{Workers: args.Int("threads")}
	if args["compact"] == "true" {
		return nil
	}
	return driver.BuildsArray(func() ([]int32, error) { return lcp.FromBWT[int32](t, opts) })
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
