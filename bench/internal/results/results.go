// Package results reads files in Go's benchmark format.
package results

import (
	"fmt"
	"io"
	"slices"

	"golang.org/x/perf/benchfmt"
)

// A Row holds all rounds of one benchmark.
type Row struct {
	Name    string               // without "Benchmark"
	Package string               // if it comes from go test
	Values  map[string][]float64 // by unit, as written
}

// Median returns the middle value of a unit, if the row has it.
func (r Row) Median(unit string) (median float64, ok bool) {
	values := slices.Sorted(slices.Values(r.Values[unit]))
	if len(values) == 0 {
		return 0, false
	}
	return (values[(len(values)-1)/2] + values[len(values)/2]) / 2, true
}

// A File is the outcome of one run.
type File struct {
	Config map[string]string // such as cpu
	Rows   []Row             // in the order of their first lines
}

// Read parses results. Errors start with name.
func Read(r io.Reader, name string) (File, error) {
	file := File{Config: map[string]string{}}
	places := map[[2]string]int{}
	reader := benchfmt.NewReader(r, name)
	for reader.Scan() {
		switch record := reader.Result().(type) {
		case *benchfmt.SyntaxError:
			return File{}, record
		case *benchfmt.Result:
			for _, c := range record.Config {
				file.Config[c.Key] = string(c.Value)
			}
			key := [2]string{record.GetConfig("pkg"), record.Name.String()}
			if _, seen := places[key]; !seen {
				places[key] = len(file.Rows)
				file.Rows = append(file.Rows, Row{Package: key[0], Name: key[1], Values: map[string][]float64{}})
			}
			values := file.Rows[places[key]].Values
			for _, v := range record.Values {
				if v.OrigUnit != "" {
					v.Value, v.Unit = v.OrigValue, v.OrigUnit
				}
				values[v.Unit] = append(values[v.Unit], v.Value)
			}
		}
	}
	if err := reader.Err(); err != nil {
		return File{}, fmt.Errorf("%s: %w", name, err)
	}
	return file, nil
}
