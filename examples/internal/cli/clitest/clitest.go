// Package clitest runs the example programs in their tests.
package clitest

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/seqindex/seqindex/examples/internal/cli"
)

// File writes contents to a temporary file and returns its path.
func File(t *testing.T, contents string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), "input")
	if err := os.WriteFile(path, []byte(contents), 0o666); err != nil {
		t.Fatal(err)
	}
	return path
}

// Stdin makes contents the standard input until the test ends.
func Stdin(t *testing.T, contents string) {
	t.Helper()
	file, err := os.Open(File(t, contents))
	if err != nil {
		t.Fatal(err)
	}
	old := os.Stdin
	os.Stdin = file
	t.Cleanup(func() {
		os.Stdin = old
		file.Close()
	})
}

// Output returns the standard output of a run that must succeed.
func Output(t *testing.T, p *cli.Program, args ...string) string {
	t.Helper()
	var stdout, stderr strings.Builder
	if status := p.Call(args, &stdout, &stderr); status != 0 {
		t.Fatalf("%s %q: status %d: %s", p.Name, args, status, &stderr)
	}
	return stdout.String()
}

// Fails checks that a run fails with one line that holds words.
func Fails(t *testing.T, p *cli.Program, words string, args ...string) {
	t.Helper()
	var stdout, stderr strings.Builder
	status := p.Call(args, &stdout, &stderr)
	if line := stderr.String(); status == 0 || strings.Count(line, "\n") != 1 || !strings.HasPrefix(line, p.Name+": ") || !strings.Contains(line, words) {
		t.Errorf("%s %q: status %d and %q, want a failure and one line with %q", p.Name, args, status, line, words)
	}
}
