// Package fmi finds patterns in a text, or in a collection of texts, with the FM-index
// of Ferragina and Manzini. The index replaces the text: it counts and locates
// patterns, and gives any part of the text back.
//
//	index, err := fmi.New([]byte("mississippi"), nil)
//	index.Count([]byte("ssi"))  // 2
//	index.Locate([]byte("ssi")) // [2 5]
//	index.Extract(4, 8)         // "issi"
//
// There are three kinds, over symbols of any integer type:
//
//	Index          one text; a hit is a position
//	Collection     many texts; a hit is a text and an offset
//	Bidirectional  a collection in which a string can grow at either end, for
//	               approximate search and maximal exact matches
//
// # Cost
//
// An Index takes under 5.5 bits a symbol for DNA and under 9 for English. Building it
// takes linear time and under 5 bytes a symbol beside the text, or for DNA under 2 with
// [Options.MemoryLimit]. The other kinds also hold a joined copy of their texts then.
//
// Counting takes one step for each symbol of the pattern, whatever the length of the
// text, and locating [Options.SampleRate]/2 more for each hit. A step is a cache miss
// for DNA, and two or three for proteins or English. The Batch methods overlap the
// misses of many queries, and are many times as fast as a loop on a large index.
//
// Indexes are immutable and safe for concurrent queries, which allocate only the
// slices that they return. A position out of range panics, as does any query after Close.
package fmi
