package main

import (
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/seqindex/seqindex/examples/internal/cli/clitest"
	"github.com/seqindex/seqindex/genome"
	"github.com/seqindex/seqindex/internal/container/containertest"
)

const fasta = ">a one\nCCGATTACANNNNGATCACAGG\n>b\nttgtaatcRYGATACA\n"

func TestHits(t *testing.T) {
	index, err := genome.New(strings.NewReader(fasta), nil)
	if err != nil {
		t.Fatal(err)
	}
	const exact = "a 2 9 q 0 +\nb 1 8 q 0 -\n"
	for _, test := range []struct{ flags, queries, want string }{
		{"", ">q first\nGATTACA\n", exact},
		{"", "@q\ngauuaca\n+\nIIIIIII\n@empty\n\n+\n\n", exact},
		{"", ">\nCCGATT\n", "a 0 6 . 0 +\n"},
		{"", "", ""},
		{"", strings.Repeat(">q\nGATTACA\n>none\nGGGG\n", 3000), strings.Repeat(exact, 3000)},
		{"-k 1", ">q\nGATTACA\n", "a 2 9 q 0 +\na 13 20 q 1 +\nb 1 8 q 0 -\n"},
		{"-k 1 -edits", ">q\nGATTACA\n", "a 2 9 q 0 +\na 13 20 q 1 +\nb 1 8 q 0 -\nb 10 16 q 1 +\n"},
		{"-k 1 -best", ">q\nGATTACA\n", exact},
		{"-iupac", ">q\nGATYACA\n", "a 2 9 q 0 +\na 13 20 q 0 +\nb 1 8 q 0 -\n"},
	} {
		for _, reference := range []string{clitest.File(t, fasta), containertest.File(t, index)} {
			clitest.Stdin(t, test.queries)
			got := clitest.Output(t, program, append(strings.Fields(test.flags), reference, "-")...)
			if diff := cmp.Diff(strings.ReplaceAll(test.want, " ", "\t"), got); diff != "" {
				t.Errorf("locate %s (-want +got):\n%s", test.flags, diff)
			}
		}
	}
}

func TestFailures(t *testing.T) {
	reference, queries := clitest.File(t, fasta), clitest.File(t, ">long\nGATTACA\n>short\nGA\n")
	clitest.Fails(t, program, "REF QUERIES", reference)
	clitest.Fails(t, program, "MaxErrors is -1", "-k", "-1", reference, queries)
	clitest.Fails(t, program, `"short" on line 3 has only 2 bases`, "-k", "2", reference, queries)
	clitest.Fails(t, program, "missing", reference, queries+"missing")
	clitest.Fails(t, program, "missing", reference+"missing", queries)
	clitest.Fails(t, program, "cut short", reference, clitest.File(t, "@q\nGATTACA\n+\nII"))
	clitest.Fails(t, program, "cut short", clitest.File(t, "\x89SEQIDX\n\x01"), queries)
}
