package genome

import (
	"errors"
	"fmt"
	"io"
	"math"

	"github.com/seqindex/seqindex"
	"github.com/seqindex/seqindex/genome/fastx"
	"github.com/seqindex/seqindex/internal/progress"
)

// Reasons to refuse a reference, beside those of package [fastx]. Test for them with [errors.Is].
var (
	// ErrNoRecords reports input that holds no record.
	ErrNoRecords = errors.New("the reference has no records")
	// ErrRecordName reports a name that is empty, or that two records share.
	ErrRecordName = errors.New("bad record name")
	// ErrNotDNA reports a letter that only proteins have. Package fmi indexes those.
	ErrNotDNA = errors.New("not DNA")
)

// parser turns FASTA records into a reference.
type parser struct {
	reference
	lineOfName map[string]int
	stage      *progress.Stage
}

// parse reads the reference in fasta, which has size bytes, or 0 if that is not known.
func parse(fasta io.Reader, size int, opts *Options) (reference, error) {
	p := parser{lineOfName: map[string]int{}, stage: progress.NewStage(opts.Progress, "reading", size)}
	p.records = records{starts: []uint64{0}, nameStarts: []uint64{0}}
	reader, err := fastx.NewReader(reportingReader{fasta, p.stage}, &opts.Input)
	if err != nil {
		return reference{}, err
	}
	defer reader.Close()
	for record, err := range reader.All() {
		if err == nil {
			err = p.addRecord(record)
		}
		if err != nil {
			if stopped := p.stage.Add(0); stopped != nil {
				err = stopped // as Progress returned it, without a line number
			}
			return reference{}, err
		}
	}
	if p.records.count() == 0 {
		return reference{}, ErrNoRecords
	}
	p.records.sortNames()
	return p.reference, p.stage.Finish()
}

// reportingReader adds the bytes that pass to a stage.
type reportingReader struct {
	source io.Reader
	stage  *progress.Stage
}

func (r reportingReader) Read(buffer []byte) (int, error) {
	n, err := r.source.Read(buffer)
	if stopped := r.stage.Add(n); stopped != nil {
		return 0, stopped
	}
	return n, err
}

func (p *parser) addRecord(record fastx.Record) error {
	err := p.claimName(record)
	if err == nil {
		err = p.addLetters(record)
	}
	if err != nil {
		return &fastx.Error{Line: record.Line, Err: err}
	}
	p.records.add(record.Name, p.sequence.length)
	return nil
}

func (p *parser) claimName(record fastx.Record) error {
	if len(record.Name) == 0 {
		return fmt.Errorf("%w: the header is empty", ErrRecordName)
	}
	if line, taken := p.lineOfName[string(record.Name)]; taken {
		return fmt.Errorf("%w: %.100q is also the name of the record on line %d", ErrRecordName, record.Name, line)
	}
	p.lineOfName[string(record.Name)] = record.Line
	return nil
}

func (p *parser) addLetters(record fastx.Record) error {
	const lettersPerReport = 1 << 24
	letters, start := record.Sequence, 0
	if len(letters) > math.MaxInt-p.sequence.length {
		return fmt.Errorf("%w: the reference has more bases than this machine can address", seqindex.ErrTooLong)
	}
	endStretch := func(end int) {
		if start < end {
			p.stretches.add(p.records.count(), start, end)
		}
	}
	for i := 0; i < len(letters); {
		part := letters[:i+min(lettersPerReport, len(letters)-i)]
		for i += p.sequence.addBases(part[i:]); i < len(part); i += p.sequence.addBases(part[i:]) {
			if letterCode[part[i]] == proteinCode {
				return fmt.Errorf("%w: letter %d of %.100q is %q, as in a protein; package fmi indexes proteins", ErrNotDNA, i+1, record.Name, part[i])
			}
			endStretch(i)
			i += p.sequence.addRun(part[i:])
			start = i
		}
		if i < len(letters) {
			if err := p.stage.Add(0); err != nil {
				return err
			}
		}
	}
	endStretch(len(letters))
	return nil
}
