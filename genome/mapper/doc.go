// Package mapper places DNA reads on a reference, alone or in pairs, and writes SAM.
// It is made for reads of 50 to a few hundred bases with a few percent of errors.
// Beyond the index, it needs a few megabytes for each goroutine.
//
//	index, err := genome.Open("reference.sqx", nil)
//	...
//	m, err := mapper.New(index, nil)
//	...
//	var place mapper.Mapping
//	m.Map(&place, read)
//	fmt.Println(place.Record, place.Start, place.Cigar, place.Quality)
//
// [Mapper.WriteSAM] maps whole files on all cores, and overlaps the cache misses of
// many reads.
//
// A read's seeds are disjoint pieces of it and, unless those prove that no other place
// comes close, its super-maximal exact matches. Their occurrences are chained, and each
// chain that could come near the best score is aligned in a band. The quality follows
// from the scores of all the places found, and from a bound on those of the others.
//
// A [Splitter] is a simpler way to find candidates, over any index that can locate.
package mapper
