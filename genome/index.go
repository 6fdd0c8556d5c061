package genome

import (
	"fmt"
	"slices"
	"sort"
	"sync"

	"github.com/seqindex/seqindex/fmi"
	"github.com/seqindex/seqindex/internal/container"
)

// Index is a DNA reference that can be searched.
type Index struct {
	reference
	strands *fmi.Bidirectional[byte] // of the stretches; nil once closed
	mapping container.Mapping

	names     string // of the records, once copied
	copyNames sync.Once

	normalizers, groups sync.Pool // of *normalizer and *rowGroup
}

// reference is what an Index holds beside its FM-index.
type reference struct {
	records   records
	sequence  sequence
	stretches stretches
}

func (r *reference) sizeInBytes() int {
	return r.records.sizeInBytes() + r.sequence.sizeInBytes() + 8*len(r.stretches)
}

// check panics if the index is closed.
func (x *Index) check(method string) {
	if x.strands == nil {
		misuse(method, "index is closed")
	}
}

func (x *Index) checkRecord(method string, record int) {
	x.check(method)
	if uint(record) >= uint(x.records.count()) {
		misuse(method, fmt.Sprintf("record %d is out of range [0,%d)", record, x.records.count()))
	}
}

func misuse(method, cause string) { panic("genome.Index." + method + ": " + cause) }

// Len returns the sum of the lengths of the records.
func (x *Index) Len() int {
	x.check("Len")
	return x.sequence.length
}

// SizeInBytes returns the memory that the index holds or maps.
func (x *Index) SizeInBytes() int {
	x.check("SizeInBytes")
	return x.sizeInBytes() + x.strands.SizeInBytes()
}

// Records returns a new list of the records, in the order of the file. A record's
// number is its place in that list.
func (x *Index) Records() []Record {
	x.check("Records")
	list := make([]Record, x.records.count())
	for j := range list {
		list[j] = x.Record(j)
	}
	return list
}

// Record returns the record with the given number, and panics if there is none. Only
// the first call allocates: it copies the names, so that they stay valid after Close.
func (x *Index) Record(record int) Record {
	x.checkRecord("Record", record)
	r := &x.records
	x.copyNames.Do(func() { x.names = string(r.names) })
	return Record{x.names[r.nameStarts[record]:r.nameStarts[record+1]], r.length(record)}
}

// RecordNumber returns the number of the record with the given name, or -1 if there is
// none, by binary search.
func (x *Index) RecordNumber(name string) int {
	x.check("RecordNumber")
	r := &x.records
	at := sort.Search(len(r.byName), func(at int) bool { return string(r.name(r.byName[at])) >= name })
	if at == len(r.byName) || string(r.name(r.byName[at])) != name {
		return -1
	}
	return int(r.byName[at])
}

// Extract returns the forward strand of a record from lo to hi, in upper case, with T
// for U and ambiguous letters as they were written. It reads memory in order, with no
// search. It panics unless the record exists and 0 ≤ lo ≤ hi ≤ its Length.
func (x *Index) Extract(record, lo, hi int) []byte {
	return x.appendExtract("Extract", nil, record, lo, hi)
}

// AppendExtract appends Extract(record, lo, hi) and returns the extended slice.
func (x *Index) AppendExtract(dst []byte, record, lo, hi int) []byte {
	return x.appendExtract("AppendExtract", dst, record, lo, hi)
}

func (x *Index) appendExtract(method string, dst []byte, record, lo, hi int) []byte {
	x.checkRecord(method, record)
	if n := x.records.length(record); uint(lo) > uint(hi) || uint(hi) > uint(n) {
		misuse(method, fmt.Sprintf("[%d,%d) is out of range [0,%d)", lo, hi, n))
	}
	first := len(dst)
	dst = slices.Grow(dst, hi-lo)[:first+hi-lo]
	x.sequence.read(dst[first:], int(x.records.starts[record])+lo)
	return dst
}
