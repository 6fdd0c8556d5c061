package main

import (
	"runtime"

	"github.com/seqindex/seqindex/bench/internal/driver"
	"github.com/seqindex/seqindex/bench/internal/protocol"
	"github.com/seqindex/seqindex/internal/mem"
	"github.com/seqindex/seqindex/internal/prefetch"
)

const wordsPerLine = mem.LineSize / 8

// onLines makes an operation that reads one random cache line for each query,
// in an array of zeros as large as the index. No search step can cost less.
func onLines(size func() int, read func(words []uint64, indexes []int) uint64) driver.Operation {
	return driver.OnQueries(func(indexes []int) protocol.Reply {
		lines := size()/mem.LineSize + 1
		words, release := mem.Scratch[uint64](lines * wordsPerLine)
		defer release()
		clear(words) // untouched pages would all be one page of zeros
		for i := range indexes {
			indexes[i] = indexes[i] % lines * wordsPerLine
		}
		return driver.Timed(len(indexes), func() { runtime.KeepAlive(read(words, indexes)) })
	})
}

func readPrefetched(words []uint64, indexes []int) (sum uint64) {
	const batch = 32
	for len(indexes) > 0 {
		now, later := indexes[:min(batch, len(indexes))], indexes[min(batch, len(indexes)):]
		prefetch.Each(words, later[:min(batch, len(later))])
		for _, i := range now {
			sum += words[i]
		}
		indexes = later
	}
	return sum
}

// readDependent makes each address wait for the word before.
func readDependent(words []uint64, indexes []int) (last uint64) {
	for _, i := range indexes {
		last = words[i+int(last)]
	}
	return last
}
