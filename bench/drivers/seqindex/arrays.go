package main

import (
	"github.com/seqindex/seqindex/bench/internal/driver"
	"github.com/seqindex/seqindex/bench/internal/protocol"
	"github.com/seqindex/seqindex/bwt"
	"github.com/seqindex/seqindex/sa"
)

func suffixArray(text []byte, args protocol.Args) (driver.Operations, error) {
	opts := &sa.Options{InPlace: args["inplace"] == "true", Workers: args.Int("threads")}
	return driver.BuildsArray(func() ([]int32, error) { return sa.Build[int32](text, opts) }), nil
}

func transform(text []byte, args protocol.Args) (driver.Operations, error) {
	return driver.Operations{"build": func(string) (reply protocol.Reply, err error) {
		var t bwt.Transform[byte]
		reply = driver.Timed(1, func() { t, err = bwt.New(text, &bwt.Options{Workers: args.Int("threads")}) })
		reply.Digest = new(protocol.DigestOf(t.Symbols).Mix(uint64(t.Primary)))
		reply.Size = int64(len(t.Symbols))
		return reply, err
	}}, nil
}

// onTransform makes a job of a function that needs the BWT of the job's text.
func onTransform(job func(bwt.Transform[byte], protocol.Args) driver.Operations) driver.Job {
	return func(args protocol.Args) (driver.Operations, error) {
		symbols, err := driver.Load[byte](args, "bwt")
		if err != nil {
			return nil, err
		}
		return job(bwt.Transform[byte]{Symbols: symbols, Primary: args.Int("primary")}, args), nil
	}
}

func inverse(t bwt.Transform[byte], args protocol.Args) driver.Operations {
	return driver.BuildsArray(func() ([]byte, error) { return bwt.Inverse(t, &bwt.Options{Workers: args.Int("threads")}) })
}
