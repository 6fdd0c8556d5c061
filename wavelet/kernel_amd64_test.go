//go:build !purego

package wavelet

import (
	"testing"

	"github.com/seqindex/seqindex/internal/testtext"
)

// The other tests compare the kernels with single queries; this does so for their twins.
func TestBatchesWithoutKernels(t *testing.T) {
	defer func(were bool) { useKernels = were }(useKernels)
	useKernels = false
	for _, long := range longTexts() {
		c := checker[byte]{t, mustNew(t, long.Text, Options{}), long.Text, testtext.Rand(1)}
		c.batches(2 * batchLanes)
	}
}
