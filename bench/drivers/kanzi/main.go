// Command kanzi is the driver of kanzi-go's DivSufSort.
package main

import (
	"github.com/flanglet/kanzi-go/v2/transform"

	"github.com/seqindex/seqindex/bench/internal/driver"
)

func main() {
	driver.Main(map[string]driver.Job{"suffix-array": driver.OnTextAsPeer(suffixArray)})
}

func suffixArray(text []byte) (driver.Operations, error) {
	return driver.BuildsArray(func() ([]int32, error) {
		sorter, err := transform.NewDivSufSort()
		if err != nil {
			return nil, err
		}
		suffixes := make([]int32, len(text))
		sorter.ComputeSuffixArray(text, suffixes)
		return suffixes, nil
	}), nil
}
