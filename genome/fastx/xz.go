package fastx

import (
	"bufio"
	"encoding/binary"
	"errors"
	"io"

	"github.com/ulikunitz/xz"
	"github.com/ulikunitz/xz/lzma"
)

// xzGuard passes xz data on unchanged while it follows the framing. The decoder
// allocates whatever window a block asks for, and takes a cut between blocks for
// the end; the guard stops it short of both. All other checks are the decoder's.
type xzGuard struct {
	input     *bufio.Reader
	maxWindow int
	cleared   int          // bytes that may pass before the next look
	look      func() error // at the next element; sets cleared and look
	unpadded  int          // bytes of the current block or index, modulo 4
	checkSize int          // of each block of the stream
	numbers   uint64       // left in the index
	err       error
}

func openXZ(input *bufio.Reader, maxWindow int) (io.Reader, error) {
	g := &xzGuard{input: input, maxWindow: maxWindow}
	g.look = g.streamHeader
	// The decoder grows the window to what each block needs.
	return xz.ReaderConfig{DictCap: lzma.MinDictCap}.NewReader(g)
}

func (g *xzGuard) Read(p []byte) (int, error) {
	for g.cleared == 0 && g.err == nil {
		g.err = g.look()
	}
	if g.err != nil {
		return 0, g.err
	}
	n, err := g.input.Read(p[:min(len(p), g.cleared)])
	g.cleared -= n
	return n, noEOF(err)
}

func noEOF(err error) error {
	if err == io.EOF { //nolint:errorlint // as bufio returns it
		return io.ErrUnexpectedEOF
	}
	return err
}

func (g *xzGuard) pass(n int, then func() error) error {
	g.cleared, g.look, g.unpadded = n, then, (g.unpadded+n)%4
	return nil
}

func (g *xzGuard) padding() int { return -g.unpadded & 3 }

func (g *xzGuard) streamHeader() error {
	const size, checkTypeAt = 12, 7
	header, err := g.input.Peek(size)
	switch {
	case len(header) == 0:
		return err // the one place where the data may end
	case header[0] == 0:
		return g.pass(4, g.streamHeader)
	case err != nil:
		return noEOF(err)
	}
	if g.checkSize = 0; header[checkTypeAt]&15 > 0 {
		g.checkSize = 4 << ((header[checkTypeAt]&15 - 1) / 3)
	}
	return g.pass(size, g.blockHeader)
}

func (g *xzGuard) blockHeader() error {
	const lzma2, largestWindowCode = 0x21, 40
	header, err := g.input.Peek(1)
	if err != nil {
		return noEOF(err)
	}
	if header[0] == 0 {
		return g.pass(1, g.indexSize)
	}
	if header, err = g.input.Peek(4 * (int(header[0]) + 1)); err != nil {
		return noEOF(err)
	}
	flags, filter := header[1], header[2:]
	for range flags>>6&1 + flags>>7 { // the block's optional sizes
		_, n := binary.Uvarint(filter)
		filter = filter[max(n, 0):]
	}
	if flags&3 != 0 || len(filter) < 3 || filter[0] != lzma2 || filter[2] > largestWindowCode {
		return errors.New("a block has another filter than LZMA2")
	}
	if window := int64(2+filter[2]&1) << (filter[2]/2 + 11); window > int64(g.maxWindow) {
		return errWindow
	}
	return g.pass(len(header), g.chunk)
}

func (g *xzGuard) chunk() error {
	const end, compressed, withProperties = 0, 0x80, 0xc0
	header, err := g.input.Peek(5) // at least the index follows
	if err != nil {
		return noEOF(err)
	}
	switch control := header[0]; {
	case control == end:
		return g.pass(1, func() error { return g.pass(g.padding()+g.checkSize, g.blockHeader) })
	case control < compressed:
		return g.pass(3+int(binary.BigEndian.Uint16(header[1:]))+1, g.chunk)
	case control < withProperties:
		return g.pass(5+int(binary.BigEndian.Uint16(header[3:]))+1, g.chunk)
	}
	return g.pass(6+int(binary.BigEndian.Uint16(header[3:]))+1, g.chunk)
}

func (g *xzGuard) indexSize() error {
	blocks, err := g.passIndexNumber()
	g.numbers = 2 * blocks
	return err
}

func (g *xzGuard) indexEntry() error {
	const checksumSize, footerSize = 4, 12
	if g.numbers == 0 {
		return g.pass(g.padding()+checksumSize+footerSize, g.streamHeader)
	}
	g.numbers--
	_, err := g.passIndexNumber()
	return err
}

func (g *xzGuard) passIndexNumber() (uint64, error) {
	data, err := g.input.Peek(binary.MaxVarintLen64) // at least the footer follows
	if err != nil {
		return 0, noEOF(err)
	}
	number, n := binary.Uvarint(data)
	if n <= 0 {
		return 0, errors.New("a number in the index is too long")
	}
	return number, g.pass(n, g.indexEntry)
}
