package genome

import (
	"cmp"

	"github.com/seqindex/seqindex/fmi"
)

// Strand says how a query lies on the reference.
type Strand uint8

// The two strands.
const (
	Forward Strand = iota // the record holds the query
	Reverse               // the record holds its reverse complement
)

// String returns "+" or "-".
func (s Strand) String() string {
	if s == Forward {
		return "+"
	}
	return "-"
}

// Hit is an occurrence of a query. A query that is its own reverse complement has
// each hit twice, once on each strand.
type Hit struct {
	Record     int
	Start, End int // along the forward strand, whichever the Strand
	Strand     Strand
	Errors     int // mismatches or edits
}

func compareHits(a, b Hit) int {
	if a.Record != b.Record {
		return a.Record - b.Record
	}
	return cmp.Or(a.Start-b.Start, a.End-b.End, int(a.Strand)-int(b.Strand))
}

// hit returns the Hit of length bases at a place in the FM-index.
func (r *reference) hit(at fmi.Hit, length, errors int) Hit {
	s, strand := r.stretches.at(at.Text/2), Strand(at.Text%2)
	// Only a forged index needs the clamping, which keeps its hits inside their records.
	lo, hi := min(at.Offset, s.end-s.start), min(at.Offset+length, s.end-s.start)
	if strand == Forward {
		return Hit{s.record, s.start + lo, s.start + hi, strand, errors}
	}
	return Hit{s.record, s.end - hi, s.end - lo, strand, errors}
}
