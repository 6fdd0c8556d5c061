package genome

import (
	"bytes"
	"errors"
	"io"
	"slices"

	"github.com/seqindex/seqindex"
	"github.com/seqindex/seqindex/fmi"
	"github.com/seqindex/seqindex/internal/container"
)

var storedType = container.Type{Kind: container.GenomeIndex}

// WriteTo writes the index in the library's file format. [seqindex.Save] writes it
// to a path safely.
func (x *Index) WriteTo(w io.Writer) (int64, error) {
	x.check("WriteTo")
	r, s := &x.records, &x.sequence
	return container.Write(w, storedType, []container.Section{
		container.Fields(s.length),
		container.Array(r.starts), container.Array(r.nameStarts), r.names, container.Array(r.byName),
		s.codes, container.Array(s.runStarts), container.Array(s.runEnds), s.runLetters,
		container.Array(x.stretches),
	}, x.strands)
}

// Read reads and verifies an index that WriteTo wrote, and no byte more. Its errors
// wrap those of package [seqindex].
func Read(r io.Reader) (*Index, error) {
	source := container.From(r)
	frame, err := source.Next(storedType)
	if err != nil {
		return nil, err
	}
	x := new(Index)
	s := &x.sequence
	frame.Fields(&s.length)
	x.records = records{container.Take[uint64](frame), container.Take[uint64](frame), container.Take[byte](frame), container.Take[uint64](frame)}
	s.codes = container.Take[byte](frame)
	s.runStarts, s.runEnds, s.runLetters = container.Take[uint64](frame), container.Take[uint64](frame), container.Take[byte](frame)
	x.stretches = container.Take[uint64](frame)
	if err := frame.Err(); err != nil {
		return nil, err
	}
	if x.strands, err = fmi.ReadBidirectional[byte](source); err != nil {
		return nil, err
	}
	if cause := x.inconsistency(source.Verifying()); cause != "" {
		return nil, container.Damaged(container.GenomeIndex, cause)
	}
	return x, nil
}

// inconsistency returns what is wrong with a loaded index, or "". Unless verifying, it
// takes constant time.
func (x *Index) inconsistency(verifying bool) string {
	r, s := &x.records, &x.sequence
	switch {
	case r.count() < 1 || len(r.nameStarts) != len(r.starts) || len(r.byName) != r.count() || len(s.codes) != codeBytes(s.length) ||
		len(s.runStarts) != len(s.runLetters) || len(s.runEnds) != len(s.runLetters) || len(x.stretches)%stretchFields != 0:
		return "sections of the wrong length"
	case x.strands.Texts() != 2*x.stretches.count() || x.strands.SampleRate() == 0:
		return "the FM-index does not fit the reference"
	case !verifying:
		return ""
	case !partitions(r.starts, s.length) || !partitions(r.nameStarts, len(r.names)):
		return "the records do not fit the letters or the names"
	case !r.namesAscend():
		return "the names do not ascend"
	case !s.runsAscend():
		return "the runs of ambiguous letters do not ascend"
	case !x.stretchesFit():
		return "the stretches do not fit the records or the FM-index"
	}
	return ""
}

// partitions reports whether bounds ascend from 0 to n.
func partitions(bounds []uint64, n int) bool {
	return bounds[0] == 0 && bounds[len(bounds)-1] == uint64(n) && slices.IsSorted(bounds)
}

// namesAscend also shows that no name is empty or repeated.
func (r *records) namesAscend() bool {
	var previous []byte
	for _, record := range r.byName {
		if record >= uint64(r.count()) || bytes.Compare(previous, r.name(record)) >= 0 {
			return false
		}
		previous = r.name(record)
	}
	return true
}

func (s *sequence) runsAscend() bool {
	var end uint64
	for j, start := range s.runStarts {
		if start < end || s.runEnds[j] <= start {
			return false
		}
		end = s.runEnds[j]
	}
	return end <= uint64(s.length)
}

func (x *Index) stretchesFit() bool {
	text := 0
	for fields := range slices.Chunk(x.stretches, stretchFields) {
		record, start, end := fields[0], fields[1], fields[2]
		if record >= uint64(x.records.count()) || start >= end || end > uint64(x.records.length(int(record))) ||
			x.strands.TextLen(text) != int(end-start) || x.strands.TextLen(text+1) != int(end-start) {
			return false
		}
		text += 2
	}
	return true
}

// Open maps the file at path read-only, or reads it where mapping is not available.
// The file must not be changed in place until Close; [seqindex.Save] never does that.
func Open(path string, opts *seqindex.OpenOptions) (*Index, error) {
	x, mapping, err := container.Open(path, opts, Read)
	if err != nil {
		return nil, err
	}
	x.mapping = mapping
	return x, nil
}

// Close releases the index's memory or its file. Only an opened index needs it. No
// query may be running; later ones panic. Closing twice is harmless.
func (x *Index) Close() error {
	if x.strands == nil {
		return nil
	}
	strands := x.strands
	x.strands, x.reference = nil, reference{}
	return errors.Join(strands.Close(), x.mapping.Close())
}
