package genome

import (
	"bytes"
	"slices"
)

// Record is one named sequence of the reference.
type Record struct {
	Name   string // the header up to its first space or tab
	Length int
}

// records holds the names of the records and their places in the sequence.
type records struct {
	// Record j has the letters from starts[j] to starts[j+1], and its name likewise.
	starts, nameStarts []uint64
	names              []byte
	byName             []uint64 // the numbers of the records, ascending by name
}

func (r *records) count() int { return len(r.starts) - 1 }

func (r *records) length(record int) int { return int(r.starts[record+1] - r.starts[record]) }

func (r *records) name(record uint64) []byte {
	return r.names[r.nameStarts[record]:r.nameStarts[record+1]]
}

func (r *records) sizeInBytes() int {
	return 8*(len(r.starts)+len(r.nameStarts)+len(r.byName)) + len(r.names)
}

func (r *records) add(name []byte, end int) {
	r.names = append(r.names, name...)
	r.starts, r.nameStarts = append(r.starts, uint64(end)), append(r.nameStarts, uint64(len(r.names)))
}

// sortNames sets byName, once all records are added.
func (r *records) sortNames() {
	r.byName = make([]uint64, r.count())
	for j := range r.byName {
		r.byName[j] = uint64(j)
	}
	slices.SortFunc(r.byName, func(a, b uint64) int { return bytes.Compare(r.name(a), r.name(b)) })
}

// A stretch is a longest part of a record without an ambiguous letter. Only stretches
// are indexed, so no hit can cover such a letter or span two records: stretch j is
// text 2j of the FM-index, and its reverse complement text 2j+1.
type stretch struct{ record, start, end int }

// stretches holds the fields of each stretch in turn.
type stretches []uint64

const stretchFields = 3

func (s stretches) count() int { return len(s) / stretchFields }

func (s stretches) at(j int) stretch {
	fields := s[stretchFields*j:][:stretchFields]
	return stretch{int(fields[0]), int(fields[1]), int(fields[2])}
}

func (s stretches) bases() (total int) {
	for j := range s.count() {
		total += s.at(j).end - s.at(j).start
	}
	return total
}

func (s *stretches) add(record, start, end int) {
	*s = append(*s, uint64(record), uint64(start), uint64(end))
}
