package mapper_test

import (
	"bytes"
	"fmt"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/seqindex/seqindex/genome"
	"github.com/seqindex/seqindex/genome/align"
	"github.com/seqindex/seqindex/genome/fastx"
	"github.com/seqindex/seqindex/genome/mapper"
	"github.com/seqindex/seqindex/internal/testtext"
)

func bases(seed uint64, n int) []byte { return testtext.Random(seed, n, "ACGT") }

// indexOf indexes records under the names r0, r1 and so on.
func indexOf(tb testing.TB, records ...[]byte) *genome.Index {
	tb.Helper()
	var fasta []byte
	for i, record := range records {
		fasta = fmt.Appendf(fasta, ">r%d\n%s\n", i, record)
	}
	return indexOfFASTA(tb, string(fasta))
}

func indexOfFASTA(tb testing.TB, fasta string) *genome.Index {
	tb.Helper()
	index, err := genome.New(strings.NewReader(fasta), nil)
	if err != nil {
		tb.Fatal(err)
	}
	return index
}

func mapperOf(tb testing.TB, index *genome.Index, opts *mapper.Options) *mapper.Mapper {
	tb.Helper()
	m, err := mapper.New(index, opts)
	if err != nil {
		tb.Fatal(err)
	}
	return m
}

func readerOf(tb testing.TB, text string) *fastx.Reader {
	tb.Helper()
	reader, err := fastx.NewReader(strings.NewReader(text), nil)
	if err != nil {
		tb.Fatal(err)
	}
	return reader
}

// fastq gives reads the names q0, q1 and so on, and qualities that are no palindrome.
func fastq(reads ...[]byte) string {
	var text []byte
	for i, read := range reads {
		text = fmt.Appendf(text, "@q%d\n%s\n+\n%s\n", i, read, qualities(len(read)))
	}
	return string(text)
}

func qualities(n int) []byte { return testtext.Periodic(n, "ABCDEFGHI") }

func reverseComplement(read []byte) []byte {
	other := bytes.Map(func(c rune) rune { return rune("NTGCA"[1+strings.IndexRune("ACGT", c)]) }, read)
	slices.Reverse(other)
	return other
}

// substituted returns a copy of read with other bases at the given offsets.
func substituted(read []byte, offsets ...int) []byte {
	read = slices.Clone(read)
	for _, i := range offsets {
		read[i] = "ACGTA"[1+strings.IndexByte("ACGT", read[i])]
	}
	return read
}

// mutated returns a copy of read with errors at the given rate, a tenth of them indels.
func mutated(rng *rand.Rand, read []byte, rate float64) (result []byte) {
	for i, base := range read {
		switch x := rng.Float64() / rate; {
		case x >= 1:
			result = append(result, base)
		case x >= 0.1:
			result = append(result, substituted(read[i:i+1], 0)[0])
		case x >= 0.05:
			result = append(result, base, "ACGT"[rng.IntN(4)])
		}
	}
	return result
}

// repetitive returns random stretches between the copies of a few families of repeats,
// each copy up to a tenth off its family.
func repetitive(seed uint64, n int) (text []byte) {
	rng := testtext.Rand(seed)
	for len(text) < n {
		family := bases(seed+1+rng.Uint64N(8), 300)
		text = slices.Concat(text, bases(rng.Uint64(), 300), mutated(rng, family, 0.002+0.1*rng.Float64()))
	}
	return text[:n]
}

// A library is simulated pairs, and where each read starts.
type library struct {
	reads, mates       [][]byte
	starts, mateStarts []int
}

// simulate draws fragments of 400 bases, give or take 30, from either strand.
func simulate(seed uint64, reference []byte, pairs, length int, rate float64) (l library) {
	rng := testtext.Rand(seed)
	for range pairs {
		insert := min(max(400+int(30*rng.NormFloat64()), length), 600)
		start := rng.IntN(len(reference) - insert)
		mateStart := start + insert - length
		read, mate := reference[start:][:length], reverseComplement(reference[mateStart:][:length])
		if rng.IntN(2) == 0 {
			read, mate, start, mateStart = mate, read, mateStart, start
		}
		l.reads, l.mates = append(l.reads, mutated(rng, read, rate)), append(l.mates, mutated(rng, mate, rate))
		l.starts, l.mateStarts = append(l.starts, start), append(l.mateStarts, mateStart)
	}
	return l
}

func isAt(m *mapper.Mapping, start int) bool {
	if m.Mapped && m.Cigar[0].Op == align.SoftClip {
		start += m.Cigar[0].Length
	}
	return m.Mapped && max(m.Start-start, start-m.Start) <= 20
}

func summary(m *mapper.Mapping) string {
	if !m.Mapped {
		return "unmapped"
	}
	strand := "+"
	if m.Strand == genome.Reverse {
		strand = "-"
	}
	return fmt.Sprintf("r%d:%d%s %v NM%d", m.Record, m.Start, strand, m.Cigar, m.Edits)
}

// replay walks a CIGAR column by column, under the default scores. It returns what a
// mapping at the start of reference must say, and how many bases of each it covers.
func replay(cigar align.Cigar, read, reference []byte) (md string, edits, score, i, j int) {
	var text strings.Builder
	matches := 0
	differ := func(letters string) {
		text.WriteString(strconv.Itoa(matches) + letters)
		matches = 0
	}
	for _, run := range cigar {
		switch run.Op {
		case align.SoftClip:
			i += run.Length
		case align.Insertion:
			i, edits, score = i+run.Length, edits+run.Length, score-6-run.Length
		case align.Deletion:
			differ("^" + string(reference[j:j+run.Length]))
			j, edits, score = j+run.Length, edits+run.Length, score-6-run.Length
		case align.Match:
			for end := i + run.Length; i < end; i, j = i+1, j+1 {
				points := -4
				if strings.Trim(string([]byte{read[i], reference[j]}), "ACGT") != "" {
					points = -1
				} else if read[i] == reference[j] {
					matches, score = matches+1, score+1
					continue
				}
				differ(string(reference[j]))
				edits, score = edits+1, score+points
			}
		}
	}
	differ("")
	return text.String(), edits, score, i, j
}

// fault says how a mapping contradicts the read and the records, if it does.
func fault(m *mapper.Mapping, read []byte, records ...[]byte) string {
	if !m.Mapped {
		if len(m.Cigar)+len(m.MD)+m.Record+m.Start+m.End+m.Quality+m.Score+m.Edits != 0 {
			return fmt.Sprintf("an unmapped read has %+v", *m)
		}
		return ""
	}
	if m.Strand == genome.Reverse {
		read = reverseComplement(read)
	}
	md, edits, score, covered, spanned := replay(m.Cigar, read, records[m.Record][m.Start:m.End])
	if md != string(m.MD) || edits != m.Edits || score != m.Score || covered != len(read) || spanned != m.End-m.Start || m.Quality < 0 || m.Quality > 60 {
		return fmt.Sprintf("got %+v (MD %s), want MD %s, %d edits, score %d, %d bases on %d", *m, m.MD, md, edits, score, len(read), spanned)
	}
	return ""
}
