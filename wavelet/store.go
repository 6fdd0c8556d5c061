// Writing, reading and mapping a tree. docs/format/wavelet.md defines the format.

package wavelet

import (
	"errors"
	"io"

	"golang.org/x/exp/constraints"

	"github.com/seqindex/seqindex"
	"github.com/seqindex/seqindex/internal/alphabet"
	"github.com/seqindex/seqindex/internal/arith"
	"github.com/seqindex/seqindex/internal/container"
	"github.com/seqindex/seqindex/rank"
)

// The kinds of digit vector. These numbers are stored in files.
const (
	storedQuads = iota
	storedPlain
	storedRRR
)

// WriteTo writes the tree in the library's file format. [seqindex.Save] writes it
// to a path safely.
func (t *Tree[S]) WriteTo(w io.Writer) (int64, error) {
	t.checkRange("WriteTo", 0, 0)
	l := &t.layout
	store, symbols := storedQuads, t.coder.alphabet.Symbols()
	if l.digits.quads == nil {
		store = storedPlain + arith.OneIf(l.digits.rrr != nil)
	}
	if t.coder.direct {
		symbols = []S{t.coder.first}
	}
	sections := []container.Section{
		container.Fields(l.n, int(l.shape), store, l.sigma, arith.OneIf(t.coder.direct), l.digits.len()),
		container.Array(symbols),
		container.Array(l.topology().children),
	}
	if v := l.digits.quads; v != nil {
		sections = append(sections, container.Array(v.words()), container.Array(v.superCounts), container.Array(v.rareWords))
		for _, samples := range v.samples {
			sections = append(sections, container.Array(samples))
		}
	}
	return container.Write(w, container.TypeOf[S](container.WaveletTree), sections, l.digits.bitVector())
}

// Read reads and verifies a tree that WriteTo wrote, and no byte more. Its errors
// wrap those of package [seqindex].
func Read[S constraints.Integer](r io.Reader) (*Tree[S], error) {
	source := container.From(r)
	frame, err := source.Next(container.TypeOf[S](container.WaveletTree))
	if err != nil {
		return nil, err
	}
	var n, shape, store, codes, direct, digitCount int
	frame.Fields(&n, &shape, &store, &codes, &direct, &digitCount)
	symbols, children := container.Take[S](frame), container.Take[int32](frame)
	stored, err := readDigits(source, frame, store, digitCount)
	if err != nil {
		return nil, err
	}
	t := &Tree[S]{layout: newLayout(n, codes, Shape(shape), store == storedQuads), bound: uint(n) + 1}
	l := &t.layout
	l.digits = stored

	switch {
	case l.shape < Wide || l.shape > Matrix || l.shape != Matrix && (l.shape == Wide) != (store == storedQuads):
		return nil, damaged("unknown shape")
	case direct == 0 && len(symbols) == codes && codes <= maxCodes && (!source.Verifying() || alphabet.Ascending(symbols)):
		t.coder = alphabetCoder(alphabet.New(symbols))
	case direct == 1 && l.shape == Matrix && len(symbols) == 1 && codes <= maxCodes && fitsType(symbols[0], codes):
		t.coder = coder[S]{direct: true, first: symbols[0], size: codes}
	default:
		return nil, damaged("wrong alphabet")
	}
	if !l.link(topology{children, l.arity}, source.Verifying()) {
		return nil, damaged("the nodes do not fit the shape")
	}
	t.tabulateRanks()
	return t, nil
}

// fitsType reports whether the count consecutive values from first on all fit in S.
func fitsType[S constraints.Integer](first S, count int) bool {
	last := first + S(count-1)
	return count > 0 && last >= first && uint64(last)-uint64(first) == uint64(count-1)
}

// readDigits reads a vector of n digits of the kind store, from the remaining sections
// of frame and the bit vector that follows the frame.
func readDigits(source *container.Source, frame *container.Frame, store, n int) (d digits, err error) {
	var lineWordCount int
	if store == storedQuads {
		words := container.Take[uint64](frame)
		lineWordCount = len(words)
		d.quads = &quadVector{n: n, lines: asLines(words), superCounts: container.Take[uint64](frame), rareWords: container.Take[uint64](frame)}
		for digit := range d.quads.samples {
			d.quads.samples[digit] = container.Take[uint32](frame)
		}
	}
	if err := frame.Err(); err != nil {
		return d, err
	}
	switch v := d.quads; store {
	case storedQuads:
		if v.rareLines, err = rank.ReadPlain(source); err != nil {
			return d, err
		}
		if lineWordCount != (n/lineDigits+1)*lineWords || len(v.superCounts) != commonDigits*v.superblocks() ||
			v.rareLines.Len() != len(v.lines) || len(v.rareWords) != lineGroups*v.rareLines.Ones() {
			return d, damaged("sections of the wrong length")
		}
		if source.Verifying() && !v.consistent() {
			return d, damaged("the counters do not fit the digits")
		}
	case storedPlain:
		d.plain, err = rank.ReadPlain(source)
	case storedRRR:
		d.rrr, err = rank.ReadRRR(source)
	default:
		err = damaged("unknown kind of node")
	}
	if err == nil && d.len() != n {
		err = damaged("wrong number of digits")
	}
	return d, err
}

func damaged(cause string) error { return container.Damaged(container.WaveletTree, cause) }

// Open maps the file at path read-only, or reads it where mapping is not available.
// The file must not be changed in place until Close; [seqindex.Save] never does that.
func Open[S constraints.Integer](path string, opts *seqindex.OpenOptions) (*Tree[S], error) {
	t, mapping, err := container.Open(path, opts, Read[S])
	if err != nil {
		return nil, err
	}
	t.mapping = mapping
	return t, nil
}

// Close releases the tree's memory or its file. Only an opened tree needs it. No
// query may be running; later ones panic. Closing twice is harmless.
func (t *Tree[S]) Close() error {
	if t.bound == 0 {
		return nil
	}
	part, mapping := t.layout.digits.bitVector(), t.mapping
	*t = Tree[S]{layout: layout{n: t.layout.n, shape: t.layout.shape}}
	return errors.Join(part.Close(), mapping.Close())
}
