package main

import (
	"github.com/seqindex/seqindex/bench/internal/driver"
	"github.com/seqindex/seqindex/bench/internal/protocol"
	"github.com/seqindex/seqindex/rank"
	"github.com/seqindex/seqindex/wavelet"
)

func tree(text []byte, args protocol.Args) (driver.Operations, error) {
	opts := &wavelet.Options{Compressed: args["kind"] == "rrr", Workers: args.Int("threads")}
	if args["shape"] == "balanced" {
		opts.Shape = wavelet.Balanced
	}
	if args["unpacked"] == "true" {
		opts.RRR = &rank.RRROptions{Unpacked: true}
	}
	var t *wavelet.Tree[byte]
	return driver.Operations{
		"build": driver.Builds(func() (size int, err error) {
			if t, err = wavelet.New(text, opts); err != nil {
				return 0, err
			}
			return t.SizeInBytes(), nil
		}),
		"drop": driver.Drops(&t),
		"access": driver.Answers(func(answers, positions []int) {
			for j, i := range positions {
				answers[j] = int(t.At(i))
			}
		}),
		"rank": onSymbols(func(answers []int, symbols []byte, positions []int) {
			for j, i := range positions {
				answers[j] = t.Rank(symbols[j], i)
			}
		}),
		"select": onSymbols(func(answers []int, symbols []byte, numbers []int) {
			for j, k := range numbers {
				answers[j] = t.Select(symbols[j], k)
			}
		}),
		"rank-batch": onSymbols(func(answers []int, symbols []byte, positions []int) { t.RankBatch(answers, symbols, positions) }),
	}, nil
}

// onSymbols makes an operation for queries that are pairs of a symbol and a number.
func onSymbols(answer func(answers []int, symbols []byte, numbers []int)) driver.Operation {
	return driver.OnQueries(func(pairs []int) protocol.Reply {
		symbols, numbers := make([]byte, len(pairs)/2), make([]int, len(pairs)/2)
		for j := range numbers {
			symbols[j], numbers[j] = byte(pairs[2*j]), pairs[2*j+1]
		}
		return driver.TimedAnswers(len(numbers), func(answers []int) { answer(answers, symbols, numbers) })
	})
}
