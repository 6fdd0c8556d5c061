package fastx

import (
	"bufio"
	"bytes"
	"fmt"
	"io"

	"github.com/klauspost/compress/gzip"
)

// gzipMembers reads joined gzip files one at a time. BGZF is many of them, so a
// cut between two would look complete but for the empty one that must come last.
type gzipMembers struct {
	input   *bufio.Reader
	member  gzip.Reader
	hasData bool // of the current member
}

func openGzip(input *bufio.Reader, _ int) (io.Reader, error) {
	g := &gzipMembers{input: input}
	return g, g.openMember()
}

func (g *gzipMembers) openMember() error {
	err := g.member.Reset(g.input)
	g.member.Multistream(false)
	g.hasData = false
	if err == io.EOF { //nolint:errorlint // as the gzip package returns it
		return io.ErrUnexpectedEOF
	}
	return err
}

func (g *gzipMembers) Read(p []byte) (int, error) {
	for {
		n, err := g.member.Read(p)
		g.hasData = g.hasData || n > 0
		if err == io.EOF { //nolint:errorlint // as the gzip package returns it
			err = g.nextMember()
		}
		if n > 0 || err != nil || len(p) == 0 {
			return n, err
		}
	}
}

func (g *gzipMembers) nextMember() error {
	for {
		next, err := g.input.Peek(1)
		isBGZF := bytes.HasPrefix(g.member.Extra, []byte("BC\x02\x00"))
		switch {
		case err == io.EOF && isBGZF && g.hasData:
			return fmt.Errorf("%w: the BGZF data lacks its end block", ErrTruncated)
		case err != nil:
			return err
		case next[0] == 0: // padding, as on a tape
			_, _ = g.input.Discard(1)
		case next[0] != 0x1f:
			return fmt.Errorf("%w: other data follows the gzip data", ErrMalformed)
		default:
			return g.openMember()
		}
	}
}
