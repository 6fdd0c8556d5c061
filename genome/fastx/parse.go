package fastx

import (
	"bytes"
	"fmt"
	"io"
	"unicode/utf8"
)

// parseRecord reads the next record into r.record.
func (r *Reader) parseRecord() error {
	if r.marker == 0 {
		if err := r.begin(); err != nil {
			return err
		}
	}
	if err := r.parseHeader(); err != nil {
		return err
	}
	r.record.Sequence = r.record.Sequence[:0]
	if r.marker == '>' {
		return r.parseFASTASequence()
	}
	err := r.parseFASTQSequence()
	if err == nil {
		err = r.parsePlusLine()
	}
	if err == nil {
		err = r.parseQuality()
	}
	return err
}

// begin finds out the compression, the encoding and the format.
func (r *Reader) begin() error {
	r.lines.number = 1
	text, err := decode(r.source, r.limits.MaxWindowSize)
	if err != nil {
		return err
	}
	r.lines.text, r.lines.buffer = text, make([]byte, bufferSize)
	if r.marker, err = r.lines.nextContent(); err != nil {
		return err
	}
	if seems := otherFormat(r.lines.peek(sampleSize)); seems != "" {
		return fmt.Errorf("%w: it seems to be %s", ErrOtherFormat, seems)
	}
	if r.marker == '@' {
		r.record.Quality = []byte{}
	}
	return nil
}

func (r *Reader) parseHeader() error {
	c, err := r.lines.nextContent()
	if err != nil {
		return err
	}
	if c != r.marker {
		line, _, _ := r.lines.piece()
		return r.fault(ErrMalformed, "a header that starts with %q should follow, not %s", r.marker, excerpt(line))
	}
	r.lines.start++
	for len(r.lines.peek(1)) > 0 && isSpace(r.lines.peek(1)[0]) {
		r.lines.start++
	}
	header, err := r.lines.appendRest(r.record.Header[:0], r.limits.MaxHeaderLength)
	if err != nil {
		return err
	}
	if len(header) > r.limits.MaxHeaderLength {
		return overLimit("the header's length", "MaxHeaderLength", r.limits.MaxHeaderLength)
	}
	name := header
	for _, space := range [...]byte{' ', '\t'} {
		if i := bytes.IndexByte(name, space); i >= 0 {
			name = name[:i:i]
		}
	}
	r.record.Header, r.record.Name, r.record.Line = header, name, r.lines.number
	if bytes.IndexByte(header, 0) >= 0 {
		return r.fault(ErrMalformed, "the header holds a zero byte")
	}
	return nil
}

func (r *Reader) parseFASTASequence() error {
	for {
		c, err := r.lines.nextContent()
		if c == '>' || err == io.EOF { //nolint:errorlint // a failure that wraps io.EOF is not the end
			return nil
		}
		for more := true; more && err == nil; {
			var piece []byte
			if piece, more, err = r.lines.piece(); err == nil {
				err = r.appendWithoutSpaces(piece)
			}
		}
		if err != nil {
			return err
		}
	}
}

func (r *Reader) appendWithoutSpaces(text []byte) error {
	for len(text) > 0 {
		n := sequenceSpan(text)
		if n > r.limits.MaxRecordLength-len(r.record.Sequence) {
			return r.recordTooLong()
		}
		r.record.Sequence = appendLarge(r.record.Sequence, text[:n])
		if text = text[n:]; len(text) > 0 {
			if n = spaceWidth(text); n == 0 {
				return r.badCharacter("sequence", text)
			}
			text = text[n:]
		}
	}
	return nil
}

func (r *Reader) parseFASTQSequence() error {
	for {
		c, err := r.lines.nextContent()
		switch {
		case err == io.EOF: //nolint:errorlint // a failure that wraps io.EOF is not the end
			return r.fault(ErrTruncated, "it ends before its '+' line")
		case err != nil || c == '+':
			return err
		case c == '@':
			return r.fault(ErrMalformed, "the next header comes before its '+' line")
		}
		start := len(r.record.Sequence)
		if r.record.Sequence, err = r.lines.appendRest(r.record.Sequence, r.limits.MaxRecordLength); err != nil {
			return err
		}
		line := r.record.Sequence[start:]
		if n := sequenceSpan(line); n < len(line) {
			return r.badCharacter("sequence", line[n:])
		}
		if len(r.record.Sequence) > r.limits.MaxRecordLength {
			return r.recordTooLong()
		}
	}
}

func (r *Reader) parsePlusLine() (err error) {
	r.lines.start++
	if r.spare, err = r.lines.appendRest(r.spare[:0], len(r.record.Header)); err != nil || len(r.spare) == 0 {
		return err
	}
	if again := bytes.TrimLeft(r.spare, " \t"); !bytes.Equal(again, r.record.Header) && !bytes.Equal(again, r.record.Name) {
		return r.fault(ErrMalformed, "its '+' line has another header, %s", excerpt(again))
	}
	return nil
}

// parseQuality goes by length alone, since qualities may start with '@', '+' or ';'.
func (r *Reader) parseQuality() error {
	const mismatch = "it has %d qualities for %d letters"
	want := len(r.record.Sequence)
	for r.record.Quality = r.record.Quality[:0]; len(r.record.Quality) < want; {
		have, previousLine := len(r.record.Quality), r.lines.number
		c, err := r.lines.next()
		if err == io.EOF { //nolint:errorlint // a failure that wraps io.EOF is not the end
			return r.fault(ErrTruncated, mismatch, have, want)
		}
		if err == nil {
			r.record.Quality, err = r.lines.appendRest(r.record.Quality, want)
		}
		if err != nil {
			return err
		}
		line := r.record.Quality[have:]
		n := qualitySpan(line)
		switch {
		case n == len(line) && have+n <= want:
		case c == '@' && have > 0: // most likely the next header
			return &Error{Line: previousLine, Err: r.fault(ErrMalformed, mismatch, have, want)}
		case n < len(line):
			return r.badCharacter("qualities", line[n:])
		default:
			return r.fault(ErrMalformed, mismatch, have+n, want)
		}
	}
	return nil
}

// fault returns an error about the record whose header was read last.
func (r *Reader) fault(kind error, format string, args ...any) error {
	return fmt.Errorf("%w: record %s: %s", kind, excerpt(r.record.Name), fmt.Sprintf(format, args...))
}

func (r *Reader) badCharacter(part string, text []byte) error {
	_, width := utf8.DecodeRune(text)
	hint := ""
	switch c := text[0]; {
	case part != "sequence":
	case c == '>':
		hint = " (a header must start its line, and FASTA and FASTQ cannot be mixed)"
	case c == '@' || c == '+':
		hint = " (FASTQ headers start with '@', and FASTA and FASTQ cannot be mixed)"
	case c >= '0' && c <= '9':
		hint = " (remove any position numbers)"
	}
	return r.fault(ErrMalformed, "%q is not allowed in its %s%s", text[:width], part, hint)
}

func (r *Reader) recordTooLong() error {
	return overLimit("the length of record "+excerpt(r.record.Name), "MaxRecordLength", r.limits.MaxRecordLength)
}
