package mapper_test

import (
	"context"
	"errors"
	"fmt"
	"io"
	"runtime"
	"slices"
	"strings"
	"testing"
	"testing/synctest"

	"github.com/seqindex/seqindex"
	"github.com/seqindex/seqindex/genome/fastx"
	"github.com/seqindex/seqindex/genome/mapper"
)

func TestStreamAgreesWithSingleCalls(t *testing.T) {
	reference := repetitive(1, 20_000)
	index, l := indexOf(t, reference), simulate(1, reference, 700, 70, 0.03)
	m := mapperOf(t, index, &mapper.Options{InsertSize: mapper.InsertSize{Mean: 400, Deviation: 30}})
	_, singles := samOf(t, m, fastq(l.reads...), "", nil)
	_, pairs := samOf(t, m, fastq(l.reads...), fastq(l.mates...), nil)
	check := func(line string, i int, want *mapper.Mapping) {
		if want.Mapped && !strings.Contains(line, fmt.Sprintf("\tr0\t%d\t%d\t%v\t", want.Start+1, want.Quality, want.Cigar)) ||
			!strings.HasPrefix(line, fmt.Sprintf("q%d\t", i)) || strings.Contains(line, "NM:i:") != want.Mapped {
			t.Fatalf("read %d: got %s, want %+v", i, line, *want)
		}
	}
	var first, last mapper.Mapping
	for i, read := range l.reads {
		m.Map(&first, read)
		check(singles[i], i, &first)
		m.MapPair(&first, &last, read, l.mates[i])
		check(pairs[2*i], i, &first)
		check(pairs[2*i+1], i, &last)
	}
}

func TestOutputDoesNotDependOnWorkers(t *testing.T) {
	reference := repetitive(1, 20_000)
	index, l := indexOf(t, reference), simulate(1, reference, 1000, 50, 0.02)
	var want []string
	for _, workers := range []int{1, 2, 7} {
		_, got := samOf(t, mapperOf(t, index, &mapper.Options{Workers: workers}), fastq(l.reads...), fastq(l.mates...), nil)
		if want == nil {
			want = got
		}
		if len(got) != 2*len(l.reads) || !slices.Equal(got, want) {
			t.Errorf("the %d lines of %d workers differ from those of one", len(got), workers)
		}
	}
}

func TestFaultyInputKeepsTheReadsBeforeIt(t *testing.T) {
	m := mapperOf(t, indexOf(t, bases(1, 100)), nil)
	two := fastq([]byte("ACGT"), []byte("ACGT"))
	for _, c := range []struct {
		reads, mates string
		want         error
		message      string
	}{
		{two + "@x\nA\n+\nI\n", two, mapper.ErrMates, `the mates end before the read "x" on line 9`},
		{two, two + "@x\nA\n+\nI\n", mapper.ErrMates, `the reads end before the mate "x" on line 9`},
		{two + "@x\nA\n+\nI\n", two + "@y\nA\n+\nI\n", mapper.ErrMates, `the mate on line 9 is "y"`},
		{two + "@x\nA\n", two, fastx.ErrTruncated, ""},
		{two, two + "@x\nA\n", fastx.ErrTruncated, ""},
	} {
		var out strings.Builder
		stats, err := m.WriteSAM(t.Context(), &out, readerOf(t, c.reads), readerOf(t, c.mates), nil)
		if !errors.Is(err, c.want) || !strings.Contains(err.Error(), c.message) || stats.Reads != 4 || strings.Count(out.String(), "\nq") != 4 {
			t.Errorf("got %v after %d reads, want %v: %s", err, stats.Reads, c.want, c.message)
		}
	}
	reader := readerOf(t, two)
	for _, reads := range []*fastx.Reader{nil, reader} {
		if _, err := m.WriteSAM(t.Context(), io.Discard, reads, reader, nil); !errors.Is(err, seqindex.ErrOption) {
			t.Errorf("no reader, or one for both: got %v", err)
		}
	}
}

// endless repeats a text for ever.
type endless struct {
	text string
	at   int
}

func (e *endless) Read(p []byte) (int, error) {
	n := copy(p, e.text[e.at:])
	e.at = (e.at + n) % len(e.text)
	return n, nil
}

func endlessReader(t *testing.T, reads ...[]byte) *fastx.Reader {
	reader, err := fastx.NewReader(&endless{text: fastq(reads...)}, nil)
	if err != nil {
		t.Fatal(err)
	}
	return reader
}

type writerFunc func([]byte) (int, error)

func (f writerFunc) Write(p []byte) (int, error) { return f(p) }

func TestEndlessInputIsStopped(t *testing.T) {
	reference := bases(1, 1000)
	m := mapperOf(t, indexOf(t, reference), &mapper.Options{Workers: 3})
	errStop := errors.New("stop")
	for _, by := range []string{"writer", "context", "progress"} {
		for _, after := range []int{1, 3} {
			// The bubble fails the test if a goroutine is left behind.
			synctest.Test(t, func(t *testing.T) {
				ctx, cancel := context.WithCancelCause(t.Context())
				defer cancel(nil)
				writes := 0
				failure := func(of string) error {
					if by == of && writes >= after {
						return errStop
					}
					return nil
				}
				w := writerFunc(func(p []byte) (int, error) {
					if writes++; failure("context") != nil {
						cancel(errStop)
					}
					return len(p), failure("writer")
				})
				opts := &mapper.SAMOptions{Progress: func(string, int, int) error { return failure("progress") }}
				_, err := m.WriteSAM(ctx, w, endlessReader(t, reference[:50]), endlessReader(t, reverseComplement(reference[300:350])), opts)
				if !errors.Is(err, errStop) || writes > max(after, 2) {
					t.Errorf("stopped by the %s at write %d: got %v after %d writes", by, after, err, writes)
				}
			})
		}
	}
}

func TestMemoryDoesNotGrowWithTheInput(t *testing.T) {
	if testing.Short() {
		t.Skip("maps 100,000 reads")
	}
	reference := bases(1, 1000)
	m := mapperOf(t, indexOf(t, reference), &mapper.Options{Workers: 2})
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	_, err := m.WriteSAM(t.Context(), io.Discard, endlessReader(t, reference[:100]), nil, &mapper.SAMOptions{
		Progress: func(_ string, done, _ int) error {
			if done >= 100_000 {
				return io.ErrShortWrite
			}
			return nil
		},
	})
	runtime.ReadMemStats(&after)
	if allocated := after.TotalAlloc - before.TotalAlloc; !errors.Is(err, io.ErrShortWrite) || allocated > 12<<20 {
		t.Errorf("got %v, and %d bytes were allocated for 20 MB of reads", err, allocated)
	}
}
