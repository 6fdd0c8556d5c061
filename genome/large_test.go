package genome

import (
	"bytes"
	"fmt"
	"io"
	"math"
	"os"
	"testing"

	"github.com/seqindex/seqindex/internal/assert"
	"github.com/seqindex/seqindex/internal/testtext"
)

// checkLarge indexes 66 records, each of so many N and then random bases,
// and looks for parts of the first, a middle and the last one.
func checkLarge(t *testing.T, ambiguous, bases int, opts *Options) {
	if os.Getenv("SEQINDEX_LARGE") == "" || math.MaxInt == math.MaxInt32 {
		t.Skip("it needs SEQINDEX_LARGE=1 and a 64-bit machine")
	}
	const records, queryLength = 66, 60
	basesOf := func(record int) []byte { return testtext.Random(uint64(record), bases, testtext.DNA) }
	fasta, writer := io.Pipe()
	defer fasta.Close()
	go func() {
		gap := bytes.Repeat([]byte("N"), ambiguous)
		for record := range records {
			for _, part := range [][]byte{fmt.Appendf(nil, "\n>r%d\n", record), gap, basesOf(record)} {
				_, _ = writer.Write(part) // New reports why it stopped reading
			}
		}
		writer.Close()
	}()
	x := assert.Must(New(fasta, opts))
	assert.Same(t, []int{x.Len()}, []int{records * (ambiguous + bases)}, "Len")
	m := assert.Must(x.NewMatcher(&MatchOptions{MaxErrors: 2}))
	for _, record := range []int{0, records / 2, records - 1} {
		text := basesOf(record)
		for _, at := range []int{0, bases / 3, bases - queryLength} {
			query, start := bytes.Clone(text[at:][:queryLength]), ambiguous+at
			assert.Same(t, x.Extract(record, start, start+queryLength), query, "Extract")
			assert.Same(t, x.Locate(query), []Hit{{record, start, start + queryLength, Forward, 0}}, "Locate")
			query[20] = 'N'
			assert.Same(t, assert.Must(m.Locate(reverseComplement(query))), []Hit{{record, start, start + queryLength, Reverse, 1}}, "Matcher")
		}
		assert.Same(t, x.Extract(record, ambiguous-2, ambiguous+1), []byte{'N', 'N', text[0]}, "the end of the gap")
	}
}

// It needs 4 GB.
func TestLargeMoreThanFourBillionLetters(t *testing.T) { checkLarge(t, 1<<26, 1000, nil) }

// It needs 17 GB.
func TestLargeStrandsOfMoreThanFourBillionBases(t *testing.T) {
	checkLarge(t, 2, 1<<25, &Options{SampleRate: 64, KmerTableBytes: 1 << 20, MemoryLimit: min(math.MaxInt, 17_000_000_000)})
}
