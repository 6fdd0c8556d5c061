package genome

import (
	"bytes"
	"fmt"
	"slices"
	"strings"

	"pgregory.net/rapid"

	"github.com/seqindex/seqindex/internal/assert"
	"github.com/seqindex/seqindex/internal/naive"
	"github.com/seqindex/seqindex/internal/testtext"
)

func indexOf(fasta string) *Index { return assert.Must(New(strings.NewReader(fasta), nil)) }

// fastaOf names the records r0, r1 and so on.
func fastaOf(records ...[]byte) []byte {
	var fasta []byte
	for j, record := range records {
		fasta = fmt.Appendf(fasta, ">r%d\n%s\n", j, record)
	}
	return fasta
}

func upperDNA(letters []byte) []byte {
	return bytes.ReplaceAll(bytes.ToUpper(letters), []byte("U"), []byte("T"))
}

func reverseComplement(letters []byte) []byte {
	image := bytes.Clone(letters)
	slices.Reverse(image)
	for i, letter := range image {
		if at := strings.IndexByte("ACGT", letter); at >= 0 {
			image[i] = "TGCA"[at]
		}
	}
	return image
}

// naiveHits runs find on both strands of each part of the records that has only bases.
func naiveHits(records [][]byte, find func(text []byte) []naive.Match) []Hit {
	var hits []Hit
	for r, record := range records {
		record = upperDNA(record)
		for start, end := 0, 0; start < len(record); start = end + 1 {
			for end = start; end < len(record) && strings.IndexByte("ACGT", record[end]) >= 0; {
				end++
			}
			for _, m := range find(record[start:end]) {
				hits = append(hits, Hit{r, start + m.Lo, start + m.Hi, Forward, m.Distance})
			}
			for _, m := range find(reverseComplement(record[start:end])) {
				hits = append(hits, Hit{r, end - m.Hi, end - m.Lo, Reverse, m.Distance})
			}
		}
	}
	return sorted(hits)
}

func naiveLocate(records [][]byte, query []byte) []Hit {
	return naiveHits(records, func(text []byte) []naive.Match { return naive.HammingMatches(text, upperDNA(query), 0, naive.Equal) })
}

func sorted(hits []Hit) []Hit { return slices.SortedFunc(slices.Values(hits), compareHits) }

// drawRecords returns records, some empty, that share repeats and have letters of every kind.
func drawRecords(t *rapid.T, maxLen int) (records [][]byte) {
	letters := rapid.SampledFrom([]string{"ACGT", "AT", "ACGTacgtUu", "ACGTACGTACGTACGTNnR-", "ANN"}).Draw(t, "letters")
	rest := testtext.Texts(maxLen).Draw(t, "text")
	for i, c := range rest {
		rest[i] = letters[int(c)%len(letters)]
	}
	for range rapid.IntRange(0, 4).Draw(t, "cuts") {
		cut := rapid.IntRange(0, len(rest)).Draw(t, "cut")
		records, rest = append(records, rest[:cut]), rest[cut:]
	}
	return append(records, rest)
}

func drawIndex(t *rapid.T, records [][]byte) *Index {
	return assert.Must(New(bytes.NewReader(fastaOf(records...)), &Options{
		SampleRate:     rapid.SampledFrom([]int{0, 1, 3, 32}).Draw(t, "rate"),
		KmerTableBytes: rapid.SampledFrom([]int{0, -1, 1 << 12}).Draw(t, "table"),
	}))
}

// someQueries returns parts of either strand of the records joined, some with letters changed.
func someQueries(seed uint64, records [][]byte, count, minLen, maxLen int, changes string) (queries [][]byte) {
	random, all := testtext.Rand(seed), slices.Concat(records...)
	all = append(all, testtext.Random(seed, minLen+1, testtext.DNA)...)
	for range count {
		lo := random.IntN(len(all) - minLen)
		query := bytes.Clone(all[lo:min(lo+minLen+random.IntN(maxLen-minLen+1), len(all))])
		if random.IntN(2) == 0 {
			query = reverseComplement(upperDNA(query))
		}
		for len(query) > 0 && random.IntN(2) == 0 {
			query[random.IntN(len(query))] = changes[random.IntN(len(changes))]
		}
		queries = append(queries, query)
	}
	return queries
}
