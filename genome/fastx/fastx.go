// Package fastx reads FASTA and FASTQ files as a stream of records, in one pass,
// with memory for one record and no allocation per record:
//
//	for record, err := range reader.All() {
//		if err != nil {
//			return err
//		}
//		fmt.Printf("%s has %d bases\n", record.Name, len(record.Sequence))
//	}
//
// The content, never the file's name, tells the format, the compression (gzip,
// BGZF, bzip2, zstd, xz) and the encoding (UTF-16, or any superset of ASCII).
// Lines may end in LF, CRLF or CR, have any length, and be wrapped. Blank lines,
// comment lines that start with ';', spaces around lines and spaces inside FASTA
// sequences are skipped. Whatever is cut or malformed gives an [*Error].
package fastx

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"iter"
	"math"
	"os"

	"github.com/seqindex/seqindex"
)

// Options sets the limits past which a Reader stops with [seqindex.ErrTooLong].
// Nil and zero values give the defaults.
type Options struct {
	// MaxHeaderLength is in bytes. The default is 16 MiB.
	MaxHeaderLength int
	// MaxRecordLength is in letters. The default is 2^31-1, the most that SAM allows.
	MaxRecordLength int
	// MaxWindowSize limits, in bytes, the history that zstd or xz data may ask its
	// decompressor to keep. The default is 256 MiB, twice what their presets need.
	MaxWindowSize int
}

func (o *Options) withDefaults() (Options, error) {
	given := *cmp.Or(o, &Options{})
	if min(given.MaxHeaderLength, given.MaxRecordLength, given.MaxWindowSize) < 0 {
		return given, fmt.Errorf("%w: a limit is negative in %+v", seqindex.ErrOption, given)
	}
	return Options{
		MaxHeaderLength: cmp.Or(given.MaxHeaderLength, 16<<20),
		MaxRecordLength: cmp.Or(given.MaxRecordLength, math.MaxInt32),
		MaxWindowSize:   cmp.Or(given.MaxWindowSize, 256<<20),
	}, nil
}

// Record is one sequence. The next Read reuses its slices: see [Record.Clone].
type Record struct {
	// Header is the line after its '>' or '@', without the spaces around it. Its
	// bytes are unchanged, except that UTF-16 becomes UTF-8.
	Header []byte
	// Name is Header up to its first space or tab. It may be empty.
	Name []byte
	// Sequence holds ASCII letters, in the case that they had, and any of "*-.?=~".
	Sequence []byte
	// Quality is nil in FASTA. In FASTQ it has a byte from '!' to '~' for each letter.
	Quality []byte
	// Line is the number of the header's line, counted from 1.
	Line int
}

// Clone returns a copy that stays valid.
func (r Record) Clone() Record {
	return Record{bytes.Clone(r.Header), bytes.Clone(r.Name), bytes.Clone(r.Sequence), bytes.Clone(r.Quality), r.Line}
}

// Reader yields the records of one input. It is not safe for concurrent use.
type Reader struct {
	limits Options
	source io.Reader
	path   string   // for errors
	file   *os.File // set if Close must close it
	// neverWaits allows reading ahead: Close could hang on a pipe that a goroutine reads.
	neverWaits bool
	fileSize   int // if known; at most largestReserve
	ahead      *readAhead
	lines      lines
	marker     byte // '>' or '@', once the first record has told the format
	record     Record
	// buffers hold what cannot be used where it lies in lines.
	buffers struct{ header, sequence, plusLine, quality []byte }
	err     error
}

// NewReader returns a Reader of r. It reads nothing yet, and fails only for bad options.
func NewReader(r io.Reader, opts *Options) (*Reader, error) {
	limits, err := opts.withDefaults()
	if err != nil {
		return nil, err
	}
	return &Reader{limits: limits, source: r}, nil
}

// Open returns a Reader of the file at path, or of standard input if path is "-".
// Its errors name the file. A compressed regular file is unpacked on a second
// goroutine, half a megabyte ahead of Read.
func Open(path string, opts *Options) (*Reader, error) {
	r, err := NewReader(os.Stdin, opts)
	if err != nil {
		return nil, err
	}
	if path == "-" {
		r.path = "standard input"
		return r, nil
	}
	if r.file, err = os.Open(path); err != nil {
		return nil, err
	}
	info, err := r.file.Stat()
	r.source, r.path, r.neverWaits = r.file, path, err == nil && info.Mode().IsRegular()
	if r.neverWaits {
		r.fileSize = int(min(info.Size(), largestReserve))
	}
	return r, nil
}

// Close frees the Reader's buffers, and closes the file if Open opened one.
func (r *Reader) Close() error {
	if r.ahead != nil {
		r.ahead.wait()
	}
	file := r.file
	*r = Reader{err: fs.ErrClosed}
	if file == nil {
		return nil
	}
	return file.Close()
}

// Read returns the next record, or io.EOF after the last. Any other error is an
// [*Error], and every later call returns it again. A checksum of compressed data
// follows what it covers, so trust the records only once io.EOF has come.
func (r *Reader) Read() (Record, error) {
	if !r.advance() {
		return Record{}, r.err
	}
	return r.record, nil
}

// advance sets r.record to the next record, or else r.err.
func (r *Reader) advance() bool {
	if r.err != nil {
		return false
	}
	err := r.parseRecord()
	if r.err = err; err != nil && err != io.EOF { //nolint:errorlint // a failure that wraps io.EOF is not the end
		failure := &Error{Line: r.lines.number, Err: err}
		errors.As(err, &failure) // keeps a line that the parser chose
		failure.Path = r.path
		r.err = failure
	}
	return err == nil
}

// All yields the remaining records, and then the error if one ends them early.
func (r *Reader) All() iter.Seq2[Record, error] {
	return func(yield func(Record, error) bool) {
		for r.advance() {
			if !yield(r.record, nil) {
				return
			}
		}
		if r.err != io.EOF { //nolint:errorlint // as in advance
			yield(Record{}, r.err)
		}
	}
}
