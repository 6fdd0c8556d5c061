package mapper

import (
	"bytes"
	"fmt"
	"io"

	"github.com/seqindex/seqindex/genome/fastx"
)

// A batch ends at whichever limit comes first. It is large enough for the index to
// overlap its cache misses, and small enough to stay in the cache.
const (
	batchReads = 128
	batchBytes = 64 << 10
)

// A batch is consecutive reads, each followed by its mate if it has one, and then their lines.
type batch struct {
	names, sequences, qualities [][]byte
	text                        []byte // what those point into

	lines []byte
	stats Stats
	done  chan struct{} // gets a value once lines and stats are ready
}

func newBatch() *batch { return &batch{done: make(chan struct{}, 1)} }

func (b *batch) add(name []byte, record fastx.Record) {
	b.names = append(b.names, b.keep(name))
	b.sequences = append(b.sequences, b.keep(record.Sequence))
	b.qualities = append(b.qualities, b.keep(record.Quality))
}

// keep returns a copy. If text moves as it grows, earlier copies stay valid where they were.
func (b *batch) keep(field []byte) []byte {
	b.text = append(b.text, field...)
	return b.text[len(b.text)-len(field):]
}

// A source reads one file of reads, or two in step.
type source struct {
	reads, mates *fastx.Reader // mates may be nil
	err          error         // what ended the input: io.EOF if all is well
}

// fill replaces the reads of b with the next ones. It sets err if no more will follow.
func (s *source) fill(b *batch) {
	b.names, b.sequences, b.qualities, b.text = b.names[:0], b.sequences[:0], b.qualities[:0], b.text[:0]
	for s.err == nil && len(b.names) < batchReads && len(b.text) < batchBytes {
		if s.mates == nil {
			s.err = s.readSingle(b)
		} else {
			s.err = s.readPair(b)
		}
	}
}

func (s *source) readSingle(b *batch) error {
	record, err := s.reads.Read()
	if err != nil {
		return err
	}
	name := withoutEndNumber(record.Name)
	if err := checkName(name); err != nil {
		return fmt.Errorf("line %d: %w", record.Line, err)
	}
	b.add(name, record)
	return nil
}

func (s *source) readPair(b *batch) error {
	record, err := s.reads.Read()
	if err != nil && !isEnd(err) {
		return err
	}
	mate, mateErr := s.mates.Read()
	switch {
	case isEnd(err) && mateErr == nil:
		return fmt.Errorf("%w: the reads end before the mate %q on line %d", ErrMates, mate.Name, mate.Line)
	case err == nil && isEnd(mateErr):
		return fmt.Errorf("%w: the mates end before the read %q on line %d", ErrMates, record.Name, record.Line)
	case mateErr != nil:
		return mateErr
	}
	name, ok := sharedName(record.Name, mate.Name)
	if !ok {
		return fmt.Errorf("%w: the read on line %d is %q, the mate on line %d is %q", ErrMates, record.Line, record.Name, mate.Line, mate.Name)
	}
	if err := checkName(name); err != nil {
		return fmt.Errorf("line %d: %w", record.Line, err)
	}
	b.add(name, record)
	b.add(name, mate)
	return nil
}

func isEnd(err error) bool {
	return err == io.EOF //nolint:errorlint // a failure that wraps io.EOF is not the end
}

func withoutEndNumber(name []byte) []byte {
	if n := len(name) - 2; n > 0 && name[n] == '/' && (name[n+1] == '1' || name[n+1] == '2') {
		return name[:n]
	}
	return name
}

// sharedName returns the name of the fragment that two reads come from. Their names may
// end in /1 and /2, or in .1 and .2 as the Sequence Read Archive writes them.
func sharedName(name, mateName []byte) (shared []byte, ok bool) {
	if shared = withoutEndNumber(name); bytes.Equal(shared, withoutEndNumber(mateName)) {
		return shared, true
	}
	shared, first := bytes.CutSuffix(name, []byte(".1"))
	mateShared, last := bytes.CutSuffix(mateName, []byte(".2"))
	return shared, first && last && bytes.Equal(shared, mateShared)
}
