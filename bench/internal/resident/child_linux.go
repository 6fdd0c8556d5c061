package resident

import (
	"os"
	"syscall"
)

// PeakOf returns the most resident bytes that a finished process had.
func PeakOf(state *os.ProcessState) int64 {
	return int64(state.SysUsage().(*syscall.Rusage).Maxrss) << 10 //nolint:unconvert // int32 on 32-bit systems
}
