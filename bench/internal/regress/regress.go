package regress

import (
	"context"
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/seqindex/seqindex/bench/internal/results"
)

// Check says what to compare.
type Check struct {
	Repository, Revision string
	Packages             []string // patterns, from the repository's root
	Bench, Benchtime     string   // as for go test
	Short                bool
	Rounds               int
	Threshold            float64 // the fraction by which a benchmark may slow down
	Scratch              string
	Log                  io.Writer
}

// Outcome holds the results of both sides, in Go's benchmark format, and what got worse.
type Outcome struct {
	Before, After string
	Findings      []Finding
}

// Run measures both sides in turn. Among many benchmarks some look worse by
// chance, so a finding counts only if a second series of rounds repeats it.
func (c Check) Run(ctx context.Context) (Outcome, error) {
	trees := [2]tree{
		{filepath.Join(c.Scratch, "source"), filepath.Join(c.Scratch, "before")},
		{c.Repository, filepath.Join(c.Scratch, "after")},
	}
	if err := export(ctx, c.Repository, c.Revision, trees[0].source); err != nil {
		return Outcome{}, err
	}
	packages, err := c.compile(ctx, trees)
	if err != nil {
		return Outcome{}, err
	}
	var all Outcome
	compared := 0
	for _, pkg := range packages {
		fmt.Fprintln(c.Log, "measuring", pkg)
		first, count, err := c.series(ctx, trees, pkg, c.Bench)
		if err != nil {
			return Outcome{}, err
		}
		all.Before, all.After, compared = all.Before+first.Before, all.After+first.After, compared+count
		if len(first.Findings) == 0 {
			continue
		}
		fmt.Fprintf(c.Log, "measuring again what looks worse in %s\n", pkg)
		second, _, err := c.series(ctx, trees, pkg, patternOf(first.Findings))
		if err != nil {
			return Outcome{}, err
		}
		for _, f := range second.Findings {
			if slices.ContainsFunc(first.Findings, func(g Finding) bool { return g.Name == f.Name && g.Unit == f.Unit }) {
				all.Findings = append(all.Findings, f)
			}
		}
	}
	if compared == 0 {
		return Outcome{}, errors.New("the two sides have no selected benchmark in common")
	}
	return all, nil
}

// compile returns the packages that have tests on both sides.
func (c Check) compile(ctx context.Context, trees [2]tree) ([]string, error) {
	packages, err := trees[1].packages(ctx, c.Packages)
	if err != nil {
		return nil, err
	}
	var shared []string
	for _, pkg := range packages {
		fmt.Fprintln(c.Log, "compiling", pkg)
		inBoth := true
		for _, t := range trees {
			has, err := t.compile(ctx, pkg)
			if err != nil {
				return nil, err
			}
			inBoth = inBoth && has
		}
		if inBoth {
			shared = append(shared, pkg)
		}
	}
	return shared, nil
}

// series lets the sides take turns at going first.
func (c Check) series(ctx context.Context, trees [2]tree, pkg, pattern string) (_ Outcome, compared int, _ error) {
	var texts [2]string
	for round := range c.Rounds {
		for _, side := range []int{round % 2, 1 - round%2} {
			text, err := trees[side].benchmark(ctx, pkg,
				"-test.bench="+pattern, "-test.benchtime="+c.Benchtime, "-test.short="+strconv.FormatBool(c.Short))
			if err != nil {
				return Outcome{}, 0, err
			}
			texts[side] += text
		}
	}
	before, errBefore := results.Read(strings.NewReader(texts[0]), pkg+" at "+c.Revision)
	after, errAfter := results.Read(strings.NewReader(texts[1]), pkg)
	findings, compared := Judge(before.Rows, after.Rows, c.Threshold)
	return Outcome{texts[0], texts[1], findings}, compared, errors.Join(errBefore, errAfter)
}

// patternOf returns the value of -bench that selects the findings. go test may
// have added GOMAXPROCS to their names.
func patternOf(findings []Finding) string {
	processors := regexp.MustCompile(`-\d+$`)
	var names []string
	for _, f := range findings {
		var levels []string
		for level := range strings.SplitSeq(processors.ReplaceAllString("Benchmark"+f.Name, ""), "/") {
			levels = append(levels, "^"+regexp.QuoteMeta(level)+`(-\d+)?$`)
		}
		names = append(names, strings.Join(levels, "/"))
	}
	return strings.Join(names, "|")
}
