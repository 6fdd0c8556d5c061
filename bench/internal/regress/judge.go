// Package regress compares the packages' own benchmarks at two revisions.
package regress

import (
	"fmt"
	"slices"

	"golang.org/x/perf/benchmath"

	"github.com/seqindex/seqindex/bench/internal/results"
)

// LeastRounds is the fewest with which a difference can be significant.
const LeastRounds = 4

// A Finding is a benchmark that got worse.
type Finding struct {
	Package, Name, Unit string
	Before, After       float64 // medians
}

func (f Finding) String() string {
	return fmt.Sprintf("%s Benchmark%s: from %.5g to %.5g %s", f.Package, f.Name, f.Before, f.After, f.Unit)
}

// Judge compares the benchmarks that both sides have, and counts them. A slowdown
// must be significant and larger than threshold, a fraction of the time before.
func Judge(before, after []results.Row, threshold float64) (findings []Finding, compared int) {
	for _, now := range after {
		i := slices.IndexFunc(before, func(r results.Row) bool { return r.Package == now.Package && r.Name == now.Name })
		if i < 0 {
			continue
		}
		compared++
		for _, unit := range []string{"ns/op", "allocs/op"} {
			old, hasOld := before[i].Median(unit)
			current, hasCurrent := now.Median(unit)
			if !hasOld || !hasCurrent {
				continue
			}
			a, b := before[i].Values[unit], now.Values[unit]
			// Goroutines make a builder's count vary, so every round must have more.
			allocates := unit == "allocs/op" && slices.Min(b) > slices.Max(a)
			if allocates || unit == "ns/op" && current > old*(1+threshold) && differ(a, b) {
				findings = append(findings, Finding{now.Package, now.Name, unit, old, current})
			}
		}
	}
	return findings, compared
}

// differ is benchstat's test.
func differ(a, b []float64) bool {
	sample := func(values []float64) *benchmath.Sample {
		return benchmath.NewSample(slices.Clone(values), &benchmath.DefaultThresholds)
	}
	comparison := benchmath.AssumeNothing.Compare(sample(a), sample(b))
	return comparison.P < comparison.Alpha
}
