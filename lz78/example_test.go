package lz78_test

import (
	"bytes"
	"fmt"
	"iter"
	"log"

	"github.com/seqindex/seqindex/fmi"
	"github.com/seqindex/seqindex/lz78"
)

func Example() {
	index, err := lz78.New([]byte("abaaaba"), nil)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(index.Count([]byte("aba")))  // 2
	fmt.Println(index.Locate([]byte("a")))   // [0 2 3 4 6]
	fmt.Println(string(index.Extract(1, 5))) // baaa
	// Output:
	// 2
	// [0 2 3 4 6]
	// baaa
}

// A program can choose between the two indexes at run time.
func Example_eitherIndex() {
	type index interface {
		Len() int
		Count(pattern []byte) int
		Locate(pattern []byte) []int
		AppendLocate(dst []int, pattern []byte) []int
		Hits(pattern []byte) iter.Seq[int]
		Extract(lo, hi int) []byte
	}
	text := []byte("mississippi")
	small, err := fmi.New(text, nil)
	if err != nil {
		log.Fatal(err)
	}
	fast, err := lz78.New(text, nil)
	if err != nil {
		log.Fatal(err)
	}
	for _, x := range []index{small, fast} {
		fmt.Println(x.Locate([]byte("ssi")))
	}
	// Output:
	// [2 5]
	// [2 5]
}

func ExampleIndex_Hits() {
	tokens := []int32{7, -1, 900_000, 7, -1, 7}
	index, err := lz78.New(tokens, &lz78.Options{Stride: lz78.LogLogStride})
	if err != nil {
		log.Fatal(err)
	}
	last := -1
	for position := range index.Hits([]int32{7, -1}) {
		last = max(last, position)
	}
	fmt.Println(last)
	// Output: 3
}

func ExampleRead() {
	index, err := lz78.New([]byte("abaaaba"), nil)
	if err != nil {
		log.Fatal(err)
	}
	var stream bytes.Buffer
	if _, err := index.WriteTo(&stream); err != nil {
		log.Fatal(err)
	}
	loaded, err := lz78.Read[byte](&stream)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(loaded.Locate([]byte("aa")))
	// Output: [2 3]
}

func ExampleParse() {
	phrases, err := lz78.Parse([]byte("aabaab"), nil) // a, ab, aa, b
	if err != nil {
		log.Fatal(err)
	}
	for _, phrase := range phrases {
		fmt.Printf("(%d,%c)", phrase.Prefix, phrase.Symbol) // (0,a)(1,b)(1,a)(0,b)
	}
	// Output: (0,a)(1,b)(1,a)(0,b)
}

func ExampleDecode() {
	text, err := lz78.Decode([]lz78.Phrase[byte]{{Symbol: 'a'}, {Prefix: 1, Symbol: 'b'}, {Prefix: 2, Symbol: 'c'}})
	fmt.Println(string(text), err)
	// Output: aababc <nil>
}
