//go:build !linux

package resident

import "os"

// PeakOf returns the most resident bytes that a finished process had.
func PeakOf(*os.ProcessState) int64 { return 0 }
