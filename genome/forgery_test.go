package genome_test

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/seqindex/seqindex/genome"
	"github.com/seqindex/seqindex/genome/compare"
	"github.com/seqindex/seqindex/genome/fastx"
	"github.com/seqindex/seqindex/genome/mappability"
	"github.com/seqindex/seqindex/genome/mapper"
	"github.com/seqindex/seqindex/internal/assert"
	"github.com/seqindex/seqindex/internal/container"
	"github.com/seqindex/seqindex/internal/container/containertest"
	"github.com/seqindex/seqindex/internal/testtext"
)

// usersInput returns a reference with the ambiguous letters NNR, and interleaved reads from it:
// a pair, a repeat with a mate over those letters, a split read with a mate that has a deletion,
// and reads that end just before the R.
func usersInput() (fasta, reads string) {
	a, b := testtext.Random(1, 160, testtext.DNA), testtext.Random(2, 70, testtext.DNA)
	for j, read := range [][]byte{
		a[:50], genome.AppendReverseComplement(nil, a[110:]),
		a[20:60], genome.AppendReverseComplement(nil, slices.Concat(a[60:90], []byte("ACG"), a[90:120])),
		slices.Concat(b[:40], a[120:]), slices.Concat(b[:30], b[33:]),
		a[40:90], slices.Concat(a[43:90], []byte("AC")),
	} {
		reads += fmt.Sprintf(">read%d\n%s\n", j/2, read)
	}
	return fmt.Sprintf(">a\n%sNNR%s\n>b\n%s%s\n", a[:90], a[90:], b, a[20:60]), reads
}

// The builders refuse a byte that is no letter, but format version 1 allows any as an ambiguous one.
func TestAnyStoredByteIsAnAmbiguousLetter(t *testing.T) {
	fasta, reads := usersInput()
	x := assert.Must(genome.New(strings.NewReader(fasta), nil))
	resultsOf := func(x *genome.Index) []string {
		return slices.DeleteFunc(strings.Fields(useIndex(x, reads)), func(field string) bool { return strings.HasPrefix(field, "MD:Z:") })
	}
	stored, want := containertest.Bytes(t, x), resultsOf(x)
	at := bytes.Index(stored, []byte("NR\x00")) + 1
	for letter := range 256 {
		if strings.ContainsRune("ACGTU", rune(letter)) || 'a' <= letter && letter <= 'z' {
			continue // these are bases, or are stored in upper case
		}
		stored[at] = byte(letter)
		container.Reseal(stored)
		x := assert.Must(genome.Read(bytes.NewReader(stored)))
		assert.Same(t, x.Extract(0, 92, 93), []byte{byte(letter)}, "the letter")
		assert.Same(t, resultsOf(x), want, "the results with letter", letter)
	}
}

// FuzzUsersOfAnIndex gives whatever Read accepts to the packages that work on an index. In a
// forged one, the FM-index may find a seed where the stored bases have none.
func FuzzUsersOfAnIndex(f *testing.F) {
	fasta, reads := usersInput()
	var seeds [][]byte
	for _, opts := range []*genome.Options{nil, {SampleRate: 2}} {
		seeds = append(seeds, containertest.Bytes(f, assert.Must(genome.New(strings.NewReader(fasta), opts))))
	}
	containertest.Fuzz(f, seeds, genome.Read, func(x *genome.Index) { useIndex(x, reads) })
}

// useIndex returns the SAM of each finder, the mappability, and the matches of x with itself.
func useIndex(x *genome.Index, reads string) string {
	var out strings.Builder
	for _, finder := range []mapper.Finder{mapper.Seeds, mapper.Plain, mapper.Recursive} {
		m := assert.Must(mapper.New(x, &mapper.Options{Finder: finder, Workers: 1}))
		reader := assert.Must(fastx.NewReader(strings.NewReader(reads), nil))
		opts := &mapper.SAMOptions{Interleaving: mapper.Interleaved, Supplementary: true, Secondary: true, ExtraTags: true}
		if _, err := m.WriteSAM(context.Background(), &out, reader, nil, opts); !errors.Is(err, mapper.ErrNotSAM) {
			assert.Must(0, err)
		}
	}
	if track, err := mappability.New(x, &mappability.Options{Length: 12, MaxErrors: 1, Workers: 1}); err == nil {
		fmt.Fprintln(&out, slices.Collect(track.Runs()))
	}
	for match, err := range compare.MEMs(x, x, &compare.Options{Workers: 1}) {
		if err == nil {
			fmt.Fprintf(&out, "%v %s\n", match, x.Extract(match.ReferenceRecord, match.ReferenceStart, match.ReferenceStart+match.Length))
		}
	}
	return out.String()
}
