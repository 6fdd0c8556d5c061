package genome

import (
	"bytes"
	"context"
	"strings"
	"testing"

	"github.com/seqindex/seqindex/fmi"
	"github.com/seqindex/seqindex/internal/assert"
	"github.com/seqindex/seqindex/internal/container/containertest"
)

func FuzzRead(f *testing.F) {
	seeds := [][]byte{containertest.Bytes(f, storedIndex())}
	for _, fasta := range []string{">empty\n", ">a\nNN\n", ">a\nGATTACA\n>b\nANA\n", ">b\nAAAAAAAAAAAA\n>a\nRGAATTCY\n"} {
		seeds = append(seeds, containertest.Bytes(f, indexOf(fasta)))
	}
	seeds = append(seeds, containertest.Bytes(f, assert.Must(New(strings.NewReader(">a\nTGTAATCNGAATTC\n"), &Options{SampleRate: 1, KmerTableBytes: 40}))))
	containertest.Fuzz(f, seeds, Read, func(x *Index) {
		queryAll(x)
		queryRebuilding(x)
	})
}

var forgeryQueries = bytes.Fields([]byte("GATTACA TTGACCAGTAGGCATTAG aaaan GAATTC"))

// queryAll makes every kind of query, and reads the bases of every hit.
func queryAll(x *Index) {
	queries := forgeryQueries
	ranges := make([]fmi.Range, len(queries))
	x.CountBatch(make([]int, len(queries)), queries)
	x.LongestPrefixBatch(ranges, queries, nil)
	x.StepBatch(ranges, []byte("ACGn"))
	x.LongestSuffixBatch(ranges, queries, nil)
	x.Step(x.Find(queries[0]), 'T')
	x.FindBatch(ranges, queries)
	x.AppendMatchingStatisticsBatch(x.AppendRecords(nil, []byte("TA")), queries)
	for _, smem := range x.AppendSMEMsBatch(nil, nil, []fmi.SMEMQuery[byte]{{Pattern: queries[1]}}) {
		ranges = append(ranges, smem.Rows)
	}
	ranges = append(x.AppendSuffixRangesAfter(ranges, 'G', queries[0]), x.Cursor().Extend(fmi.Right, 'T').Extend(fmi.Left, 'A').Range())
	hits := x.AppendLocateBatch(x.AppendLocateRanges(x.Locate([]byte("A")), ranges...), nil, queries)
	for hit := range x.Hits([]byte("GA")) {
		hits = append(hits, hit)
	}
	for _, opts := range []*MatchOptions{{MaxErrors: 1, IUPAC: true}, {MaxErrors: 1, Edits: true, Best: true}} {
		hits = assert.Must(assert.Must(x.NewMatcher(opts)).AppendLocateBatch(hits, nil, queries))
	}
	for _, hit := range hits {
		x.Extract(hit.Record, hit.Start, hit.End)
	}
	for _, record := range x.Records() {
		x.Extract(x.RecordNumber(record.Name), 0, record.Length)
		_, _ = ParseRegion(record.Name+":2-3", x)
	}
}

// queryRebuilding makes the queries that index parts of the reference anew. They are slow, and
// may refuse the letters of a forged index.
func queryRebuilding(x *Index) {
	m := assert.Must(x.NewMatcher(&MatchOptions{MaxErrors: 1, Edits: true, Circular: true}))
	_ = m.locateByWindows(context.Background(), forgeryQueries[0], func([]Hit) error { return nil })
}
