package genome_test

import (
	"context"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
	"testing"

	"github.com/seqindex/seqindex/genome"
	"github.com/seqindex/seqindex/genome/compare"
	"github.com/seqindex/seqindex/genome/fastx"
	"github.com/seqindex/seqindex/genome/mappability"
	"github.com/seqindex/seqindex/genome/mapper"
	"github.com/seqindex/seqindex/internal/assert"
	"github.com/seqindex/seqindex/internal/container/containertest"
	"github.com/seqindex/seqindex/internal/testtext"
)

// FuzzUsersOfAnIndex gives whatever Read accepts to the packages that work on an index. In a
// forged one, the FM-index may find a seed where the stored bases have none.
func FuzzUsersOfAnIndex(f *testing.F) {
	a, b := testtext.Random(1, 160, testtext.DNA), testtext.Random(2, 70, testtext.DNA)
	fasta := fmt.Sprintf(">a\n%sNNR%s\n>b\n%s%s\n", a[:90], a[90:], b, a[20:60])
	var seeds [][]byte
	for _, opts := range []*genome.Options{nil, {SampleRate: 2}} {
		seeds = append(seeds, containertest.Bytes(f, assert.Must(genome.New(strings.NewReader(fasta), opts))))
	}
	// A pair, a repeat with a mate over the gap, and a split read with a mate that has a deletion.
	var reads strings.Builder
	for j, read := range [][]byte{
		a[:50], genome.AppendReverseComplement(nil, a[110:]),
		a[20:60], genome.AppendReverseComplement(nil, a[65:115]),
		slices.Concat(b[:40], a[120:]), slices.Concat(b[:30], b[33:]),
	} {
		fmt.Fprintf(&reads, ">read%d\n%s\n", j/2, read)
	}
	containertest.Fuzz(f, seeds, genome.Read, func(x *genome.Index) {
		mapOn(x, reads.String())
		if track, err := mappability.New(x, &mappability.Options{Length: 12, MaxErrors: 1, Workers: 1}); err == nil {
			for range track.Runs() {
			}
		}
		for match, err := range compare.MEMs(x, x, &compare.Options{Workers: 1}) {
			if err == nil {
				x.Extract(match.ReferenceRecord, match.ReferenceStart, match.ReferenceStart+match.Length)
			}
		}
	})
}

// mapOn maps interleaved pairs with each finder. A forged index may be refused, for records that
// SAM does not allow.
func mapOn(x *genome.Index, reads string) {
	for _, finder := range []mapper.Finder{mapper.Seeds, mapper.Plain, mapper.Recursive} {
		m := assert.Must(mapper.New(x, &mapper.Options{Finder: finder, Workers: 1}))
		reader := assert.Must(fastx.NewReader(strings.NewReader(reads), nil))
		opts := &mapper.SAMOptions{Interleaving: mapper.Interleaved, Supplementary: true, Secondary: true, ExtraTags: true}
		if _, err := m.WriteSAM(context.Background(), io.Discard, reader, nil, opts); !errors.Is(err, mapper.ErrNotSAM) {
			assert.Must(0, err)
		}
	}
}
