package main

import (
	"github.com/seqindex/seqindex/bench/internal/driver"
	"github.com/seqindex/seqindex/bench/internal/protocol"
	"github.com/seqindex/seqindex/rank"
)

// bitVector spells out the loops for each type: through an interface they would
// time an indirect call that neither users nor the peer make.
func bitVector(args protocol.Args) (driver.Operations, error) {
	words, err := driver.Load[uint64](args, "words")
	switch args["kind"] {
	case "rrr":
		return rrrVector(words), err
	case "sparse":
		return sparseVector(words), err
	}
	return plainVector(words), err
}

func plainVector(words []uint64) driver.Operations {
	var v *rank.Plain
	return driver.Operations{
		"build": driver.Builds(func() (int, error) {
			v = rank.NewPlain(words, 64*len(words))
			return v.SizeInBytes(), nil
		}),
		"rank":       driver.Answers(func(a, q []int) { each(a, q, func(i int) int { return v.Rank1(i) }) }),
		"select1":    driver.Answers(func(a, q []int) { each(a, q, func(k int) int { return v.Select1(k) }) }),
		"select0":    driver.Answers(func(a, q []int) { each(a, q, func(k int) int { return v.Select0(k) }) }),
		"rank-batch": driver.Answers(func(a, q []int) { v.Rank1Batch(a, q) }),
	}
}

func rrrVector(words []uint64) driver.Operations {
	var v *rank.RRR
	return driver.Operations{
		"build": driver.Builds(func() (size int, err error) {
			if v, err = rank.NewRRR(words, 64*len(words), &rank.RRROptions{Workers: 1}); err != nil {
				return 0, err
			}
			return v.SizeInBytes(), nil
		}),
		"rank":    driver.Answers(func(a, q []int) { each(a, q, func(i int) int { return v.Rank1(i) }) }),
		"select1": driver.Answers(func(a, q []int) { each(a, q, func(k int) int { return v.Select1(k) }) }),
		"select0": driver.Answers(func(a, q []int) { each(a, q, func(k int) int { return v.Select0(k) }) }),
	}
}

func sparseVector(words []uint64) driver.Operations {
	var v *rank.Sparse
	return driver.Operations{
		"build": driver.Builds(func() (int, error) {
			v = rank.NewSparse(words, 64*len(words))
			return v.SizeInBytes(), nil
		}),
		"rank":    driver.Answers(func(a, q []int) { each(a, q, func(i int) int { return v.Rank1(i) }) }),
		"select1": driver.Answers(func(a, q []int) { each(a, q, func(k int) int { return v.Select1(k) }) }),
	}
}

// each is small enough to be inlined, and answer with it.
func each(answers, queries []int, answer func(query int) int) {
	for i, query := range queries {
		answers[i] = answer(query)
	}
}
