package report

import (
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/seqindex/seqindex/bench/internal/peers"
	"github.com/seqindex/seqindex/bench/internal/results"
)

// measured holds the rows that the page is made from.
type measured struct {
	config map[string]string
	rows   []row
}

type row struct {
	results.Row
	benchmark, impl string // the two parts of its name
}

// merge replaces benchmarks whole, so that no ratio to a peer spans two runs.
func merge(files []results.File) (measured, error) {
	var m measured
	for _, file := range files {
		if len(file.Rows) == 0 {
			continue
		}
		for _, key := range []string{"cpu", "cores", "goos", "goarch", "hugepages"} {
			if m.config != nil && m.config[key] != file.Config[key] {
				return m, fmt.Errorf("the results come from two setups: %s is %q in one and %q in another", key, m.config[key], file.Config[key])
			}
		}
		m.config = file.Config
		var rows []row
		replaced := map[string]bool{}
		for _, r := range file.Rows {
			benchmark, impl, ok := strings.Cut(r.Name, "/impl=")
			if !ok {
				return m, fmt.Errorf("%s has no impl, so it does not come from compare", r.Name)
			}
			rows, replaced[benchmark] = append(rows, row{r, benchmark, impl}), true
		}
		m.rows = append(slices.DeleteFunc(m.rows, func(r row) bool { return replaced[r.benchmark] }), rows...)
	}
	if m.rows == nil {
		return m, errors.New("there are no results")
	}
	return m, nil
}

// A figure names one measured value.
type figure struct{ benchmark, impl, unit string }

func (m measured) value(f figure) (float64, bool) {
	i := slices.IndexFunc(m.rows, func(r row) bool { return r.benchmark == f.benchmark && r.impl == f.impl })
	if i < 0 {
		return 0, false
	}
	return m.rows[i].Median(f.unit)
}

// matching returns the rows whose name starts with a match of pattern.
func (m measured) matching(pattern string) []row {
	start := regexp.MustCompile("^(" + pattern + ")")
	return slices.DeleteFunc(slices.Clone(m.rows), func(r row) bool { return !start.MatchString(r.Name) })
}

// benchmarksOf groups rows by the benchmark's base name, and keeps their order otherwise.
func benchmarksOf(rows []row) []string {
	var benchmarks []string
	for _, base := range distinct(rows, func(r row) string { return baseOf(r.benchmark) }) {
		for _, benchmark := range distinct(rows, func(r row) string { return r.benchmark }) {
			if baseOf(benchmark) == base {
				benchmarks = append(benchmarks, benchmark)
			}
		}
	}
	return benchmarks
}

func implsOf(rows []row) []string { return distinct(rows, func(r row) string { return r.impl }) }

func distinct(rows []row, key func(row) string) []string {
	var keys []string
	for _, r := range rows {
		if !slices.Contains(keys, key(r)) {
			keys = append(keys, key(r))
		}
	}
	return keys
}

func baseOf(benchmark string) string {
	base, _, _ := strings.Cut(benchmark, "/")
	return base
}

func isPeer(impl string) bool { return !strings.HasPrefix(impl, peers.Library) }
