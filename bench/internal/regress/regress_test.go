package regress

import (
	"fmt"
	"io"
	"os"
	"path/filepath"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/seqindex/seqindex/bench/internal/results"
)

func TestJudge(t *testing.T) {
	for _, c := range []struct {
		name, unit    string
		before, after []float64
		worse         bool
	}{
		{"the same", "ns/op", []float64{100, 101, 102, 103}, []float64{103, 102, 101, 100}, false},
		{"slower", "ns/op", []float64{100, 101, 102, 103}, []float64{120, 121, 122, 123}, true},
		{"within the threshold", "ns/op", []float64{100, 101, 102, 103}, []float64{105, 106, 107, 108}, false},
		{"noisy", "ns/op", []float64{100, 101, 102, 190}, []float64{99, 150, 160, 170}, false},
		{"faster", "ns/op", []float64{100, 101, 102, 103}, []float64{50, 51, 52, 53}, false},
		{"a new allocation", "allocs/op", []float64{0, 0, 0, 0}, []float64{1, 1, 1, 1}, true},
		{"varying allocations", "allocs/op", []float64{40, 41, 43, 40}, []float64{42, 44, 43, 42}, false},
	} {
		rows := func(values []float64) []results.Row {
			return []results.Row{{Name: "X", Values: map[string][]float64{c.unit: values}}}
		}
		after := append(rows(c.after), results.Row{Name: "New"})
		if findings, compared := Judge(rows(c.before), after, 0.1); len(findings) > 0 != c.worse || compared != 1 {
			t.Errorf("%s: got %v among %d", c.name, findings, compared)
		}
	}
}

// The benchmarks state their figures, so that the test does not depend on a clock.
const benchmarks = `package p

import "testing"

func BenchmarkSteady(b *testing.B) { b.ReportMetric(50, "ns/op") }

func BenchmarkChanged(b *testing.B) {
	b.Run("n=1+1", func(b *testing.B) { b.ReportMetric(%d, "ns/op") })
}
`

func TestRunAgainstARevision(t *testing.T) {
	repository := t.TempDir()
	write := func(name, text string) {
		t.Helper()
		path := filepath.Join(repository, name)
		if err := os.MkdirAll(filepath.Dir(path), 0o777); err != nil {
			t.Fatal(err)
		}
		if err := os.WriteFile(path, []byte(text), 0o666); err != nil {
			t.Fatal(err)
		}
	}
	write("go.mod", "module m\n")
	write("p/p_test.go", fmt.Sprintf(benchmarks, 100))
	for _, args := range [][]string{{"init"}, {"add", "."}, {"-c", "user.name=test", "-c", "user.email=test@example.com", "commit", "-m", "Start"}} {
		if _, err := output(t.Context(), repository, "git", args...); err != nil {
			t.Fatal(err)
		}
	}
	run := func(revision, bench string) (Outcome, error) {
		return Check{
			Repository: repository, Revision: revision, Packages: []string{"./..."}, Bench: bench, Benchtime: "1x",
			Rounds: LeastRounds, Threshold: 0.1, Scratch: t.TempDir(), Log: io.Discard,
		}.Run(t.Context())
	}
	t.Setenv("GOMAXPROCS", "2")
	if outcome, err := run("HEAD", "."); len(outcome.Findings) > 0 || err != nil {
		t.Errorf("with no change: %v, %v", outcome.Findings, err)
	}
	write("p/p_test.go", fmt.Sprintf(benchmarks, 130))
	outcome, err := run("HEAD", ".")
	if diff := cmp.Diff([]Finding{{"m/p", "Changed/n=1+1-2", "ns/op", 100, 130}}, outcome.Findings); diff != "" || err != nil {
		t.Errorf("with a slowdown: %v\n%s", err, diff)
	}
	if _, err := run("HEAD", "Misspelt"); err == nil {
		t.Error("comparing nothing passes")
	}
	if _, err := run("nowhere", "."); err == nil {
		t.Error("an unknown revision passes")
	}
}
