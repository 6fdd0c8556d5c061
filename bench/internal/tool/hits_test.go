package tool

import (
	"strings"
	"testing"

	"github.com/seqindex/seqindex/bench/internal/protocol"
)

func TestDigestOfHits(t *testing.T) {
	digest := func(c Columns, lines ...string) protocol.Digest {
		t.Helper()
		d, hits, err := c.digest(strings.NewReader(strings.ReplaceAll(strings.Join(lines, "\n"), " ", "\t")))
		if hits != int64(len(lines)) || err != nil {
			t.Fatalf("%q: got %d hits and %v", lines, hits, err)
		}
		return d
	}
	const first = "c 5 9 q 0 +"
	want := digest(BED, first, "c 7 11 r 1 -")
	if digest(Columns{Query: 0, Strand: 1, Record: 2, Start: 3}, "r - c 7", "q + c 5") != want {
		t.Error("the order of hits or of columns matters")
	}
	for _, other := range []string{"d 7 11 r 1 -", "c 8 11 r 1 -", "c 7 11 q 1 -", "c 7 11 r 1 +", first} {
		if digest(BED, first, other) == want {
			t.Errorf("%q goes unnoticed", other)
		}
	}
	if _, _, err := BED.digest(strings.NewReader("c\t5\n")); err == nil {
		t.Error("a short line is accepted")
	}
}
