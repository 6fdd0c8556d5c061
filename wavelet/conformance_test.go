package wavelet

import (
	"bytes"
	"fmt"
	"path/filepath"
	"strings"
	"testing"

	"github.com/seqindex/seqindex/internal/testtext"
)

func TestConformance(t *testing.T) {
	for _, path := range testtext.Conformance(t, "wavelet/*.answers") {
		t.Run(filepath.Base(path), func(t *testing.T) {
			_, lines, _ := bytes.Cut(testtext.ReadFile(t, strings.TrimSuffix(path, "answers")+"fa"), []byte("\n"))
			seq := bytes.Join(bytes.Fields(lines), nil)
			forEachVariant(t, func(t *testing.T, opts Options) {
				tree := mustNew(t, seq, opts)
				for line := range strings.Lines(string(testtext.ReadFile(t, path))) {
					got, want := answer(t, tree, line)
					expect(t, line, got, want)
				}
			})
		})
	}
}

// answer runs the query of a line, whose rank includes its position and whose
// select counts from 1.
func answer(t *testing.T, tree *Tree[byte], line string) (got, want int) {
	var c byte
	var i int
	if _, err := fmt.Sscanf(line, "rank %c %d => %d", &c, &i, &want); err == nil {
		return tree.Rank(c, i+1), want
	}
	if _, err := fmt.Sscanf(line, "select %c %d => %d", &c, &i, &want); err == nil {
		return tree.Select(c, i-1), want
	}
	if _, err := fmt.Sscanf(line, "access %d => %d", &i, &want); err != nil {
		t.Fatalf("%q: %v", line, err)
	}
	return int(tree.At(i)), want
}
