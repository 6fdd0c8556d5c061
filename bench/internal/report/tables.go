package report

import (
	"fmt"
	"strings"

	"github.com/seqindex/seqindex/bench/internal/peers"
	"github.com/seqindex/seqindex/bench/internal/workload"
)

// timeTable gives each implementation's time and its ratio to that of seqindex.
// A peer that wins is in bold.
func (m measured) timeTable(pattern string) string {
	rows := m.matching(pattern)
	impls := implsOf(rows)
	var lines [][]string
	for _, benchmark := range benchmarksOf(rows) {
		own, hasOwn := m.value(timeOf(benchmark))
		cells := []string{baseOf(benchmark), inputOf(benchmark)}
		for _, impl := range impls {
			cell := ""
			if time, ok := m.value(timeOf(benchmark).by(impl)); ok {
				if cell = quantity(time, nanoseconds); hasOwn && impl != peers.Library {
					cell += " (" + number(time/own) + "×)"
				}
				if time < own && isPeer(impl) {
					cell = "**" + cell + "**"
				}
			}
			cells = append(cells, cell)
		}
		lines = append(lines, cells)
	}
	return table(2, append([]string{"Benchmark", "On"}, impls...), lines)
}

// figureTable lists the given units of each row.
func (m measured) figureTable(pattern string, units ...string) string {
	header := []string{"Benchmark", "On", "Implementation"}
	for _, unit := range units {
		header = append(header, headings[unit])
	}
	var lines [][]string
	for _, r := range m.matching(pattern) {
		cells := []string{baseOf(r.benchmark), inputOf(r.benchmark), r.impl}
		for _, unit := range units {
			cell := ""
			if value, ok := r.Median(unit); ok {
				cell = quantity(value, unit)
			}
			cells = append(cells, cell)
		}
		lines = append(lines, cells)
	}
	return table(3, header, lines)
}

// serialShareTable solves Amdahl's law for the times on one thread and on two.
func (m measured) serialShareTable(pattern string) string {
	var lines [][]string
	for _, benchmark := range benchmarksOf(m.matching(pattern)) {
		one, hasOne := m.value(timeOf(benchmark))
		two, hasTwo := m.value(timeOf(benchmark + twoThreads))
		if hasOne && hasTwo {
			share := min(max(2*two/one-1, 0), 1)
			lines = append(lines, []string{
				baseOf(benchmark), inputOf(benchmark), quantity(one, nanoseconds), quantity(two, nanoseconds), fmt.Sprintf("%.0f%%", 100*share),
			})
		}
	}
	return table(2, []string{"Benchmark", "On", "One thread", "Two threads", "Serial share"}, lines)
}

// limitTable puts a step of search beside the cost of a cache line.
func (m measured) limitTable() string {
	var lines [][]string
	for _, r := range m.matching("RandomLinePrefetched/") {
		labels := strings.TrimPrefix(r.benchmark, baseOf(r.benchmark))
		cells := []string{inputOf(r.benchmark)}
		for _, pair := range [][2]string{{"CountBatch", "RandomLinePrefetched"}, {"Count", "RandomLineDependent"}} {
			count, hasCount := m.value(timeOf(pair[0] + labels))
			line, hasLine := m.value(timeOf(pair[1] + labels).by(r.impl))
			if step := count / workload.PatternLength; hasCount && hasLine {
				cells = append(cells, quantity(step, nanoseconds), quantity(line, nanoseconds), number(step/line))
			} else {
				cells = append(cells, "", "", "")
			}
		}
		lines = append(lines, cells)
	}
	return table(1, []string{"On", "`CountBatch`, a symbol", "Prefetched line", "Ratio", "`Count`, a symbol", "Dependent line", "Ratio"}, lines)
}
