package mapper

import (
	"fmt"
	"strings"
	"unicode"

	"github.com/seqindex/seqindex"
	"github.com/seqindex/seqindex/genome"
)

// A ReadGroup is the @RG line of a SAM header. Its fields hold printable ASCII, and
// the empty ones are left out.
type ReadGroup struct {
	ID       string // required, if any other field is set
	Sample   string // SM
	Library  string // LB
	Platform string // PL, such as ILLUMINA
	Unit     string // PU
}

// newSAMFormat returns the format for a reference, and the file's header.
func newSAMFormat(records []genome.Record, opts *SAMOptions) (*samFormat, []byte, error) {
	header := []byte("@HD\tVN:1.6\tGO:query\n")
	for _, record := range records {
		if record.Length == 0 {
			continue // SAM has no empty records, and no read maps to one
		}
		if err := checkRecord(record); err != nil {
			return nil, nil, err
		}
		header = fmt.Appendf(header, "@SQ\tSN:%s\tLN:%d\n", record.Name, record.Length)
	}
	format := &samFormat{records: records, lineEnd: "\n"}
	if group := opts.ReadGroup; group != (ReadGroup{}) {
		line, err := group.line()
		if err != nil {
			return nil, nil, err
		}
		header, format.lineEnd = append(header, line...), "\tRG:Z:"+group.ID+"\n"
	}
	header = append(header, "@PG\tID:seqindex\tPN:seqindex"...)
	if opts.CommandLine != "" {
		header = append(header, "\tCL:"+strings.Map(spaceIfControl, opts.CommandLine)...)
	}
	return format, append(header, '\n'), nil
}

func (g ReadGroup) line() (string, error) {
	if g.ID == "" {
		return "", fmt.Errorf("%w: the read group has no ID", seqindex.ErrOption)
	}
	line := "@RG"
	for _, field := range [][2]string{{"ID", g.ID}, {"SM", g.Sample}, {"LB", g.Library}, {"PL", g.Platform}, {"PU", g.Unit}} {
		tag, value := field[0], field[1]
		if strings.ContainsFunc(value, func(c rune) bool { return c < ' ' || c > '~' }) {
			return "", fmt.Errorf("%w: the read group's %s is %q, want printable ASCII", seqindex.ErrOption, tag, value)
		}
		if value != "" {
			line += "\t" + tag + ":" + value
		}
	}
	return line + "\n", nil
}

func spaceIfControl(c rune) rune {
	if unicode.IsControl(c) {
		return ' '
	}
	return c
}
