// Command seqindex is the driver of the library itself.
package main

import "github.com/seqindex/seqindex/bench/internal/driver"

func main() {
	driver.Main(map[string]driver.Job{
		"suffix-array": driver.OnText(suffixArray),
		"bwt":          driver.OnText(transform),
		"inverse-bwt":  onTransform(inverse),
		"bit-vector":   bitVector,
		"tree":         driver.OnText(tree),
		"index":        driver.OnText(textIndex),
	})
}
