package rank_test

import (
	"fmt"
	"log"
	"os"
	"path/filepath"

	"github.com/seqindex/seqindex"
	"github.com/seqindex/seqindex/rank"
)

func ExampleNewPlain() {
	v := rank.NewPlain([]uint64{0b1001_0110}, 8) // ones at 1, 2, 4 and 7
	fmt.Println(v.Bit(4), v.Rank1(5), v.Rank0(5))
	fmt.Println(v.Select1(3), v.Select0(0), v.Select1(4))
	// Output:
	// true 3 2
	// 7 0 -1
}

func ExamplePlain_Rank1Batch() {
	v := rank.NewPlain([]uint64{0b1001_0110}, 8)
	ranks := make([]int, 3)
	v.Rank1Batch(ranks, []int{8, 0, 3})
	fmt.Println(ranks)
	// Output: [4 0 2]
}

func ExampleNewRRR() {
	words := make([]uint64, 1<<14)
	words[100] = 0xff
	v, err := rank.NewRRR(words, 64*len(words), nil)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(v.Rank1(6404), v.Select1(7))
	fmt.Printf("%.2f bits a bit\n", 8*float64(v.SizeInBytes())/float64(v.Len()))
	// Output:
	// 4 6407
	// 0.13 bits a bit
}

func ExampleNewSparseFromPositions() {
	v, err := rank.NewSparseFromPositions([]int{7, 5000, 900_000_000}, 1_000_000_000)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(v.Rank1(6000), v.Predecessor(6000), v.Successor(6000))
	// Output: 2 5000 900000000
}

func ExampleBuilder() {
	var spaces rank.Builder
	for _, c := range "to be or not" {
		spaces.Append(c == ' ')
	}
	v := spaces.Plain()
	fmt.Println("position 7 is in word", v.Rank1(7))
	fmt.Println("word 3 starts at", v.Select1(2)+1)
	// Output:
	// position 7 is in word 2
	// word 3 starts at 9
}

func ExampleOpenPlain() {
	folder, err := os.MkdirTemp("", "rank")
	if err != nil {
		panic(err)
	}
	defer os.RemoveAll(folder)
	path := filepath.Join(folder, "bits.sqx")

	if err := seqindex.Save(path, rank.NewPlain([]uint64{0b1001_0110}, 8)); err != nil {
		panic(err)
	}
	v, err := rank.OpenPlain(path, nil)
	if err != nil {
		panic(err)
	}
	defer v.Close()
	fmt.Println(v.Len(), v.Ones())
	// Output: 8 4
}
