// Package rank provides bit vectors that count the ones before a position (rank)
// and find the position of the k-th one or zero (select).
//
// For n bits of which m are ones:
//
//	type    bits of space                   cache misses a query
//	Plain   under 1.05 n                    one
//	RRR     the entropy plus about 0.1 n    two, mostly overlapping
//	Sparse  m (2 + log2(n/m)) and a little  two or three
//
// Each is made from words, in which bit i is words[i/64]>>(i%64)&1, or by a
// [Builder]:
//
//	v := rank.NewPlain([]uint64{0b1001_0110}, 8)
//	fmt.Println(v.Rank1(5), v.Select1(3)) // 3 7
//
// Rank counts in [0, i). Select counts k from 0 and gives -1 if there is no such
// bit. A position out of range panics, as does any query after Close. Vectors are
// immutable and safe for concurrent queries, which do not allocate.
package rank
