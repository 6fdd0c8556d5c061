package driver

import (
	"runtime"
	"slices"
	"time"

	"golang.org/x/exp/constraints"

	"github.com/seqindex/seqindex/bench/internal/protocol"
	"github.com/seqindex/seqindex/internal/mem"
)

// Timed measures the time and the allocations of work, which stands for ops operations.
func Timed(ops int, work func()) protocol.Reply {
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	start := time.Now()
	work()
	elapsed := time.Since(start)
	runtime.ReadMemStats(&after)
	return protocol.Reply{
		Nanoseconds: elapsed.Nanoseconds(),
		Ops:         int64(ops),
		Heap: &protocol.Heap{
			Bytes:   int64(after.TotalAlloc - before.TotalAlloc),
			Objects: int64(after.Mallocs - before.Mallocs),
		},
	}
}

// BuildsArray returns the one operation of a job whose result is an array.
func BuildsArray[T constraints.Integer](build func() ([]T, error)) Operations {
	return Operations{"build": func(string) (reply protocol.Reply, err error) {
		var values []T
		reply = Timed(1, func() { values, err = build() })
		reply.Digest = new(protocol.DigestOf(values))
		reply.Size = int64(len(values) * mem.SizeOf[T]())
		return reply, err
	}}
}

// Builds makes an operation of a function that builds a structure and returns its size in bytes.
func Builds(build func() (size int, err error)) Operation {
	return func(string) (reply protocol.Reply, err error) {
		var size int
		reply = Timed(1, func() { size, err = build() })
		reply.Size = int64(size)
		return reply, err
	}
}

// Drops returns the operation that forgets what was built, so that it does not
// count towards the peak of the next round.
func Drops[T any](built *T) Operation {
	return func(string) (protocol.Reply, error) {
		*built = *new(T)
		return protocol.Reply{}, nil
	}
}

// OnQueries makes an operation of a function that takes the numbers in its file.
func OnQueries(measure func(queries []int) protocol.Reply) Operation {
	return func(file string) (protocol.Reply, error) {
		queries, err := protocol.ReadFile[int](file, false)
		if err != nil {
			return protocol.Reply{}, err
		}
		return measure(queries), nil
	}
}

// TimedAnswers times a function that fills in the answers to count queries.
func TimedAnswers(count int, answer func(answers []int)) protocol.Reply {
	answers := touched(count)
	reply := Timed(count, func() { answer(answers) })
	reply.Digest = new(protocol.DigestOf(answers))
	return reply
}

// Answers makes an operation of a function that answers queries of one number each.
func Answers(answer func(answers, queries []int)) Operation {
	return OnQueries(func(queries []int) protocol.Reply {
		return TimedAnswers(len(queries), func(answers []int) { answer(answers, queries) })
	})
}

// Counts makes an operation of a function that counts patterns taken from text.
func Counts(text []byte, count func(counts []int, patterns [][]byte)) Operation {
	return OnQueries(func(queries []int) protocol.Reply {
		patterns := patternsOf(text, queries)
		return TimedAnswers(len(patterns), func(counts []int) { count(counts, patterns) })
	})
}

// LocatesBatch makes an operation of a function that appends the positions of
// all patterns to dst, in any order, and notes in ends where each one's stop.
func LocatesBatch(text []byte, locate func(dst, ends []int, patterns [][]byte) []int) Operation {
	return OnQueries(func(queries []int) protocol.Reply {
		patterns := patternsOf(text, queries)
		positions, ends := touched(1 << 20)[:0], touched(len(patterns))
		reply := Timed(len(patterns), func() { positions = locate(positions, ends, patterns) })
		var digest protocol.Digest
		start := 0
		for _, end := range ends {
			slices.Sort(positions[start:end])
			digest = digest.Mix(uint64(protocol.DigestOf(positions[start:end])))
			start = end
		}
		reply.Digest, reply.Hits = &digest, int64(len(positions))
		return reply
	})
}

// Locates is [LocatesBatch] for a function that takes one pattern at a time.
func Locates(text []byte, appendLocate func(dst []int, pattern []byte) []int) Operation {
	return LocatesBatch(text, func(dst, ends []int, patterns [][]byte) []int {
		for i, pattern := range patterns {
			dst = appendLocate(dst, pattern)
			ends[i] = len(dst)
		}
		return dst
	})
}

// patternsOf copies patterns, given as pairs of start and length, out of text:
// reading them in place would add a cache miss to each query.
func patternsOf(text []byte, queries []int) [][]byte {
	var patterns [][]byte
	for pair := range slices.Chunk(queries, 2) {
		patterns = append(patterns, slices.Clone(text[pair[0]:][:pair[1]]))
	}
	return patterns
}

// touched returns room for answers whose page faults are already paid for.
func touched(n int) []int { return slices.Repeat([]int{-1}, n) }
