package accuracy

import (
	"errors"
	"fmt"
	"os"
	"strconv"
	"strings"
)

// Placement is the primary alignment of a read.
type Placement struct {
	Name            string // without /1 or /2
	Mapped, Reverse bool
	Record          string
	Start, End      int // from 0 and half-open, as if nothing were clipped
	MAPQ            int
}

// The bits of SAM's FLAG.
const (
	unmapped      = 0x4
	reverse       = 0x10
	secondary     = 0x100
	supplementary = 0x800
)

// ReadSAM returns the placement of each read in a SAM file.
func ReadSAM(path string) ([]Placement, error) {
	data, err := os.ReadFile(path)
	if err != nil {
		return nil, err
	}
	var placements []Placement
	number := 0
	for line := range strings.Lines(string(data)) {
		if number++; line[0] == '@' {
			continue
		}
		p, primary, err := parseAlignment(line)
		if err != nil {
			return nil, fmt.Errorf("%s:%d: %w", path, number, err)
		} else if primary {
			placements = append(placements, p)
		}
	}
	if len(placements) == 0 {
		return nil, fmt.Errorf("%s lists no read", path)
	}
	return placements, nil
}

func parseAlignment(line string) (p Placement, primary bool, err error) {
	fields := strings.SplitN(line, "\t", 11)
	if len(fields) < 11 {
		return p, false, fmt.Errorf("%d fields in place of 11", len(fields))
	}
	flag, errFlag := strconv.Atoi(fields[1])
	position, errPosition := strconv.Atoi(fields[3])
	quality, errQuality := strconv.Atoi(fields[4])
	clipped, span := measure(fields[5])
	start := position - 1 - clipped
	return Placement{
		Name:   strings.TrimSuffix(strings.TrimSuffix(fields[0], "/1"), "/2"),
		Mapped: flag&unmapped == 0, Reverse: flag&reverse != 0,
		Record: fields[2], Start: start, End: start + span, MAPQ: quality,
	}, flag&(secondary|supplementary) == 0, errors.Join(errFlag, errPosition, errQuality)
}

// measure returns the bases that a CIGAR clips at its start, and those of the
// reference that it would cover without any clipping.
func measure(cigar string) (clipped, span int) {
	length := 0
	for _, c := range cigar {
		if '0' <= c && c <= '9' {
			length = 10*length + int(c-'0')
			continue
		}
		if (c == 'S' || c == 'H') && span == clipped {
			clipped += length
		}
		if c != 'I' && c != 'P' {
			span += length
		}
		length = 0
	}
	return clipped, span
}
