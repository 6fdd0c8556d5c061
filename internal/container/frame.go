package container

import (
	"fmt"
	"math"

	"golang.org/x/exp/constraints"

	"github.com/seqindex/seqindex"
	"github.com/seqindex/seqindex/internal/mem"
)

// largestField leaves loaders room to add and scale a few fields without overflow.
const largestField = min(1<<56, math.MaxInt-alignment)

// Frame hands out its sections in order. After a fault it hands out zero values,
// so a loader takes all that it needs and then asks Err.
type Frame struct {
	kind     Kind
	sections [][]byte
	err      error
}

// Damaged returns the error for a structure whose contents are inconsistent.
func Damaged(kind Kind, cause string) error {
	return fmt.Errorf("%w: %v: %s", seqindex.ErrDamaged, kind, cause)
}

// Next reads a frame of the given type.
func (s *Source) Next(want Type) (*Frame, error) {
	header, err := s.header(want)
	if err != nil {
		return nil, err
	}
	frame := &Frame{kind: want.Kind}
	sections := int(le.Uint16(header[sectionsAt:]))
	table, err := s.take(tableEnd(sections) - headerSize)
	if err != nil {
		return nil, err
	}
	if checksum(0, table) != le.Uint32(header[tableSumAt:]) {
		return nil, Damaged(want.Kind, "wrong checksum of the table of sections")
	}
	for i := range sections {
		entry := table[i*entrySize:]
		if le.Uint64(entry) > largestField {
			return nil, Damaged(want.Kind, "a section is larger than this machine can address")
		}
		size := int(le.Uint64(entry))
		data, err := s.take(size + padding(size))
		if err != nil {
			return nil, err
		}
		if s.Verifying() && checksum(0, data) != le.Uint32(entry[entrySumAt:]) {
			return nil, Damaged(want.Kind, fmt.Sprintf("wrong checksum of section %d", i))
		}
		frame.sections = append(frame.sections, data[:size:size])
	}
	return frame, nil
}

func (s *Source) header(want Type) ([]byte, error) {
	start := s.offset
	header := make([]byte, headerSize)
	err := s.fill(header)
	magic := header[:min(int(s.offset-start), len(Magic))]
	// A part is known to belong to an index, so any surprise in it is damage.
	isPart := start > 0
	got := Type{Kind(le.Uint16(header[kindAt:])), header[symbolBytesAt], header[signedAt] != 0}
	switch stored := le.Uint16(header[versionAt:]); {
	case string(magic) != Magic[:len(magic)] && !isPart:
		return nil, fmt.Errorf("%w: it starts with %q", seqindex.ErrNotIndex, magic)
	case err != nil:
		return nil, err
	case string(magic) != Magic || stored == 0 || checksum(0, header[:headerSumAt]) != le.Uint32(header[headerSumAt:]):
		return nil, Damaged(want.Kind, "wrong header")
	case stored > version:
		return nil, fmt.Errorf("%w: version %d, and this release reads up to %d", seqindex.ErrNewerFormat, stored, version)
	case got != want && isPart:
		return nil, Damaged(want.Kind, "another structure stands in its place: "+got.String())
	case got != want:
		return nil, fmt.Errorf("%w: found %v, want %v", seqindex.ErrWrongKind, got, want)
	}
	return header, nil
}

// Take returns the next section as an array that starts on a cache line. It may
// be mapped memory, which must not be written.
func Take[T constraints.Integer](f *Frame) []T {
	if f.err != nil {
		return nil
	}
	if len(f.sections) == 0 || len(f.sections[0])%mem.SizeOf[T]() != 0 {
		f.err = Damaged(f.kind, "a section is missing or has an odd length")
		return nil
	}
	section := f.sections[0]
	f.sections = f.sections[1:]
	return littleEndian(mem.Cast[T](section))
}

// Fields reads the next section into fields. Each is then between 0 and 2^56.
func (f *Frame) Fields(fields ...*int) {
	values := Take[uint64](f)
	if f.err == nil && len(values) != len(fields) {
		f.err = Damaged(f.kind, "wrong number of fields")
	}
	for i, value := range values {
		if f.err == nil && value > largestField {
			f.err = Damaged(f.kind, "a field is larger than this machine can address")
		}
		if f.err == nil {
			*fields[i] = int(value)
		}
	}
}

// Err returns the first fault, or an error if a section was not taken.
func (f *Frame) Err() error {
	if f.err == nil && len(f.sections) > 0 {
		return Damaged(f.kind, "too many sections")
	}
	return f.err
}
