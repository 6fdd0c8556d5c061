package wavelet_test

import (
	"bytes"
	"fmt"
	"log"

	"github.com/seqindex/seqindex/wavelet"
)

func Example() {
	tree, err := wavelet.New([]byte("mississippi"), nil)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%c\n", tree.At(4))
	fmt.Println(tree.Rank('s', 5))
	fmt.Println(tree.Select('s', 2), tree.Select('s', 4))
	// Output:
	// i
	// 2
	// 5 -1
}

func ExampleNewFunc() {
	packed := []byte{0x21, 0x12, 0x32} // two symbols a byte
	tree, err := wavelet.NewFunc(2*len(packed), func(dst []byte, from int) {
		for j := range dst {
			dst[j] = packed[(from+j)/2] >> ((from + j) % 2 * 4) & 0xf
		}
	}, nil)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(tree.Rank(2, tree.Len()))
	// Output: 3
}

func ExampleTree_RankBatch() {
	tree, err := wavelet.New([]byte("mississippi"), nil)
	if err != nil {
		log.Fatal(err)
	}
	ranks := make([]int, 3)
	tree.RankBatch(ranks, []byte("spx"), []int{5, 11, 11})
	fmt.Println(ranks)
	// Output: [2 2 0]
}

// On a BWT, the intervals of all rows are the rows that start with each symbol.
func ExampleTree_AppendIntervals() {
	tree, err := wavelet.New([]byte("ipssm$pissii"), nil)
	if err != nil {
		log.Fatal(err)
	}
	for _, interval := range tree.AppendIntervals(nil, 0, tree.Len()) {
		fmt.Printf("%c [%d, %d)\n", interval.Symbol, interval.Lo, interval.Hi)
	}
	// Output:
	// $ [0, 1)
	// i [1, 5)
	// m [5, 6)
	// p [6, 8)
	// s [8, 12)
}

// Queries on values are fast in a shape that keeps symbols in order.
func ExampleTree_CountValues() {
	celsius := []int{-3, 4, 12, 4, 19, -8, 7}
	tree, err := wavelet.New(celsius, &wavelet.Options{Shape: wavelet.Matrix})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(tree.CountValues(1, 6, 0, 15))
	fmt.Println(tree.AppendValues(nil, 1, 6, 0, 15))
	fmt.Println("median:", tree.KthSmallest(0, 7, 3))
	fmt.Println(tree.NextValue(0, 7, 13))
	// Output:
	// 3
	// [{4 2} {12 1}]
	// median: 4
	// 19 true
}

func ExampleRead() {
	tree, err := wavelet.New([]rune("čćžšđč"), &wavelet.Options{Compressed: true})
	if err != nil {
		log.Fatal(err)
	}
	var stored bytes.Buffer
	if _, err := tree.WriteTo(&stored); err != nil {
		log.Fatal(err)
	}
	again, err := wavelet.Read[rune](&stored)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(again.Shape(), again.Select('č', 1))
	// Output: Huffman 5
}
