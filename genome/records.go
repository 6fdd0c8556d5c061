package genome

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
}

func (r *records) count() int { return len(r.starts) - 1 }

func (r *records) length(record int) int { return int(r.starts[record+1] - r.starts[record]) }

func (r *records) sizeInBytes() int { return 8*len(r.starts) + 8*len(r.nameStarts) + len(r.names) }

func (r *records) add(name []byte, end int) {
	r.names = append(r.names, name...)
	r.starts, r.nameStarts = append(r.starts, uint64(end)), append(r.nameStarts, uint64(len(r.names)))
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

func (s *stretches) add(record, start, end int) {
	*s = append(*s, uint64(record), uint64(start), uint64(end))
}
