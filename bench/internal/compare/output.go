package compare

import (
	"errors"
	"fmt"
	"os"
	"runtime"
	"strconv"
	"strings"
)

// writeHeader describes the machine in the benchmark format's own way.
func (r Runner) writeHeader() {
	fmt.Fprintf(r.Results, "goos: %s\ngoarch: %s\ngoversion: %s\ncpu: %s\ncores: %d\nhugepages: %t\n",
		runtime.GOOS, runtime.GOARCH, runtime.Version(), processor(), runtime.NumCPU(), r.HugePages)
}

func processor() string {
	info, _ := os.ReadFile("/proc/cpuinfo")
	for line := range strings.Lines(string(info)) {
		if key, value, _ := strings.Cut(line, ":"); strings.TrimSpace(key) == "model name" {
			return strings.TrimSpace(value)
		}
	}
	return "unknown"
}

func (r Runner) writeRows(step Step, rows []*row, symbols int) error {
	folders := map[string]string{}
	for _, row := range rows {
		folders[row.impl] = r.scratchOf(row.entrant)
	}
	var failures []error
	for _, row := range rows {
		var judged []Metric
		if step.Judge != nil {
			var err error
			if judged, err = step.Judge(row.impl, folders); err != nil {
				failures = append(failures, fmt.Errorf("%s: %w", row.name, err))
				continue
			}
		}
		for _, sample := range row.samples {
			line := fmt.Sprintf("Benchmark%s %d", row.name, sample.Ops)
			for _, m := range append(sample.metrics(step, symbols), judged...) {
				line += " " + formatValue(m.Value) + " " + m.Unit
			}
			if _, err := fmt.Fprintln(r.Results, line); err != nil {
				return err
			}
		}
	}
	return errors.Join(failures...)
}

// metrics returns the figures that the sample has a basis for.
func (s sample) metrics(step Step, symbols int) []Metric {
	var metrics []Metric
	add := func(amount, per int64, unit string) {
		if per > 0 {
			metrics = append(metrics, Metric{float64(amount) / float64(per), unit})
		}
	}
	add(s.Nanoseconds, s.Ops, "ns/op")
	if s.Hits > 0 {
		add(s.Nanoseconds, s.Hits, "ns/hit")
		add(s.Hits, s.Ops, "hits/op")
	}
	if step.Queries != nil {
		if s.Heap != nil {
			add(s.Heap.Objects, s.Ops, "allocs/op")
		}
		if s.child {
			add(s.Peak, 1, "peak-B")
		}
		return metrics
	}
	n := int64(symbols)
	add(s.Nanoseconds, n, "ns/symbol")
	if s.Size > 0 {
		add(8*s.Size, n, "bits/symbol")
	}
	if s.Peak > 0 {
		add(s.Peak, 1, "peak-B")
		add(s.Peak, n, "peak-B/symbol")
	}
	if s.growth > 0 {
		add(s.growth, n, "growth-B/symbol")
	}
	if s.Heap != nil && s.Size > 0 {
		add(max(s.Heap.Bytes-s.Size, 0), 1, "garbage-B")
	}
	return metrics
}

// formatValue keeps five digits of a fraction, and never uses an exponent.
func formatValue(value float64) string {
	if value < 1e5 {
		value, _ = strconv.ParseFloat(strconv.FormatFloat(value, 'g', 5, 64), 64)
		return strconv.FormatFloat(value, 'f', -1, 64)
	}
	return strconv.FormatFloat(value, 'f', 0, 64)
}
