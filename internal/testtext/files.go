package testtext

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
)

// Conformance returns the public test files that match pattern, such as
// "lcp/*.in", in the folder that SEQINDEX_CONFORMANCE names. It skips the test if
// that is unset.
func Conformance(tb testing.TB, pattern string) []string {
	tb.Helper()
	folder := os.Getenv("SEQINDEX_CONFORMANCE")
	if folder == "" {
		tb.Skip("SEQINDEX_CONFORMANCE is not set")
	}
	return glob(tb, filepath.Join(folder, pattern))
}

// Benchmarks returns the texts that the packages' own benchmarks run on: the
// files that match the pattern in SEQINDEX_TEXTS, or else synthetic ones, which
// -short makes tiny.
func Benchmarks(tb testing.TB) []Named {
	tb.Helper()
	pattern := os.Getenv("SEQINDEX_TEXTS")
	if pattern == "" {
		n := 4 << 20
		if testing.Short() {
			n = 16 << 10
		}
		return []Named{{"genome", Genome(1, n)}, {"skewed", Skewed(2, n)}}
	}
	var texts []Named
	for _, path := range glob(tb, pattern) {
		name := strings.TrimSuffix(filepath.Base(path), filepath.Ext(path))
		texts = append(texts, Named{name, ReadFile(tb, path)})
	}
	return texts
}

// ReadFile returns the contents of the file at path.
func ReadFile(tb testing.TB, path string) []byte {
	tb.Helper()
	data, err := os.ReadFile(path)
	if err != nil {
		tb.Fatal(err)
	}
	return data
}

func glob(tb testing.TB, pattern string) []string {
	tb.Helper()
	paths, err := filepath.Glob(pattern)
	if len(paths) == 0 {
		tb.Fatalf("no file matches %s (error: %v)", pattern, err)
	}
	return paths
}
